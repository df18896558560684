package web

import (
	"net/url"
	"strings"
)

// LauncherDrag returns the text that a launcher accepts by drag and drop to add this server.
func (f pageContext) LauncherDrag() string {
	// Launchers decode this like JavaScript's decodeURIComponent, which does not turn + into a space.
	return "authlib-injector:yggdrasil-server:" + strings.ReplaceAll(url.QueryEscape(string(f.Config.PublicURL)), "+", "%20")
}
