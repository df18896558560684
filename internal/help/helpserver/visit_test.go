package helpserver_test

import (
	"bytes"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor"
	"github.com/yggate/yggate/internal/doctor/setup"
	"github.com/yggate/yggate/internal/help"
	"github.com/yggate/yggate/internal/help/helpserver"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

// maxLines is what the game's smallest screen holds above its button.
const maxLines = 16

func start(t *testing.T, changes ...func(*config.Backend)) (g *testkit.Gateway, first, site *testkit.Upstream) {
	t.Parallel()
	first, site = testkit.StartUpstream(t, "first", testkit.Standard), testkit.StartUpstream(t, "site", testkit.Standard)
	titled := func(b *config.Backend) { b.Title = "Skin Site" }
	return testkit.StartGateway(t, testkit.WithHelp, testkit.With(first.Backend(), site.Backend(append(changes, titled)...))), first, site
}

func wantScreen(t *testing.T, screen string, withCode bool, texts ...string) {
	t.Helper()
	lines := 0
	for line := range strings.SplitSeq(screen, "\n") {
		lines += 1 + (max(help.Width(line), 1)-1)/help.Columns
	}
	for _, text := range texts {
		if !strings.Contains(screen, text) {
			t.Errorf("%q is missing", text)
		}
	}
	if lines > maxLines || withCode != (testkit.CodeOn(screen) != "") || t.Failed() {
		t.Fatalf("%d lines:\n%s", lines, screen)
	}
}

func TestAVisitExplainsAndChangesNothing(t *testing.T) {
	g, _, site := start(t)
	g.AddPlayer("Steve")
	site.Add("Steve")
	site.Add("Alex")
	wantScreen(t, g.Visit(site, "Alex"), true, "Alex @ Skin Site", "You can join as Alex.", "你可以进入", g.URL+"/web/help")
	wantScreen(t, g.Visit(site, "Steve"), true, "Another player has your name", "名字已被占用")
	wantScreen(t, g.Visit(nil, "Alex"), false, "could not verify your account")
	testkit.Must(t, g.LoginLog.Flush(t.Context()))
	profiles, err := g.Store.FindProfiles(t.Context(), store.ProfileFilter{}, store.Page{Limit: 5})
	testkit.Must(t, err)
	testkit.Equal(t, "profiles", len(profiles), 1)
	testkit.Equal(t, "logins", g.Metric("yggate_logins_total")+g.Metric("yggate_refusals_total"), 0)
	testkit.Equal(t, "codes", g.Metric("yggate_help_codes_total", `outcome="issued"`), 2)

	alex := g.MustLogIn(site, "Alex")
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Ban(t.Context(), alex.ID, time.Hour, "§kgriefing"+strings.Repeat("很长", 30))))
	wantScreen(t, g.Visit(site, "Alex"), true, "You are banned until", " kgriefing")
}

func TestAnOutageIsNamedAndHidesNoRefusal(t *testing.T) {
	g, first, site := start(t, func(b *config.Backend) { b.Allowlist = true })
	first.Override(testkit.Page(http.StatusBadGateway))
	wantScreen(t, g.Visit(nil, "Alex"), false, "is not answering")
	wantScreen(t, g.Visit(site, site.Add("Sam").Name), true, "not on the allowlist")
}

func TestAPlayerWhoSignsInHereIsExplainedWithoutACode(t *testing.T) {
	g, _, _ := start(t)
	session := g.AddPlayer("Steve")
	screen, err := helpserver.Visit(t.Context(), g.Config.Load().HelpAddress(), "Steve", func(server profile.ServerID) error {
		return g.Client.Join(t.Context(), session, server)
	})
	testkit.Must(t, err)
	wantScreen(t, screen, false, "Steve @ yggate", "You can join")
}

func TestABackendThatAlwaysSaysYesEarnsNoCode(t *testing.T) {
	g, first, site := start(t)
	first.Override(testkit.RespondJSON(testkit.SignedProfile(first.Add("Alex"), testkit.Key("first"))), testkit.RouteHasJoined)
	wantScreen(t, g.Visit(nil, "Alex"), false, "could not verify your account")
	wantScreen(t, g.Visit(site, site.Add("Alex").Name), true, "Alex @ Skin Site")
}

func TestARelayingServerLearnsNothing(t *testing.T) {
	g, _, site := start(t)
	site.Add("Alex")
	address := g.Config.Load().HelpAddress()
	relay, err := net.Listen("tcp", "127.0.0.1:0")
	testkit.Must(t, err)
	defer relay.Close()
	var up, down testkit.Buffer
	go func() {
		player, _ := relay.Accept()
		server, _ := net.Dial("tcp", address)
		defer player.Close()
		defer server.Close()
		go func() { _, _ = io.Copy(io.MultiWriter(&up, server), player) }()
		_, _ = io.Copy(io.MultiWriter(&down, player), server)
	}()
	var joined profile.ServerID
	screen, err := helpserver.Visit(t.Context(), relay.Addr().String(), "Alex", func(server profile.ServerID) error {
		joined = server
		site.JoinWith("Alex", server)
		return nil
	})
	testkit.Must(t, err)
	wantScreen(t, screen, true)
	testkit.Equal(t, "the relay saw the code", strings.Contains(down.String(), testkit.CodeOn(screen)), false)

	// The join is still good at the site. Neither a recording nor a key of the relay's own makes use of it.
	site.JoinWith("Alex", joined)
	replay, err := net.Dial("tcp", address)
	testkit.Must(t, err)
	defer replay.Close()
	testkit.Must(t, testkit.ErrorOf(io.Copy(replay, bytes.NewBufferString(up.String()))))
	testkit.Must(t, testkit.ErrorOf(io.ReadAll(replay)))
	wantScreen(t, g.Visit(nil, "Alex"), false)
	testkit.Equal(t, "codes", g.Metric("yggate_help_codes_total", `outcome="issued"`), 1)
}

func TestMadeUpVisitsAreRateLimitedMoreThanRealVisits(t *testing.T) {
	g, _, site := start(t)
	site.Add("Alex")
	for range 40 {
		wantScreen(t, g.Visit(site, "Alex"), true)
	}
	testkit.Eventually(t, "the limit is reached", func() bool { return strings.Contains(g.Visit(nil, "Nobody"), "Too many visits") })
}

func TestTheServerListAndDoctor(t *testing.T) {
	g, _, _ := start(t)
	_, description, err := helpserver.Ping(t.Context(), g.Config.Load().HelpAddress())
	testkit.Must(t, err)
	testkit.Equal(t, description, strings.HasPrefix(description, "yggate\n"), true)
	var findings strings.Builder
	_ = doctor.Run(t.Context(), g.Config.Load(), &findings) // only its words matter
	for _, proxy := range []setup.Proxy{setup.Velocity, setup.BungeeCord} {
		testkit.Must(t, setup.Print(&findings, g.Config.Load(), proxy))
	}
	for _, text := range []string{
		"the help server answers the game's server list ping",
		"online-mode-only=Your login was refused. For help, see " + g.URL + "/web/help",
		"offline_mode_player=",
	} {
		testkit.Equal(t, text+" is in "+findings.String(), strings.Contains(findings.String(), text), true)
	}
}
