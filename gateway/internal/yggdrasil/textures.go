package yggdrasil

import (
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// authorizeTexture returns the profile and the slot in the path, if the token may change them.
func (h *handlers) authorizeTexture(c *gin.Context) (id profile.ID, kind profile.Kind, err error) {
	id, err = profile.ParseID(c.Param("id"))
	if err != nil {
		return id, kind, err
	}
	kind, err = profile.ParseKind(c.Param("kind"))
	if err != nil {
		return id, kind, err
	}
	return id, kind, h.Auth.Authorize(c.Request.Context(), edge.BearerToken(c), id)
}

func (h *handlers) putTexture(c *gin.Context) error {
	id, kind, err := h.authorizeTexture(c)
	if err != nil {
		return err
	}
	file, err := edge.ReadUpload(c)
	if err != nil {
		return err
	}
	slim, err := profile.ParseModel(c.Request.PostFormValue("model"))
	if err != nil {
		return err
	}
	return edge.NoContent(c, h.Skins.Upload(c.Request.Context(), edge.Asker(c), id, kind, file, slim))
}

// fetchTexture is not in the specification. It is how XMCL sets an image by its URL.
func (h *handlers) fetchTexture(c *gin.Context) error {
	id, kind, err := h.authorizeTexture(c)
	if err != nil {
		return err
	}
	address := profile.URL(c.Query("url"))
	if address == "" {
		return fault.New(fault.Invalid, "api.url_required")
	}
	slim, err := profile.ParseModel(c.Query("model"))
	if err != nil {
		return err
	}
	return edge.NoContent(c, h.Skins.SetTextureFromURL(c.Request.Context(), edge.Asker(c), id, kind, address, slim))
}

func (h *handlers) deleteTexture(c *gin.Context) error {
	id, kind, err := h.authorizeTexture(c)
	if err != nil {
		return err
	}
	err = h.Skins.ClearTexture(c.Request.Context(), edge.Asker(c), id, kind)
	return edge.NoContent(c, err)
}

func (h *handlers) image(c *gin.Context) error {
	hash := profile.Hash(strings.TrimSuffix(c.Param("hash"), ".png"))
	png, err := h.Skins.Image(c.Request.Context(), hash)
	if err != nil {
		return err
	}
	c.Header("Cache-Control", "public, max-age=31536000, immutable")
	c.Header("ETag", `"`+string(hash)+`"`)
	edge.PNG(c, png)
	return nil
}
