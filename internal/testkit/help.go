package testkit

import (
	"regexp"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/help/helpserver"
	"github.com/yggate/yggate/internal/profile"
)

// WithHelp switches the help server on.
func WithHelp(cfg *config.Config) { cfg.HelpServer.Listen = "127.0.0.1:0" }

// Visit joins the help server as one of an upstream's players, and returns what the screen shows.
func (g *Gateway) Visit(at *Upstream, name profile.Name) string {
	g.t.Helper()
	screen, err := helpserver.Visit(g.t.Context(), g.Config.Load().HelpAddress(), name, func(server profile.ServerID) error {
		if at != nil {
			at.JoinWith(name, server)
		}
		return nil
	})
	Must(g.t, err)
	return screen
}

// CodeOn returns the code on a help server's screen, or "".
func CodeOn(screen string) string { return regexp.MustCompile(`(?m)^\w{4}-\w{4}$`).FindString(screen) }
