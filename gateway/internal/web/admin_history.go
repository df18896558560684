package web

import (
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation/loginlog"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

type refusalsData struct {
	paged[loginlog.Refusal]
}

// Refusals is what the template "refusals" lists.
func (d refusalsData) Refusals() []loginlog.Refusal { return d.Items }

func refusalsPage(r *request) error {
	refusals, err := loadPage(r, func(page store.Page) ([]loginlog.Refusal, error) {
		return r.LoginLog.Refusals(r.ctx, r.value("q"), page)
	})
	if err != nil {
		return err
	}
	return show(r, "admin_refusals", refusalsData{refusals})
}

type auditData struct {
	paged[store.AuditEntry]
	// Profiles holds the entries' profiles by UUID. A deleted profile is nil.
	Profiles map[profile.ID]*profile.Profile
}

func auditPage(r *request) error {
	entries, err := loadPage(r, func(page store.Page) ([]store.AuditEntry, error) {
		return r.Records.FindAuditEntries(r.ctx, store.AuditFilter{Text: r.value("q")}, page)
	})
	if err != nil {
		return err
	}
	data := auditData{entries, map[profile.ID]*profile.Profile{}}
	for _, entry := range entries.Items {
		if _, loaded := data.Profiles[entry.Profile]; loaded || entry.Profile.IsZero() {
			continue
		}
		data.Profiles[entry.Profile], err = fault.Optional(r.Records.Profile(r.ctx, entry.Profile))
		if err != nil {
			return err
		}
	}
	return show(r, "admin_audit", data)
}
