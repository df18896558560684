package web_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/federation/loginlog"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
)

func onBothDatabases(t *testing.T, test func(*testing.T, testkit.Option)) {
	t.Parallel()
	t.Run("sqlite", func(t *testing.T) { test(t, func(*config.Config) {}) })
	t.Run("postgres", func(t *testing.T) {
		database := servers.StartPostgres(t).NewDatabase()
		test(t, func(cfg *config.Config) { cfg.Database = config.Secret(database) })
	})
}

func withAllowlist(b *config.Backend) { b.Allowlist = true }

func (b *browser) allowList(text, file string) page {
	b.t.Helper()
	request := testkit.Request{Method: http.MethodPost, URL: "/admin/access/allow-list"}
	if file == "" {
		return b.post(request.URL, form{"players": text})
	}
	return b.send(request.WithUpload([]byte(file), form{"csrf": b.token(), "players": text}))
}

func TestRefusalHistory(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, database testkit.Option) {
		site := testkit.StartUpstream(t, "site", testkit.Standard)
		g := testkit.StartGateway(t, database, testkit.With(site.Backend(withAllowlist)))
		root, sam := administrator(t, g), site.Add("Sam")
		latest := func(search string) loginlog.Refusal {
			t.Helper()
			found, err := g.LoginLog.Refusals(t.Context(), search, store.Page{Limit: 1})
			if err != nil || len(found) == 0 {
				t.Fatalf("searching for %q gave %v, %v", search, found, err)
			}
			return found[0]
		}
		refused(t, g, site, "Sam")
		for _, search := range []string{"", "AM", "site:sam", sam.ID.String(), sam.ID.Dashed()} {
			testkit.Equal(t, "the solution", latest(search).Solved, "")
		}
		root.get("/admin/refusals?q=%25").says("refusals.none")
		root.get("/admin/players?q=" + sam.ID.String()).says("refusals.search_instead")
		root.post("/admin/access/allow", form{"who": root.get("/admin/refusals?q=sam").says("reason.not_allowed").value("who")})
		root.get("/admin/refusals").says("solved.allowed")
		joinsAs(t, g, site, "Sam", sam.Ref)
		root.get("/admin").says("solved.admitted")

		root.post(playerPath(sam.Ref)+"/ban", form{"reason": "Griefing"})
		refused(t, g, site, "Sam")
		testkit.Equal(t, "the solution during the ban", latest("sam").Solved, "")
		g.Unban(sam.ID)
		testkit.Equal(t, "the solution after the ban", latest("sam").Solved, loginlog.SolvedByUnban)

		site.Override(testkit.Page(http.StatusServiceUnavailable))
		_, err := g.LogIn(site, "Sam")
		testkit.WantStatus(t, err, http.StatusServiceUnavailable)
		outage := latest(sam.ID.String())
		if outage.Reason != store.ReasonUnavailable || outage.Profile != sam.ID || !strings.Contains(outage.Cause, "backend site") {
			t.Errorf("the outage was recorded as %+v", outage)
		}
		root.get("/admin/refusals").says("reason.unavailable")
		root.get(playerPath(sam.Ref)).says("reason.unavailable")
		site.Override(nil)
		joinsAs(t, g, site, "Sam", sam.Ref)
		testkit.Equal(t, "the solution after the outage", latest("sam").Solved, loginlog.SolvedByLogin)

		for _, search := range []string{"griefing", "SAM", "ban", "root", sam.ID.Dashed()} {
			root.get("/admin/audit?q="+search).Want(http.StatusOK, "Griefing", playerPath(sam.Ref))
		}
		root.get("/admin/audit?q=nobody").says("search.none")
		found, err := g.Store.CountProfiles(t.Context(), store.ProfileFilter{Text: sam.ID.Dashed()})
		testkit.Must(t, err)
		testkit.Equal(t, "profiles found by UUID", found, 1)
		root.get("/admin/accounts?q="+g.AddAccount("ann-login", "Ann")[0].ID.Dashed()).Want(http.StatusOK, "ann-login", "1 in total")
	})
}

