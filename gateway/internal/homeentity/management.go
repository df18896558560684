package homeentity

import (
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/localauth"
)

const cookieName = "Token"

func cookieToken(c *gin.Context) secret.Token {
	token, _ := c.Cookie(cookieName) // A missing cookie is treated as an invalid token.
	return secret.Token(token)
}

func (h *handlers) signIn(c *gin.Context, grant localauth.Grant, err error) error {
	if err == nil {
		cfg := h.Config.Load()
		public := cfg.PublicURL.Parsed()
		http.SetCookie(c.Writer, &http.Cookie{
			Name: cookieName, Value: string(grant.AccessToken), Path: public.Path + "/", MaxAge: int(cfg.Accounts.TokenStaleAfter.Seconds()),
			HttpOnly: true, SameSite: http.SameSiteStrictMode, Secure: public.Scheme == "https",
		})
	}
	return edge.NoContent(c, err)
}

func (h *handlers) login(c *gin.Context, request edge.PasswordRequest) error {
	grant, err := h.Auth.Authenticate(c.Request.Context(), request.Credentials(), "")
	return h.signIn(c, grant, err)
}

type registerRequest struct {
	edge.PasswordRequest
	Invite secret.Token `json:"invite"`
}

func (h *handlers) register(c *gin.Context, request registerRequest) error {
	registration := localauth.Registration{Credentials: request.Credentials(), Invite: request.Invite}
	grant, err := h.Auth.RegisterAndSignIn(c.Request.Context(), registration)
	return h.signIn(c, grant, err)
}

func (h *handlers) changePassword(c *gin.Context) error {
	token, err := h.Auth.Validate(c.Request.Context(), localauth.Bearer{AccessToken: cookieToken(c)})
	if err != nil {
		return err
	}
	request, err := edge.ReadLabelledJSON[struct {
		Old secret.Password `json:"old"`
		New secret.Password `json:"new"`
	}](c)
	if err != nil {
		return err
	}
	err = h.Auth.ChangePassword(c.Request.Context(), token, request.Old, request.New)
	return edge.NoContent(c, err)
}

func (h *handlers) setTexture(kind profile.Kind) func(*gin.Context) error {
	return func(c *gin.Context) error {
		p, err := h.Auth.Player(c.Request.Context(), cookieToken(c))
		if err != nil {
			return err
		}
		request, err := edge.ReadLabelledJSON[struct {
			URL profile.URL `json:"url"`
		}](c)
		if err != nil {
			return err
		}
		actor := ownership.Bearer(cookieToken(c).Digest())
		// HomeEntity's API cannot choose a skin model, so the profile keeps its current model.
		return edge.NoContent(c, h.Skins.SetTextureFromURL(c.Request.Context(), actor, p.ID, kind, request.URL, p.Uploads.Slim))
	}
}

func (h *handlers) online(c *gin.Context) error {
	names, err := h.LoginLog.Online(c.Request.Context())
	if err != nil {
		return err
	}
	return edge.JSON(c, http.StatusOK, struct {
		Count int            `json:"count"`
		Names []profile.Name `json:"names"`
	}{len(names), names})
}
