package web

import (
	"encoding/base64"
	"errors"
	"mime"
	"net/http"
	"strings"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/skin"
	"github.com/yggate/yggate/internal/skin/texture"
)

// detectArms is the form value that asks yggate to detect slim or classic arms from the image.
const detectArms = "auto"

// appearance describes the skin and cape that the profile's page previews.
type appearance struct {
	HasSkin, HasCape, Slim, HD bool
	// Unsaved is a skin to preview, in Base64.
	Unsaved string
}

func (r *request) appearanceOf(p *profile.Profile, unsaved *skin.Candidate) (appearance, error) {
	view := r.Skins.View(p)
	l := appearance{HasSkin: view.Images[profile.Skin] != "", HasCape: view.Images[profile.Cape] != "", Slim: view.Slim}
	if unsaved != nil {
		l.Unsaved, l.Slim, l.HD = base64.StdEncoding.EncodeToString(unsaved.PNG), unsaved.Slim, texture.IsHD(unsaved.PNG)
		return l, nil
	}
	// Only uploads are read, so the page never waits for a backend.
	png, err := fault.Optional(r.Skins.Image(r.ctx, p.Uploads.Images[profile.Skin]))
	l.HD = texture.IsHD(png)
	return l, err
}

// chosenSkin returns the skin that the form specifies with a file, a URL or another player's name.
func (r *request) chosenSkin(p *profile.Profile) (skin.Candidate, error) {
	form, source := r.c.Request.MultipartForm, r.field("source")
	switch hasFile := form != nil && len(form.File) > 0; {
	case hasFile && source != "":
		return skin.Candidate{}, errTwoSources
	case hasFile:
		file, err := edge.ReadUpload(r.c)
		if err != nil {
			return skin.Candidate{}, err
		}
		return r.Skins.CandidateFromFile(r.ctx, file)
	case source == "":
		return skin.Candidate{}, errNoSource
	case strings.ContainsAny(source, ":/"):
		return r.Skins.CandidateFromURL(r.ctx, p.ID, profile.URL(source))
	}
	other, err := r.Directory.ViewByName(r.ctx, profile.Name(source))
	switch {
	case errors.Is(err, fault.NotFound):
		return skin.Candidate{}, errNoPlayer
	case err != nil:
		return skin.Candidate{}, err
	case other.Images[profile.Skin] == "":
		return skin.Candidate{}, errNoSkin
	}
	return r.Skins.CandidateFromPlayer(r.ctx, p.ID, other)
}

func (r *request) saveSkin(p *profile.Profile) (err error) {
	slim, detect := false, r.field("model") == detectArms
	if !detect {
		if slim, err = profile.ParseModel(r.field("model")); err != nil {
			return err
		}
	}
	skin, err := r.chosenSkin(p)
	switch {
	case errors.Is(err, errNoSource) && p.Uploads.Images[profile.Skin] != "":
		if detect {
			current, err := r.Skins.Image(r.ctx, p.Uploads.Images[profile.Skin])
			if err != nil {
				return err
			}
			slim = texture.HasSlimArms(current)
		}
		return r.Skins.SetModel(r.ctx, r.playerActor(), p.ID, slim)
	case err != nil:
		return err
	case detect:
		slim = skin.Slim
	}
	return r.Skins.SetTexture(r.ctx, r.playerActor(), p.ID, profile.Skin, skin.Image, slim)
}

// previewSkin shows a skin without saving it. The page embeds the image, because the browser may not load it from another host.
func previewSkin(r *request) error {
	p, err := r.Auth.OwnProfile(r.ctx, r.visitor, r.id())
	if err != nil {
		return err
	}
	skin, err := r.chosenSkin(p)
	if err != nil {
		return err
	}
	return r.showProfile(p, &skin)
}

func downloadTexture(r *request) error {
	p, err := r.Auth.OwnProfile(r.ctx, r.visitor, r.id())
	if err != nil {
		return err
	}
	kind, err := profile.ParseKind(r.c.Param("kind"))
	if err != nil {
		return err
	}
	address := r.Skins.View(p).Images[kind]
	if address == "" {
		return fault.NotFound
	}
	png, err := r.Skins.ImageAt(r.ctx, kind, address)
	if err != nil {
		return err
	}
	filename := string(p.Name) + "-" + kind.String() + ".png"
	r.c.Header("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": filename}))
	r.c.Data(http.StatusOK, "image/png", png)
	return nil
}
