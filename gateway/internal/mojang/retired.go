package mojang

import (
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/internal/fault"
)

// mountRetired adds the account routes that Mojang has removed but old tools still call. They change nothing, and
// reply as Mojang did for an account that needs no security questions and no migration.
func (h *handlers) mountRetired(api, mc gin.IRouter) {
	api.GET("/user/security/location", h.constant(http.StatusNoContent, ""))
	api.POST("/user/security/location", h.constant(http.StatusNoContent, ""))
	api.GET("/user/security/challenges", h.constant(http.StatusOK, `[]`))
	api.POST("/user/security/challenges", h.constant(http.StatusNoContent, ""))

	mc.GET("/rollout/v1/msamigration", h.constant(http.StatusOK, `{"feature":"msamigration","rollout":false}`))
	mc.POST("/twofactorauth/migration/otp", h.constant(http.StatusCreated, `{"otpId":"00000000-0000-0000-0000-000000000000"}`))
	mc.POST("/twofactorauth/migration/otp/:id/verify", h.constant(http.StatusNoContent, ""))
	mc.POST("/migration/token", h.constant(http.StatusOK, `{}`))
	mc.GET("/productvoucher/:code", h.signedIn(func(*gin.Context) error {
		return fault.New(fault.NotFound, "api.no_gift_codes")
	}))
}