func TestAllowlistFromAList(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, database testkit.Option) {
		site := testkit.StartUpstream(t, "site", testkit.Standard)
		g := testkit.StartGateway(t, database, testkit.With(site.Backend(withAllowlist)))
		root, list := administrator(t, g), "name\n"
		for i := range 20 {
			list += string(site.Add(profile.Name(fmt.Sprintf("Player%02d", 19-i))).Name) + "\n"
		}
		root.allowList(list+"player00\nNobody\n", "").Want(http.StatusOK, "Added: 20. Already on the allowlist: 1.", "Nobody", "Line 23")
		if requests := len(site.Received(testkit.RouteNames)); requests > 15 {
			t.Errorf("22 names took %d requests, so they were not batched", requests)
		}
		g.MustLogIn(site, "Player07")
		ming := site.Add("小明")
		root.allowList("", "site\xa3\xba\xd0\xa1\xc3\xf7\r\n").says("player_list.read_as_gbk").Want(http.StatusOK, "site:小明")
		root.allowList("Sam", "Ann").says("player_list.text_and_file").Want(http.StatusBadRequest, ">Sam</textarea>")
		root.allowList("", "").says("player_list.empty")

		testkit.Equal(t, "the first name", root.get("/admin/access").first(`<strong>(Player\d+)`), "Player00")
		testkit.Equal(t, "names found", len(root.get("/admin/access?q=ER1").all(`<strong>(Player\d+)`)), 10)
		root.get("/admin/access?q="+ming.ID.Dashed()).Want(http.StatusOK, "小明")

		site.Override(testkit.Page(http.StatusServiceUnavailable))
		root.allowList("Sam\n"+profile.RandomID().String(), "").says("allowed.remaining").
			Want(http.StatusOK, "Added: 1.", ">site:Sam</textarea>")
	})
}

func TestAListThatExceedsTheRequestBudgetIsLeftForLater(t *testing.T) {
	t.Parallel()
	site := testkit.StartUpstream(t, "site", testkit.Standard)
	slow := site.Backend(func(b *config.Backend) { b.BatchSize, b.LookupsPerMinute = 1, 1 })
	g := testkit.StartGateway(t, testkit.Limited, testkit.With(slow))
	site.Add("Ann")
	site.Add("Sam")
	report, err := g.Ownership.AllowList(t.Context(), []byte("Ann\nSam"), ownership.AllowListOptions{TimeLimit: 2 * time.Second})
	testkit.Must(t, err)
	testkit.Equal(t, "the first status", report.Results[0].Status, ownership.AllowAdded)
	testkit.Equal(t, "the second status", report.Results[1].Status, ownership.AllowNotChecked)
}

func TestSwitchingAnAllowlistOnWarnsAboutExistingPlayers(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, database testkit.Option) {
		site := testkit.StartUpstream(t, "site", testkit.Standard)
		g := testkit.StartGateway(t, database, testkit.With(site.Backend()))
		sam, removed := played(g, site, "Sam"), played(g, site, "Removed")
		root := administrator(t, g)
		root.post("/admin/access/allow", form{"who": who(site, removed)})
		root.post("/admin/access/disallow", form{"identity": who(site, removed)})
		testkit.Must(t, g.Reload(t.Context(), func() (*config.Config, error) {
			next := *g.Config.Load()
			next.Backends = []config.Backend{site.Backend(withAllowlist)}
			return &next, nil
		}))
		if logs := g.Logs.String(); !strings.Contains(logs, `players=1 fix="yggate profile allow --existing --backend site"`) {
			t.Error("the reload did not warn about the existing player")
		}
		refused(t, g, site, "Sam")
		root.get("/admin").says("access.unlisted")
		root.post("/admin/access/allow-existing", form{"backend": "site"}).Want(http.StatusOK, "Added: 1.", "site:Sam")
		joinsAs(t, g, site, "Sam", sam.Ref)
		refused(t, g, site, "Removed")
		testkit.Equal(t, "the warning is shown", strings.Contains(root.get("/admin/access").Body, "allow-existing"), false)
	})
}
