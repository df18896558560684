package mojang

import (
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

const maxNames = 10

func (h *handlers) byName(c *gin.Context) error {
	ref, err := h.Directory.ByName(c.Request.Context(), profile.Name(c.Param("name")))
	if errors.Is(err, fault.NotFound) {
		return fault.New(fault.NotFound, "protocol.mojang.name_not_found", fmt.Sprintf("%.59s", c.Param("name")))
	}
	if err != nil {
		return err
	}
	return edge.JSON(c, http.StatusOK, ref)
}

func (h *handlers) byID(c *gin.Context) error {
	id, err := profile.ParseID(c.Param("id"))
	if err != nil {
		return err
	}
	view, err := h.Directory.ByID(c.Request.Context(), id)
	if errors.Is(err, fault.NotFound) {
		return fault.New(fault.NotFound, "protocol.mojang.uuid_not_found", c.Param("id"))
	}
	if err != nil {
		return err
	}
	return edge.JSON(c, http.StatusOK, view.Ref)
}

func (h *handlers) byNames(c *gin.Context) error {
	names, err := edge.ReadLabelledJSON[[]profile.Name](c)
	switch {
	case err != nil:
		return err
	case len(names) == 0 || len(names) > maxNames:
		return fault.New(fault.BadName, "protocol.mojang.name_count", maxNames)
	case slices.Contains(names, ""):
		return fault.New(fault.BadName, "protocol.mojang.invalid_name")
	}
	found, err := h.Directory.ByNames(c.Request.Context(), names)
	if err != nil {
		return err
	}
	return edge.JSON(c, http.StatusOK, found)
}

// legacySkin sends the image itself if it can, because old Java versions do not follow a redirect between HTTPS
// and HTTP.
func (h *handlers) legacySkin(c *gin.Context) error {
	name, isPNG := strings.CutSuffix(c.Param("file"), ".png")
	if !isPNG {
		return fault.NotFound
	}
	ctx := c.Request.Context()
	view, err := h.Directory.ViewByName(ctx, profile.Name(name))
	if err != nil {
		return err
	}
	png, address, err := h.Skins.SkinOf(ctx, view)
	switch {
	case err != nil:
		return err
	case png == nil:
		c.Redirect(http.StatusFound, string(address))
	default:
		edge.PNG(c, png)
	}
	return nil
}
