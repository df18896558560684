package yggdrasil

import (
	"errors"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/fault"
)

func (h *handlers) authenticate(c *gin.Context) error {
	request, err := edge.ReadJSON[edge.PasswordRequest](c)
	if err != nil {
		return err
	}
	grant, err := h.Auth.Authenticate(c.Request.Context(), request.Credentials(), request.ClientToken)
	if err != nil {
		return err
	}
	return edge.JSON(c, http.StatusOK, edge.NewGrantResponse(grant, request.RequestUser))
}

func (h *handlers) refresh(c *gin.Context) error {
	request, err := edge.ReadJSON[edge.TokenRequest](c)
	if err != nil {
		return err
	}
	choice, err := request.Choice()
	if err != nil {
		return err
	}
	grant, err := h.Auth.Refresh(c.Request.Context(), request.Bearer(), choice)
	if errors.Is(err, fault.BadToken) {
		return fault.New(fault.BadToken, "protocol.invalid_token") // The specification's text replaces a backend's own message.
	}
	if err != nil {
		return err
	}
	grant.Available = nil // The reply to refresh has no availableProfiles.
	return edge.JSON(c, http.StatusOK, edge.NewGrantResponse(grant, request.RequestUser))
}

func (h *handlers) validate(c *gin.Context) error {
	request, err := edge.ReadJSON[edge.TokenRequest](c)
	if err != nil {
		return err
	}
	_, err = h.Auth.Validate(c.Request.Context(), request.Bearer())
	return edge.NoContent(c, err)
}

func (h *handlers) invalidate(c *gin.Context) error {
	request, err := edge.ReadJSON[edge.TokenRequest](c)
	if err != nil {
		return err
	}
	err = h.Auth.Invalidate(c.Request.Context(), request.AccessToken)
	return edge.NoContent(c, err)
}

func (h *handlers) signOut(c *gin.Context) error {
	request, err := edge.ReadJSON[edge.PasswordRequest](c)
	if err != nil {
		return err
	}
	err = h.Auth.SignOut(c.Request.Context(), request.Credentials())
	return edge.NoContent(c, err)
}
