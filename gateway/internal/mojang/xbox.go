package mojang

import (
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/secret"
)

type xboxGrant struct {
	Username    string       `json:"username"` // This is the UUID of the user, not of the profile.
	Roles       [0]string    `json:"roles"`
	AccessToken secret.Token `json:"access_token"`
	TokenType   string       `json:"token_type"`
	ExpiresIn   int          `json:"expires_in"`
}

func (h *handlers) loginWithXbox(c *gin.Context) error {
	request, err := edge.ReadLabelledJSON[struct {
		IdentityToken secret.Token `json:"identityToken"`
	}](c)
	if err != nil {
		return err
	}
	grant, err := h.Auth.AuthenticateWithXbox(c.Request.Context(), request.IdentityToken)
	if err != nil {
		return err
	}
	return edge.JSON(c, http.StatusOK, xboxGrant{
		Username: grant.User.Dashed(), AccessToken: grant.AccessToken, TokenType: "Bearer",
		ExpiresIn: int(h.Config.Load().Accounts.TokenStaleAfter.Seconds()),
	})
}
