package edge

import (
	"bytes"
	"net/http"
	"time"

	"github.com/gin-gonic/gin"
)

// ShareWithAnyOrigin sets the CORS header that lets skin viewers on other websites read the reply, even a 404.
func ShareWithAnyOrigin(c *gin.Context) { c.Header("Access-Control-Allow-Origin", "*") }

// PNG answers a GET or a HEAD with an image.
func PNG(c *gin.Context, png []byte) {
	c.Header("Content-Type", "image/png")
	http.ServeContent(c.Writer, c.Request, "", time.Time{}, bytes.NewReader(png))
}
