package admin

import (
	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/store"
)

func (h *handlers) removeTOTP(c *gin.Context, owner store.Account) error {
	return edge.NoContent(c, h.Accounts.RemoveTOTP(c.Request.Context(), account.WithoutSession, owner.ID))
}
