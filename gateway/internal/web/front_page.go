package web

import (
	"html/template"
	"net/http"
	"net/url"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
)

// LauncherDrag returns the text that a launcher accepts by drag and drop to add this server.
func (f pageContext) LauncherDrag() string {
	// Launchers decode this like JavaScript's decodeURIComponent, which does not turn + into a space.
	return "authlib-injector:yggdrasil-server:" + strings.ReplaceAll(url.QueryEscape(string(f.Config.PublicURL)), "+", "%20")
}

// Logo returns the URL of the operator's logo, or "" if there is none.
func (f pageContext) Logo() string {
	if content := f.r.FrontPage(); content.Logo != nil {
		return f.Base + "/static/logo.png?v=" + content.LogoVersion
	}
	return ""
}

// About returns the operator's text for the front page.
func (f pageContext) About() template.HTML { return f.r.FrontPage().About }

func (p *portal) logo(c *gin.Context) {
	logo := p.FrontPage().Logo
	if logo == nil {
		edge.Generic(c, http.StatusNotFound, "The portal has no logo.")
		return
	}
	c.Header("Cache-Control", "public, max-age=3600")
	c.Data(http.StatusOK, "image/png", logo)
}
