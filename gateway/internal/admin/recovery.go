package admin

import (
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

type grant struct {
	account.Grant
	Text string `json:"text"`
}

func (h *handlers) recoverAccount(c *gin.Context, stolen store.Account) error {
	recovery, err := h.Accounts.Recover(c.Request.Context(), account.WithoutSession, stolen.ID)
	if err != nil {
		return err
	}
	grants := []grant{}
	for _, g := range recovery.Grants {
		grants = append(grants, grant{g, g.Message().String()})
	}
	return edge.JSON(c, http.StatusOK, struct {
		URL    secret.Token `json:"url,omitempty"`
		Locked bool         `json:"locked"`
		Grants []grant      `json:"grants"`
		effectsReply
	}{recovery.ResetLink, recovery.Locked, grants, newEffectsReply(recovery.Remaining)})
}
