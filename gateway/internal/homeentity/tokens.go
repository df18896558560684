package homeentity

import (
	"net/http"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/fault"
)

func (h *handlers) authenticate(c *gin.Context, request edge.PasswordRequest) error {
	if game := request.Agent.Name; game != "" && !strings.EqualFold(game, "minecraft") {
		edge.Answer{Status: http.StatusNotAcceptable, Cause: true}.Send(c, fault.Invalid, "The only game served here is Minecraft.")
		return nil
	}
	grant, err := h.Auth.Authenticate(c.Request.Context(), request.Credentials(), request.ClientToken)
	if err != nil {
		return err
	}
	return edge.JSON(c, http.StatusOK, edge.NewGrantResponse(grant, request.RequestUser))
}

func (h *handlers) refresh(c *gin.Context, request edge.TokenRequest) error {
	choice, err := request.Choice()
	if err != nil {
		return err
	}
	grant, err := h.Auth.Refresh(c.Request.Context(), request.Bearer(), choice)
	if err != nil {
		return err
	}
	return edge.JSON(c, http.StatusOK, edge.NewGrantResponse(grant, request.RequestUser))
}

func (h *handlers) validate(c *gin.Context, request edge.TokenRequest) error {
	_, err := h.Auth.Validate(c.Request.Context(), request.Bearer())
	return edge.NoContent(c, err)
}

func (h *handlers) invalidate(c *gin.Context, request edge.TokenRequest) error {
	if _, err := h.Auth.Inspect(c.Request.Context(), request.Bearer()); err != nil {
		return err
	}
	return edge.NoContent(c, h.Auth.Invalidate(c.Request.Context(), request.AccessToken))
}

func (h *handlers) logout(c *gin.Context, request edge.PasswordRequest) error {
	return h.Auth.SignOut(c.Request.Context(), request.Credentials()) // Success is a 200 with an empty body.
}
