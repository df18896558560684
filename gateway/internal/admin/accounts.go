package admin

import (
	"context"
	"errors"
	"fmt"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/localauth"
)

// findAccount looks for the UUID first and then for the username, because a username may look like a UUID.
func (h *handlers) findAccount(ctx context.Context, loginOrID string) (store.Account, error) {
	if id, notID := profile.ParseID(loginOrID); notID == nil {
		if a, err := h.Records.Account(ctx, id); !errors.Is(err, fault.NotFound) {
			return a, err
		}
	}
	a, err := h.Accounts.Find(ctx, profile.Login(loginOrID))
	if errors.Is(err, fault.NotFound) || errors.Is(err, fault.BadLogin) {
		err = fault.New(fault.NotFound, "admin_api.account_not_found", fmt.Sprintf("%.64q", loginOrID))
	}
	return a, err
}

func (h *handlers) onAccount(handler func(*gin.Context, store.Account) error) gin.HandlerFunc {
	return dialect.Handle(func(c *gin.Context) error {
		a, err := h.findAccount(c.Request.Context(), c.Param("account"))
		if err != nil {
			return err
		}
		return handler(c, a)
	})
}

func (h *handlers) listAccounts(c *gin.Context) error {
	total, err := h.Records.CountAccounts(c.Request.Context(), c.Query("search"))
	if err != nil {
		return err
	}
	return sendCounted(c, &total, func(ctx context.Context, page store.Page) ([]localauth.AccountSummary, error) {
		return h.Auth.FindAccounts(ctx, c.Query("search"), page)
	})
}

func (h *handlers) createAccount(c *gin.Context) error {
	body, err := edge.ReadStrictJSON[struct {
		Login    profile.Login   `json:"login"`
		Password secret.Password `json:"password"`
		Admin    bool            `json:"admin"`
	}](c)
	if err != nil {
		return err
	}
	a, err := h.Accounts.Create(c.Request.Context(), account.WithoutSession, body.Login, body.Password, body.Admin)
	if err != nil {
		return err
	}
	return edge.JSON(c, http.StatusCreated, localauth.AccountSummary{Account: a, Profiles: []profile.Ref{}})
}

func (h *handlers) getAccount(c *gin.Context, a store.Account) error {
	summary, err := h.Auth.Summarize(c.Request.Context(), a)
	if err != nil {
		return err
	}
	return edge.JSON(c, http.StatusOK, summary)
}

func (h *handlers) changeAccount(c *gin.Context, a store.Account) error {
	body, err := edge.ReadStrictJSON[struct {
		Password *secret.Password `json:"password"`
		Locked   *bool            `json:"locked"`
		Admin    *bool            `json:"admin"`
	}](c)
	if err != nil {
		return err
	}
	a, err = h.Accounts.Change(c.Request.Context(), account.WithoutSession, a.ID, account.Change(body))
	if err != nil {
		return err
	}
	summary, err := h.Auth.Summarize(c.Request.Context(), a)
	if err != nil {
		return err
	}
	var remainingAccess ownership.Effects
	if body.Password != nil || (body.Locked != nil && *body.Locked) {
		remainingAccess, err = h.Ownership.RemainingAccess(c.Request.Context(), a.ID)
		if err != nil {
			return err
		}
	}
	return edge.JSON(c, http.StatusOK, struct {
		localauth.AccountSummary
		effectsReply
	}{summary, newEffectsReply(remainingAccess)})
}

func (h *handlers) deleteAccount(c *gin.Context, a store.Account) error {
	effects, err := h.Ownership.DeleteAccount(c.Request.Context(), ownership.Operator, a.ID)
	return sendDone(c, effects, err)
}

func (h *handlers) detachAll(c *gin.Context, a store.Account) error {
	return edge.NoContent(c, h.Accounts.DetachAll(c.Request.Context(), account.WithoutSession, a.ID))
}

func (h *handlers) issueResetLink(c *gin.Context, a store.Account) error {
	link, err := h.Accounts.IssueResetLink(c.Request.Context(), account.WithoutSession, a.ID)
	if err != nil {
		return err
	}
	return edge.JSON(c, http.StatusCreated, struct {
		URL secret.Token `json:"url"`
	}{link})
}
