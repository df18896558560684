package web

import "github.com/yggate/yggate/internal/notify"

// Receivers lists the game servers and webhooks for the admin overview.
func (f pageContext) Receivers() ([]notify.Report, error) { return f.r.Notify.Reports(f.r.ctx) }
