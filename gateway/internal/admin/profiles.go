package admin

import (
	"cmp"
	"context"
	"net/http"
	"strconv"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation/loginlog"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

func (h *handlers) onProfile(handler func(*gin.Context, *profile.Profile) error) gin.HandlerFunc {
	return dialect.Handle(func(c *gin.Context) error {
		p, err := h.Ownership.Find(c.Request.Context(), c.Param("profile"))
		if err != nil {
			return err
		}
		return handler(c, p)
	})
}

// sendChanged sends a profile as it is after a change, together with the effects of the change.
func (h *handlers) sendChanged(c *gin.Context, id profile.ID, effects ownership.Effects) error {
	p, err := h.Records.Profile(c.Request.Context(), id)
	if err != nil {
		return err
	}
	return edge.JSON(c, http.StatusOK, struct {
		loginlog.Summary
		effectsReply
	}{h.LoginLog.Summarize(p), newEffectsReply(effects)})
}

func (h *handlers) listProfiles(c *gin.Context) error {
	banned, err := strconv.ParseBool(cmp.Or(c.Query("banned"), "false"))
	if err != nil {
		return fault.New(fault.Invalid, "admin_api.banned_invalid")
	}
	backend, err := h.LoginLog.KnownBackend(c.Request.Context(), profile.Backend(c.Query("backend")))
	if err != nil {
		return err
	}
	filter := store.ProfileFilter{Text: c.Query("search"), Backend: backend, Banned: banned}
	total, err := h.Records.CountProfiles(c.Request.Context(), filter)
	if err != nil {
		return err
	}
	return sendCounted(c, &total, func(ctx context.Context, page store.Page) ([]loginlog.Summary, error) {
		return h.LoginLog.Search(ctx, filter, page)
	})
}

func (h *handlers) setTexture(c *gin.Context, p *profile.Profile) error {
	kind, err := profile.ParseKind(c.Param("kind"))
	if err != nil {
		return err
	}
	slim, err := profile.ParseModel(c.Query("model"))
	if err != nil {
		return err
	}
	file, err := edge.ReadImage(c)
	if err != nil {
		return err
	}
	return edge.NoContent(c, h.Skins.Upload(c.Request.Context(), ownership.Operator, p.ID, kind, file, slim))
}

func (h *handlers) removeTexture(c *gin.Context, p *profile.Profile) error {
	kind, err := profile.ParseKind(c.Param("kind"))
	if err != nil {
		return err
	}
	err = h.Skins.ClearTexture(c.Request.Context(), ownership.Operator, p.ID, kind)
	return edge.NoContent(c, err)
}

func (h *handlers) createProfile(c *gin.Context) error {
	body, err := edge.ReadStrictJSON[struct {
		Account string       `json:"account"`
		Name    profile.Name `json:"name"`
		ID      *profile.ID  `json:"id"`
	}](c)
	if err != nil {
		return err
	}
	if body.Account == "" {
		return fault.New(fault.Invalid, "admin_api.account_required")
	}
	var id profile.ID
	if body.ID != nil {
		id = *body.ID
		if id.IsZero() {
			return fault.New(fault.Invalid, "admin_api.id_zero")
		}
	}
	ctx := c.Request.Context()
	account, err := h.findAccount(ctx, body.Account)
	if err != nil {
		return err
	}
	p, err := h.Auth.AddProfile(ctx, account.ID, body.Name, id)
	if err != nil {
		return err
	}
	return edge.JSON(c, http.StatusCreated, h.LoginLog.Summarize(p))
}

func (h *handlers) getProfile(c *gin.Context, p *profile.Profile) error {
	if err := h.flush(c); err != nil {
		return err
	}
	report, err := h.LoginLog.Report(c.Request.Context(), p)
	if err != nil {
		return err
	}
	return edge.JSON(c, http.StatusOK, report)
}

func (h *handlers) renameProfile(c *gin.Context, p *profile.Profile) error {
	body, err := edge.ReadStrictJSON[struct {
		Name profile.Name `json:"name"`
	}](c)
	if err != nil {
		return err
	}
	effects, err := h.Ownership.Rename(c.Request.Context(), ownership.Operator, p.ID, body.Name)
	if err != nil {
		return err
	}
	return h.sendChanged(c, p.ID, effects)
}

func (h *handlers) deleteProfile(c *gin.Context) error {
	p, err := h.Ownership.FindToDelete(c.Request.Context(), c.Param("profile"))
	if err != nil {
		return err
	}
	effects, err := h.Ownership.Delete(c.Request.Context(), p.ID)
	return sendDone(c, effects, err)
}
