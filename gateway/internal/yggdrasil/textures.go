package yggdrasil

import (
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// authorizeTexture returns the profile and the kind of texture that the path names. It fails unless the bearer
// token may change that profile.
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

// fetchTexture sets a texture from a URL. The route is not in the specification, but the XMCL launcher uses it.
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
	edge.AllowCaching(c, "public, max-age=31536000, immutable")
	c.Header("ETag", `"`+string(hash)+`"`)
	edge.PNG(c, png)
	return nil
}
