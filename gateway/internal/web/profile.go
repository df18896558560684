package web

import (
	"context"
	"errors"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation/loginlog"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/skin"
	"github.com/yggate/yggate/internal/skin/avatar"
	"github.com/yggate/yggate/localauth"
)

// imageTimeout is how long an avatar waits for a backend's image. After that, it is drawn without the image.
const imageTimeout = 3 * time.Second

func profilePath(id profile.ID) string { return "/profiles/" + id.String() }

type profileData struct {
	loginlog.Summary
	OwnSkin, OwnCape              bool
	CanRename, CanLink, CanUnlink bool
	// Shared is true if the account cannot delete the profile, because an identity created it or was linked to it by someone else.
	Shared     bool
	Appearance appearance
	// SkinVisibility says who can see the skin. It is nil if that does not apply or is unknown.
	SkinVisibility *profile.Visibility
}

func profilePage(r *request) error {
	p, err := r.Auth.OwnProfile(r.ctx, r.visitor, r.id())
	if err != nil {
		return err
	}
	return r.showProfile(p, nil)
}

// showProfile renders the profile's page. If unsaved is not nil, the page previews that skin.
func (r *request) showProfile(p *profile.Profile, unsaved *skin.Candidate) error {
	banned, err := r.banned()
	if err != nil {
		return err
	}
	appearance, err := r.appearanceOf(p, unsaved)
	if err != nil {
		return err
	}
	err = ownership.CheckDelete(r.ctx, r.Records, p)
	shared := errors.Is(err, fault.Conflict)
	if err != nil && !shared {
		return err
	}
	visibility, err := r.MineSkin.Visibility(r.ctx, p)
	if err != nil {
		visibility = nil // The rest of the page is still useful.
	}
	return show(r, "profile", profileData{
		Summary:        r.LoginLog.Summarize(p),
		OwnSkin:        p.Uploads.Images[profile.Skin] != "",
		OwnCape:        p.Uploads.Images[profile.Cape] != "",
		CanRename:      localauth.CheckRename(p) == nil,
		CanLink:        !banned && r.verificationMethods().exist(),
		CanUnlink:      !banned,
		Shared:         shared,
		Appearance:     appearance,
		SkinVisibility: visibility,
	})
}

// changeOwn runs change on the profile in the path, if the visitor owns that profile.
func (r *request) changeOwn(change func(*profile.Profile) error) error {
	p, err := r.Auth.OwnProfile(r.ctx, r.visitor, r.id())
	if err == nil {
		err = change(p)
	}
	return r.finish(err, profilePath(r.id()), "saved")
}

func uploadTexture(r *request) error {
	return r.changeOwn(func(p *profile.Profile) error {
		kind, err := profile.ParseKind(r.c.Param("kind"))
		if err != nil {
			return err
		}
		if kind == profile.Skin {
			return r.saveSkin(p)
		}
		file, err := edge.ReadUpload(r.c)
		if err != nil {
			return err
		}
		return r.Skins.Upload(r.ctx, r.playerActor(), p.ID, kind, file, false)
	})
}

func removeTexture(r *request) error {
	return r.changeOwn(func(p *profile.Profile) error {
		kind, err := profile.ParseKind(r.c.Param("kind"))
		if err != nil {
			return err
		}
		return r.Skins.ClearTexture(r.ctx, r.playerActor(), p.ID, kind)
	})
}

func renameProfile(r *request) error {
	p, err := r.Auth.OwnProfile(r.ctx, r.visitor, r.id())
	if err != nil {
		return err
	}
	effects, err := r.Auth.RenameAs(r.ctx, r.playerActor(), p, profile.Name(r.field("name")))
	return r.report(effects, err, profilePath(p.ID), "saved")
}

// unlinkFrom unlinks the identity that a form field names from the profile in the path.
func (r *request) unlinkFrom(on *ownership.Service, by ownership.Actor, field string) (ownership.Effects, error) {
	who, err := profile.ParseIdentityKey(r.value(field))
	if err != nil {
		return nil, err
	}
	owner, err := r.Records.Owner(r.ctx, who)
	if err != nil {
		return nil, err
	}
	if owner != r.id() {
		return nil, fault.NotFound
	}
	return on.Unlink(r.ctx, by, who)
}

// identityIn returns a function that describes the identity that a form field names.
func identityIn(field string) func(*request) string {
	return func(r *request) string {
		who, _ := profile.ParseIdentityKey(r.value(field)) // The preview has already checked it.
		p, err := r.Records.Profile(r.ctx, r.id())
		if err != nil || p.Identity(who) == nil {
			return ""
		}
		return r.language.Text(i18n.New("consequence.identity", p.Identity(who).Name, r.Config.Load().LabelOf(who.Backend)))
	}
}

var unlinkOwn = confirmation{
	name: "unlink", subject: identityIn("who"), back: func(r *request) string { return profilePath(r.id()) },
	change: func(r *request, on *ownership.Service) (ownership.Effects, error) {
		if _, err := r.Auth.OwnProfile(r.ctx, r.visitor, r.id()); err != nil {
			return nil, err
		}
		return r.unlinkFrom(on, r.playerActor(), "who")
	},
	then: func(r *request, _ ownership.Effects) error { return r.redirect("/account", "unlinked") },
}

var deleteProfile = confirmation{
	name: "delete_profile", back: func(r *request) string { return profilePath(r.id()) },
	change: func(r *request, on *ownership.Service) (ownership.Effects, error) {
		if _, err := r.Auth.OwnProfile(r.ctx, r.visitor, r.id()); err != nil {
			return nil, err
		}
		return on.DeleteOwn(r.ctx, r.playerActor(), r.id())
	},
	then: func(r *request, _ ownership.Effects) error { return r.redirect("/account", "profile_deleted") },
}

// drawAvatar serves a picture of a profile. yggate downloads the backend's images, so that browsers never contact another host.
func drawAvatar(r *request) error {
	pose := avatar.Pose(strings.TrimSuffix(r.c.Param("pose"), ".png"))
	p, err := r.Directory.Profile(r.ctx, r.id())
	if err != nil {
		return err
	}
	if !slices.Contains([]avatar.Pose{avatar.Face, avatar.Front, avatar.Back}, pose) {
		return fault.NotFound
	}
	ctx, cancel := context.WithTimeout(r.ctx, imageTimeout)
	defer cancel()
	view := r.Skins.View(p)
	var skin, cape []byte
	if address := view.Images[profile.Skin]; address != "" {
		skin, _ = r.Skins.ImageAt(ctx, profile.Skin, address) // Without a skin, the avatar is grey.
	}
	if address := view.Images[profile.Cape]; address != "" && pose == avatar.Back {
		cape, _ = r.Skins.ImageAt(ctx, profile.Cape, address)
	}
	var drawing []byte
	err = r.Skins.InTurn(r.ctx, func() error {
		drawing = avatar.Draw(pose, skin, cape, view.Slim)
		return nil
	})
	if err == nil {
		r.c.Data(http.StatusOK, "image/png", drawing)
	}
	return err
}
