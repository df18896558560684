package edge

import (
	"net/http"

	"github.com/gin-gonic/gin"
)

var (
	noStore       = []string{"no-store"}
	expiresAtOnce = []string{"0"}
	variesByAll   = []string{"*"}
)

// forbidCaching sets the headers that every reply has by default.
//
// Cache-Control is not enough, because the cache switch of hosting panels makes nginx ignore it. nginx still obeys
// X-Accel-Expires, but does not pass that header on. Vary also reaches a second proxy or a CDN.
func forbidCaching(header http.Header) {
	header["Cache-Control"], header["X-Accel-Expires"], header["Vary"] = noStore, expiresAtOnce, variesByAll
}

// AllowCaching lets browsers and proxies store a reply. Call it only for a successful reply that is the same for
// everyone.
func AllowCaching(c *gin.Context, cacheControl string) {
	header := c.Writer.Header()
	header.Set("Cache-Control", cacheControl)
	header.Del("X-Accel-Expires")
	header.Del("Vary")
}
