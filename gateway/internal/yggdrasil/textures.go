package yggdrasil

import (
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// ownSlot returns the profile and the slot in the path, if the token may change them.
func (h handlers) ownSlot(c *gin.Context) (profile.ID, profile.Kind, error) {
	id, idErr := profile.ParseID(c.Param("id"))
	kind, kindErr := profile.ParseKind(c.Param("kind"))
	switch {
	case idErr != nil:
		return id, kind, idErr
	case kindErr != nil:
		return id, kind, kindErr
	}
	return id, kind, h.Auth.Authorize(c.Request.Context(), edge.BearerToken(c), id)
}

func (h handlers) putTexture(c *gin.Context) error {
	id, kind, err := h.ownSlot(c)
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
	return edge.NoContent(c, h.Wardrobe.Upload(c.Request.Context(), edge.Asker(c), id, kind, file, slim))
}

// fetchTexture is not in the specification. It is how XMCL sets an image by its URL.
func (h handlers) fetchTexture(c *gin.Context) error {
	id, kind, err := h.ownSlot(c)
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
	return edge.NoContent(c, h.Wardrobe.SetTextureFromURL(c.Request.Context(), edge.Asker(c), id, kind, address, slim))
}

func (h handlers) deleteTexture(c *gin.Context) error {
	id, kind, err := h.ownSlot(c)
	if err == nil {
		err = h.Wardrobe.ClearTexture(c.Request.Context(), edge.Asker(c), id, kind)
	}
	return edge.NoContent(c, err)
}

func (h handlers) image(c *gin.Context) error {
	hash := profile.Hash(strings.TrimSuffix(c.Param("hash"), ".png"))
	png, err := h.Wardrobe.Image(c.Request.Context(), hash)
	if err != nil {
		return err
	}
	c.Header("Cache-Control", "public, max-age=31536000, immutable")
	c.Header("ETag", `"`+string(hash)+`"`)
	edge.PNG(c, png)
	return nil
}
