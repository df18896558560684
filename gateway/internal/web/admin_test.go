package web_test

import (
	"fmt"
	"html"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func accountPath(t *testing.T, g *testkit.Gateway, login profile.Login) string {
	account, err := g.Store.AccountByLogin(t.Context(), login)
	testkit.Must(t, err)
	return "/admin/accounts/" + account.ID.String()
}

func playerPath(p profile.Ref) string { return "/admin/players/" + p.ID.String() }

func refused(t *testing.T, g *testkit.Gateway, at *testkit.Upstream, name profile.Name) {
	t.Helper()
	_, err := g.LogIn(at, name)
	testkit.WantStatus(t, err, http.StatusNoContent)
}

func TestAllowAndBan(t *testing.T) {
	t.Parallel()
	site := testkit.StartUpstream(t, "site", testkit.Standard)
	g := testkit.StartGateway(t, testkit.With(site.Backend(func(b *config.Backend) { b.Allowlist = true })))
	root, sam := administrator(t, g), site.Add("Sam")
	refused(t, g, site, "Sam")
	root.post("/admin/access/allow", form{"who": root.get("/admin").says("reason.not_allowed").value("who")}).says("done.allowed")
	joinsAs(t, g, site, "Sam", sam.Ref)
	root.get("/admin").says("state.up").Want(http.StatusOK, playerPath(sam.Ref))

	root.post(playerPath(sam.Ref)+"/ban", form{"length": "soon"}).says("portal.bad_ban_duration")
	for _, length := range []string{"7d", ""} {
		root.post(playerPath(sam.Ref)+"/ban", form{"length": length, "reason": "griefing"}).says("done.banned")
		root.get(playerPath(sam.Ref)).Want(http.StatusOK, "griefing", "root")
		refused(t, g, site, "Sam")
		root.get("/admin").says("reason.banned")
		root.post(playerPath(sam.Ref)+"/unban", nil).says("done.saved")
		joinsAs(t, g, site, "Sam", sam.Ref)
	}
	root.post("/admin/access/disallow", form{"identity": root.get("/admin/access").value("identity")}).says("done.saved")
	refused(t, g, site, "Sam")
}

func TestTheOverviewExplainsABackendFailureInASentence(t *testing.T) {
	t.Parallel()
	site := testkit.StartUpstream(t, "site", testkit.Standard)
	g := testkit.StartGateway(t, testkit.With(site.Backend()))
	site.Add("Sam")
	site.Override(testkit.Page(http.StatusServiceUnavailable))
	_, err := g.LogIn(site, "Sam")
	testkit.WantStatus(t, err, http.StatusServiceUnavailable)
	overview := administrator(t, g).get("/admin").says("overview.last_failure")
	raw := overview.first(`<details><summary>[^<]+</summary><code lang="en">([^<]+)</code></details>`)
	testkit.Equal(t, "places that show the raw error", strings.Count(html.UnescapeString(overview.Body), raw), 1)
}

func TestAdminResolvesANameClash(t *testing.T) {
	t.Parallel()
	site := testkit.StartUpstream(t, "site", testkit.Standard)
	g := testkit.StartGateway(t, testkit.With(site.Backend()))
	root, ann := administrator(t, g), g.AddPlayer("Ann").Selected
	site.Add("Ann")
	refused(t, g, site, "Ann")
	offer := root.get(root.get("/admin").first(`href="/web(/admin/players/[^"]*who=[^"]*)"`))
	linked := root.post(playerPath(ann)+"/link", form{"who": offer.value("who"), "current": password}).says("done.linked")
	joinsAs(t, g, site, "Ann", ann)
	root.post(linked.first(`href="/web([^"]*/unlink[^"]*)"`), confirmed).says("done.unlinked")
	refused(t, g, site, "Ann")
}

func TestLock(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	root, launcher := administrator(t, g), g.AddPlayer("Ann")
	ann, at := signedIn(t, g, "Ann"), accountPath(t, g, "Ann@example.com")
	root.post(at+"/lock", nil).says("done.locked")
	ann.get("/account").isAt("/login")
	ann.post("/login", form{"login": "Ann", "password": password}).says("error.bad_credentials")
	_, err := g.Play(launcher)
	testkit.WantStatus(t, err, http.StatusForbidden)
	root.post(at+"/unlock", nil).says("done.saved")
	playsAs(t, g, "Ann", launcher.Selected)
	root.post(accountPath(t, g, "root")+"/lock", nil).says("portal.lock_own_account")
}

func TestSearch(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	var names []profile.Name
	for n := range 30 {
		names = append(names, profile.Name(fmt.Sprintf("Player%02d", n)))
	}
	root, players := administrator(t, g), g.AddAccount("many", names...)
	for query, want := range map[string]int{"": 24, "page=1": 6, "q=er1": 10, "q=%25": 0, "page=-1": 24, "page=99999999999": 0} {
		testkit.Equal(t, query, len(root.get("/admin/players?"+query).isAt("/admin/players").all(`href="/web/admin/players/(\w+)"`)), want)
	}
	root.get("/admin/players?q=" + players[3].ID.Dashed()).isAt(playerPath(players[3]))
	root.get("/admin/players/nobody").Want(http.StatusNotFound)
}

func TestUpstreamNamesStayText(t *testing.T) {
	t.Parallel()
	const name = `<b>"x"</b>`
	site := testkit.StartUpstream(t, "site", testkit.Standard)
	g := testkit.StartGateway(t, testkit.With(site.Backend(testkit.LauncherLogin)))
	player := site.Put(testkit.Player{Ref: profile.Ref{ID: profile.RandomID(), Name: name}, Login: "x@example.com"})
	g.MustLogIn(site, name)
	root := administrator(t, g)
	choice := root.prove(site, "x")
	for _, p := range []page{
		choice, root.choose(choice, player, true), root.get("/account"), root.get("/admin"), root.get("/admin/accounts"),
		root.get("/admin/players?q=" + url.QueryEscape(name)), root.post("/admin/access/allow", form{"who": who(site, player)}),
		root.post(playerPath(player.Ref)+"/ban", form{"reason": name}), root.prove(site, "x"),
	} {
		if strings.Contains(p.Body, name[:4]) || !strings.Contains(p.Body, "&lt;b&gt;&#34;x&#34;&lt;/b&gt;") {
			t.Errorf("%s does not show the name as text: %s", p.path, p.main())
		}
	}
}
