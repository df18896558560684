package web

import (
	"time"

	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

const (
	inviteLifetime = 7 * 24 * time.Hour
	invitesShown   = 100
)

// showLink shows a one-time link, which cannot be shown again. The page explains it with the entry "link_for.<purpose>".
func (r *request) showLink(purpose, subject, path string, code secret.Token) error {
	address := string(r.cfg.PublicURL) + "/web" + path + "?code=" + string(code)
	return show(r, "admin_link", struct{ Purpose, Subject, URL string }{purpose, subject, address})
}

type accessData struct {
	paged[store.AllowlistEntry]
	Invites []store.StoredSecret
}

func accessPage(r *request) (err error) {
	var data accessData
	data.paged, err = loadPage(r, func(page store.Page) ([]store.AllowlistEntry, error) {
		return r.Records.FindAllowlistEntries(r.ctx, r.value("q"), page)
	})
	if err != nil {
		return err
	}
	if data.Invites, err = r.Records.StoredSecrets(r.ctx, store.InviteSecret, store.Page{Limit: invitesShown}); err != nil {
		return err
	}
	return show(r, "admin_access", data)
}

func allow(r *request) error {
	who, err := ownership.ParseWho(r.field("who"))
	if err == nil {
		_, err = r.Ownership.Allow(r.ctx, who)
	}
	return r.finish(err, "/admin/access", "allowed")
}

// Requests lists the pending allowlist requests. Every admin page shows their number.
func (f pageContext) Requests() ([]store.AllowlistEntry, error) { return f.r.Records.Requests(f.r.ctx) }

func decline(r *request) error {
	who, err := ownership.ParseWho(r.field("identity"))
	if err == nil {
		err = r.Ownership.Decline(r.ctx, who)
	}
	return r.finish(err, "/admin/access", "saved")
}

func disallow(r *request) error {
	who, err := ownership.ParseWho(r.field("identity"))
	if err != nil {
		return err
	}
	effects, err := r.Ownership.Disallow(r.ctx, who)
	return r.report(effects, err, "/admin/access", "saved")
}

func issueInvite(r *request) error {
	invite, err := r.Accounts.IssueInvite(r.ctx, r.field("label"), inviteLifetime)
	if err != nil {
		return err
	}
	return r.showLink("invite", invite.Label, "/register", invite.Code)
}

func revokeInvite(r *request) error {
	return r.finish(r.Accounts.Revoke(r.ctx, store.InviteSecret, store.SecretID(r.field("invite"))), "/admin/access", "revoked")
}
