// Package oauth serves the OAuth routes of Yggdrasil Connect, with which a launcher signs in through the browser.
// The sign-in itself is in internal/account/connect.
package oauth

import (
	"cmp"
	"errors"
	"net/http"
	"net/url"

	"github.com/gin-gonic/gin"
	"github.com/go-jose/go-jose/v4"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/account/connect"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/secret"
)

// handlers holds the services that these routes use.
type handlers struct {
	Config  *config.Live
	Connect *connect.Service
}

// Mount adds the routes. They answer 404 while portal.enabled is false.
func Mount(router gin.IRouter, all *edge.Services) {
	h := &handlers{
		Config:  all.Config,
		Connect: all.Connect,
	}
	routes := router.Group("/connect", h.guard)
	routes.GET("/.well-known/openid-configuration", handle(h.discovery))
	routes.GET("/keys", handle(h.keys))
	routes.GET("/authorize", handle(authorize))
	routes.POST("/devicecode", handle(h.deviceCode))
	routes.POST("/token", handle(h.token))
	routes.Match([]string{http.MethodGet, http.MethodPost}, "/userinfo", handle(h.userInfo))
}

func (h *handlers) guard(c *gin.Context) {
	if !h.Config.Load().Portal.Enabled {
		edge.Generic(c, http.StatusNotFound, "The portal is switched off.")
	}
	c.Header("Cache-Control", "no-store")
}

func handle[T any](answer func(*gin.Context) (T, error)) gin.HandlerFunc {
	return func(c *gin.Context) {
		reply, err := answer(c)
		if err == nil {
			err = edge.JSON(c, http.StatusOK, reply)
		}
		if err != nil {
			fail(c, err)
		}
	}
}

func fail(c *gin.Context, err error) {
	status := http.StatusBadRequest
	refusal, isRefusal := errors.AsType[connect.Refusal](err)
	if !isRefusal {
		code, message := fault.Describe(err)
		refusal = connect.Refusal{Code: "invalid_request", Description: message}
		switch code {
		case fault.BadToken:
			status, refusal.Code = http.StatusUnauthorized, "invalid_token"
			c.Header("WWW-Authenticate", `Bearer error="invalid_token"`)
		case fault.RateLimited:
			status, refusal.Code = http.StatusTooManyRequests, "temporarily_unavailable"
			edge.SetRetryAfter(c, err)
		case fault.Unavailable:
			status, refusal.Code = http.StatusServiceUnavailable, "temporarily_unavailable"
			_ = c.Error(err)
		default:
		}
	}
	_ = edge.JSON(c, status, refusal) // Encoding strings cannot fail.
}

func (h *handlers) discovery(*gin.Context) (connect.Discovery, error) {
	return connect.Discover(h.Config.Load()), nil
}

func (h *handlers) keys(c *gin.Context) (jose.JSONWebKeySet, error) {
	return h.Connect.Keys(c.Request.Context())
}

func authorize(*gin.Context) (struct{}, error) {
	return struct{}{}, connect.Refusal{Code: "unsupported_response_type", Description: "Only the device flow is supported."}
}

// readForm parses the form and checks the client ID, which may be in the form or be the user name of HTTP Basic
// authentication.
func readForm(c *gin.Context) (url.Values, error) {
	if err := edge.ReadForm(c); err != nil {
		return nil, err
	}
	if len(c.Request.PostForm) == 0 {
		return nil, fault.New(fault.Invalid, "body.form_required")
	}
	basic, _, _ := c.Request.BasicAuth()
	return c.Request.PostForm, connect.CheckClient(cmp.Or(c.Request.PostForm.Get("client_id"), basic))
}

func (h *handlers) deviceCode(c *gin.Context) (connect.Prompt, error) {
	form, err := readForm(c)
	if err != nil {
		return connect.Prompt{}, err
	}
	return h.Connect.Start(c.Request.Context(), form.Get("scope"))
}

func (h *handlers) token(c *gin.Context) (connect.Tokens, error) {
	form, err := readForm(c)
	if err != nil {
		return connect.Tokens{}, err
	}
	switch form.Get("grant_type") {
	case connect.DeviceGrant, "device_code": // The MSAL library sends the short form.
		tokens, err := h.Connect.Collect(c.Request.Context(), secret.Token(form.Get("device_code")))
		if errors.Is(err, fault.RateLimited) { // Tell the launcher to poll again. Any other error would end the sign-in.
			err = connect.ErrPending
		}
		return tokens, err
	case connect.RefreshGrant:
		return h.Connect.Refresh(c.Request.Context(), secret.Token(form.Get("refresh_token")))
	}
	return connect.Tokens{}, connect.Refusal{
		Code: "unsupported_grant_type", Description: "Use " + connect.DeviceGrant + " or " + connect.RefreshGrant + ".",
	}
}

func (h *handlers) userInfo(c *gin.Context) (connect.UserInfo, error) {
	return h.Connect.UserInfo(c.Request.Context(), edge.BearerToken(c))
}
