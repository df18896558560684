package admin

import (
	"errors"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/account/personaldata"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

func (h *handlers) exportAccount(c *gin.Context, a store.Account) error {
	export, err := personaldata.Reader{Records: h.Records, LoginLog: h.LoginLog}.Export(c.Request.Context(), a.ID)
	if err != nil {
		return err
	}
	c.Data(http.StatusOK, "application/json; charset=utf-8", export)
	return nil
}

// eraseAccount also accepts the username of an account that has already been deleted.
func (h *handlers) eraseAccount(c *gin.Context) error {
	ctx, login := c.Request.Context(), profile.Login(c.Param("account"))
	existing, err := h.findAccount(ctx, string(login))
	if err == nil {
		login = existing.Login
	} else if !errors.Is(err, fault.NotFound) {
		return err
	}
	effects, err := h.Accounts.Erase(ctx, account.WithoutSession, login)
	return sendDone(c, effects, err)
}
