package admin

import (
	"fmt"
	"net/http"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation/loginlog"
	"github.com/yggate/yggate/internal/ownership"
)

func onWho(handler func(*gin.Context, ownership.Who) error) gin.HandlerFunc {
	return dialect.Handle(func(c *gin.Context) error {
		who, err := ownership.ParseWho(c.Param("who"))
		if err != nil {
			return err
		}
		return handler(c, who)
	})
}

func (h *handlers) link(c *gin.Context) error {
	body, err := edge.ReadStrictJSON[struct {
		Profile string `json:"profile"`
		Who     string `json:"who"`
	}](c)
	if err != nil {
		return err
	}
	if body.Profile == "" || body.Who == "" {
		return fault.New(fault.Invalid, "admin_api.link_fields_required")
	}
	who, err := ownership.ParseWho(body.Who)
	if err != nil {
		return err
	}
	ctx := c.Request.Context()
	p, err := h.Ownership.Find(ctx, body.Profile)
	if err != nil {
		return err
	}
	_, effects, err := h.Ownership.LinkWho(ctx, p.ID, who)
	if err != nil {
		return err
	}
	return h.sendChanged(c, p.ID, effects)
}

func (h *handlers) unlink(c *gin.Context, who ownership.Who) error {
	ctx := c.Request.Context()
	identity, err := h.Ownership.Identity(ctx, who)
	if err != nil {
		return err
	}
	effects, err := h.Ownership.Unlink(ctx, ownership.Operator, identity.IdentityKey)
	return sendDone(c, effects, err)
}

func (h *handlers) allow(c *gin.Context, who ownership.Who) error {
	ctx := c.Request.Context()
	who, err := h.Ownership.Allow(ctx, who)
	if err != nil {
		return err
	}
	entry, err := h.Records.AllowlistEntry(ctx, who.Key())
	if err != nil {
		return err
	}
	return edge.JSON(c, http.StatusOK, entry)
}

func (h *handlers) disallow(c *gin.Context, who ownership.Who) error {
	effects, err := h.Ownership.Disallow(c.Request.Context(), who)
	return sendDone(c, effects, err)
}

func (h *handlers) listBans(c *gin.Context) error { return sendPage(c, h.LoginLog.Banned) }

func (h *handlers) ban(c *gin.Context) error {
	body, err := edge.ReadStrictJSON[struct {
		Duration *string `json:"duration"`
		Reason   string  `json:"reason"`
		Person   bool    `json:"person"`
	}](c)
	if err != nil {
		return err
	}
	var length time.Duration
	if body.Duration != nil {
		length, err = config.ParseDuration(*body.Duration)
		if err != nil || length == 0 {
			return fault.New(fault.Invalid, "admin_api.ban_duration_invalid", fmt.Sprintf("%.32q", *body.Duration))
		}
	}
	ctx, terms := c.Request.Context(), ownership.BanTerms{Length: length, Reason: body.Reason, Person: body.Person}
	banned, effects, err := h.Ownership.BanPlayer(ctx, c.Param("profile"), terms)
	if err != nil {
		return err
	}
	summary, err := h.LoginLog.SummarizeBanned(ctx, banned)
	if err != nil {
		return err
	}
	return edge.JSON(c, http.StatusOK, struct {
		loginlog.Summary
		effectsReply
	}{summary, newEffectsReply(effects)})
}

func (h *handlers) unban(c *gin.Context) error {
	banned, err := h.Ownership.FindBanned(c.Request.Context(), c.Param("profile"))
	if err != nil {
		return err
	}
	_, effects, err := h.Ownership.Unban(c.Request.Context(), banned.ID)
	return sendDone(c, effects, err)
}
