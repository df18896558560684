package web_test

import (
	"encoding/json"
	"net/http"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/account/personaldata"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

func lacks(t *testing.T, what, text string, forbidden ...string) {
	t.Helper()
	for _, part := range forbidden {
		if strings.Contains(text, part) {
			t.Errorf("%s contains %q: %s", what, part, text)
		}
	}
}

func TestExportAndErase(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, database testkit.Option) {
		g, ctx := testkit.StartGateway(t, database), t.Context()
		root := administrator(t, g)
		ann, profiles := member(t, g, "ann@example.com", "Annie")
		member(t, g, "joann@example.com", "Jo")
		stored, err := g.Store.AccountByLogin(ctx, "ann@example.com")
		testkit.Must(t, err)
		session, err := g.Client.Authenticate(ctx, stored.Login, testkit.Password)
		testkit.Must(t, err)
		testkit.Must(t, testkit.ErrorOf(g.Play(session)))
		testkit.Must(t, g.LoginLog.Flush(ctx))
		testkit.Must(t, g.Store.Write(ctx, func(tx *store.Tx) error {
			// This is how an earlier release described a reset link.
			if err := tx.Record(ctx, store.ActionIssueSecret, profile.ID{}, i18n.Verbatim("reset link 0123 ann@example.com")); err != nil {
				return err
			}
			return tx.SetAddress(ctx, stored.ID, "private@example.org")
		}))
		ann.post("/account/launcher-passwords", form{"label": "Annie's laptop", "current": password})
		ann.post(profilePath(profiles[0])+"/rename", form{"name": "Annika"})
		root.post("/admin/access/invite", form{"label": "private@example.org"})
		root.post(playerPath(profiles[0])+"/ban", form{"reason": "griefing"})

		path := accountPath(t, g, stored.Login)
		root.get(path).Want(http.StatusOK, "private@example.org", "laptop", "Annika")
		for _, download := range []page{ann.get("/account/export"), root.get(path + "/export")} {
			export := testkit.Decode[personaldata.Export](download.Want(http.StatusOK, "griefing", "laptop", "create_account"))
			if export.Address != "private@example.org" || len(export.Sessions) != 2 || len(export.Profiles[0].Logins) != 1 {
				t.Errorf("the export is incomplete: %s", download.Body)
			}
			lacks(t, "the export", download.Body,
				string(stored.PasswordHash), string(session.AccessToken), string(session.AccessToken.Digest()), "joann", "account:root")
		}

		root.get("/admin/erase?login=ROOT").says("portal.change_own_account")
		root.post("/admin/erase?login=ann@example.com", form{"current": "wrong"}).Want(http.StatusForbidden)
		before, err := g.Store.AuditLog(ctx, profile.ID{}, store.Page{Limit: 100})
		testkit.Must(t, err)
		root.post("/admin/erase?login=ann@example.com", form{"current": password}).says("done.erased")
		after, err := g.Store.AuditLog(ctx, profile.ID{}, store.Page{Limit: 100})
		testkit.Must(t, err)
		testkit.Equal(t, "the oldest entry", after[len(after)-1].ID, before[len(before)-1].ID)
		testkit.Equal(t, "entries", int64(len(after)), after[0].ID)
		var log strings.Builder
		for _, entry := range after {
			testkit.Must(t, json.NewEncoder(&log).Encode([]any{entry, entry.Message}))
		}
		lacks(t, "the audit log", strings.ReplaceAll(log.String(), "joann@", ""), "ann@", "private@", "Anni", "laptop")
		root.get("/admin/audit").says("actor.erased").Want(http.StatusOK, "griefing", "joann@example.com")
		root.get("/admin/bans").Want(http.StatusOK, "Annika", "griefing")

		root.post(accountPath(t, g, "joann@example.com")+"/delete", form{"current": password})
		root.post(root.get("/admin/audit").first(`href="/web(/admin/erase[^"]+)"`), form{"current": password}).says("done.erased")
		lacks(t, "the audit page", root.get("/admin/audit").Body, "joann")
	})
}
