package mojang

import (
	"net/http"
	"strings"

	"github.com/gin-gonic/gin"
	"github.com/google/uuid"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

type ownProfile struct {
	profile.Ref
	Skins   []ownTexture `json:"skins"`
	Capes   []ownTexture `json:"capes"`
	Actions struct{}     `json:"profileActions"`
}

type textureState string

const (
	active   textureState = "ACTIVE"
	inactive textureState = "INACTIVE"
)

type ownTexture struct {
	ID      uuid.UUID    `json:"id"`
	State   textureState `json:"state"`
	URL     profile.URL  `json:"url"`
	Variant string       `json:"variant,omitempty"`
	Alias   string       `json:"alias,omitempty"`
}

func textureID(address profile.URL) uuid.UUID {
	return uuid.NewSHA1(uuid.NameSpaceURL, []byte(address))
}

func (h *handlers) sendProfile(c *gin.Context, p *profile.Profile) error {
	view := h.Skins.View(p)
	reply := ownProfile{Ref: p.Ref, Skins: []ownTexture{}, Capes: []ownTexture{}}
	if address := view.Images[profile.Skin]; address != "" {
		skin := ownTexture{ID: textureID(address), State: active, URL: address, Variant: "CLASSIC"}
		if view.Slim {
			skin.Variant = "SLIM"
		}
		reply.Skins = append(reply.Skins, skin)
	}
	if address := h.Skins.OwnedCape(p); address != "" {
		cape := ownTexture{ID: textureID(address), State: active, URL: address, Alias: "Custom"}
		if p.CapeHidden {
			cape.State = inactive
		}
		reply.Capes = append(reply.Capes, cape)
	}
	return edge.JSON(c, http.StatusOK, reply)
}

// sendChanged sends the profile as it is after a change. If the change failed with err, it only returns err.
func (h *handlers) sendChanged(c *gin.Context, id profile.ID, err error) error {
	if err != nil {
		return err
	}
	p, err := h.Directory.Profile(c.Request.Context(), id)
	if err != nil {
		return err
	}
	return h.sendProfile(c, p)
}

func (h *handlers) setSkin(c *gin.Context, p *profile.Profile) error {
	if strings.EqualFold(c.ContentType(), "multipart/form-data") {
		return h.uploadSkin(c, p)
	}
	request, err := edge.ReadLabelledJSON[struct {
		Variant string      `json:"variant"`
		URL     profile.URL `json:"url"`
	}](c)
	if err != nil {
		return err
	}
	slim, err := profile.ParseModel(request.Variant)
	if err != nil {
		return err
	}
	err = h.Skins.SetTextureFromURL(c.Request.Context(), edge.Asker(c), p.ID, profile.Skin, request.URL, slim)
	return h.sendChanged(c, p.ID, err)
}

func (h *handlers) uploadSkin(c *gin.Context, p *profile.Profile) error {
	file, err := edge.ReadUpload(c)
	if err != nil {
		return err
	}
	slim, err := profile.ParseModel(c.Request.PostFormValue("variant"))
	if err != nil {
		return err
	}
	err = h.Skins.Upload(c.Request.Context(), edge.Asker(c), p.ID, profile.Skin, file, slim)
	return h.sendChanged(c, p.ID, err)
}

func (h *handlers) resetSkin(c *gin.Context, p *profile.Profile) error {
	return h.sendChanged(c, p.ID, h.Skins.ClearTexture(c.Request.Context(), edge.Asker(c), p.ID, profile.Skin))
}

func (h *handlers) hideCape(c *gin.Context, p *profile.Profile) error {
	return h.sendChanged(c, p.ID, h.Skins.SetCapeHidden(c.Request.Context(), edge.Asker(c), p.ID, true))
}

func (h *handlers) showCape(c *gin.Context, p *profile.Profile) error {
	// The Fjord launcher sends this request without a Content-Type.
	request, err := edge.ReadJSON[struct {
		CapeID string `json:"capeId"`
	}](c)
	if err != nil {
		return err
	}
	wanted, _ := uuid.Parse(request.CapeID) // A malformed ID is refused like any other cape that is not owned.
	if owned := h.Skins.OwnedCape(p); owned == "" || textureID(owned) != wanted {
		return fault.New(fault.Invalid, "protocol.mojang.cape_not_owned")
	}
	return h.sendChanged(c, p.ID, h.Skins.SetCapeHidden(c.Request.Context(), edge.Asker(c), p.ID, false))
}
