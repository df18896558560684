package web

import (
	"net/http"
	"path"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
)

// staticTypes has the Content-Type of each kind of static file. Go's own table is not used, because on Windows it comes
// from the registry, where other programs often register .js or .css as text/plain. Browsers then refuse the file.
var staticTypes = map[string]string{
	".css": "text/css; charset=utf-8",
	".js":  "text/javascript; charset=utf-8",
	".svg": "image/svg+xml",
}

func static(c *gin.Context) {
	name := c.Param("file")
	content, err := files.ReadFile("static/" + name)
	if err != nil {
		edge.NoRoute(c)
		return
	}
	edge.AllowCaching(c, "public, max-age=3600")
	c.Data(http.StatusOK, staticTypes[path.Ext(name)], content)
}
