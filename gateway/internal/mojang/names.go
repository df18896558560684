package mojang

import (
	"errors"
	"net/http"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/localauth"
)

type nameStatus struct {
	Status string `json:"status"`
}

var (
	available  = nameStatus{"AVAILABLE"}
	duplicate  = nameStatus{"DUPLICATE"}
	notAllowed = nameStatus{"NOT_ALLOWED"}
)

func nameHistory(c *gin.Context, p *profile.Profile) error {
	changedAt := p.RenamedAt
	if changedAt.IsZero() {
		changedAt = p.CreatedAt
	}
	return edge.JSON(c, http.StatusOK, struct {
		ChangedAt time.Time `json:"changedAt"`
		CreatedAt time.Time `json:"createdAt"`
		Allowed   bool      `json:"nameChangeAllowed"`
	}{changedAt, p.CreatedAt, localauth.CheckRename(p) == nil})
}

func (h *handlers) nameAvailable(c *gin.Context) error {
	status := available
	switch err := h.Ownership.CheckName(c.Request.Context(), profile.Name(c.Param("name")), profile.ID{}); {
	case errors.Is(err, fault.BadName):
		status = notAllowed
	case errors.Is(err, fault.NameTaken):
		status = duplicate
	case err != nil:
		return err
	}
	return edge.JSON(c, http.StatusOK, status)
}

func (h *handlers) rename(c *gin.Context, p *profile.Profile) error {
	_, err := h.Auth.RenameAs(c.Request.Context(), edge.Asker(c), p, profile.Name(c.Param("name")))
	switch {
	case errors.Is(err, fault.BadName):
		return fault.New(fault.BadName, "protocol.mojang.invalid_new_name")
	case errors.Is(err, fault.NameTaken):
		// Send both fields: launchers read "details", but the documentation says "detail".
		return edge.JSON(c, http.StatusForbidden, struct {
			Error   string     `json:"error"`
			Message string     `json:"errorMessage"`
			Details nameStatus `json:"details"`
			Detail  nameStatus `json:"detail"`
		}{"FORBIDDEN", "Could not change name for profile", duplicate, duplicate})
	}
	return h.sendChanged(c, p.ID, err)
}
