// Package limittest tests the limits on a whole gateway. It is apart from the unit tests of package limit, because Go would
// otherwise compile most of the project a second time for them.
package limittest

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"runtime/pprof"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

const (
	abuser = 1
	honest = 2
)

func TestMain(m *testing.M) {
	testkit.UseRealPasswordCost()
	testkit.RunInParallel(4)
	m.Run()
}

type network struct {
	*testkit.Gateway
	t    *testing.T
	a, b *testkit.Upstream
}

func start(t *testing.T) network {
	t.Parallel()
	n := network{t: t, a: testkit.StartUpstream(t, "a", testkit.Drasl), b: testkit.StartUpstream(t, "b", testkit.Standard)}
	n.Gateway = testkit.StartGateway(t, testkit.Limited, testkit.With(n.a.Backend(testkit.LauncherLogin), n.b.Backend()))
	return n
}

// atOnce runs count calls side by side.
func atOnce(count int, call func(i int)) {
	var calls sync.WaitGroup
	for i := range count {
		calls.Go(func() { call(i) })
	}
	calls.Wait()
}

func (n network) wantLimited(resource limit.Resource) {
	n.t.Helper()
	if n.Metric("yggate_limited_total", fmt.Sprintf("resource=%q", resource)) == 0 {
		n.t.Errorf("no refusal of %s was counted", resource)
	}
}

func (n network) firstLogins(count int, at *testkit.Upstream) {
	n.t.Helper()
	for i := range count {
		name := at.Add(profile.Name(fmt.Sprint("New", at.Name, i))).Name
		testkit.Must(n.t, testkit.ErrorOf(n.From(honest).HasJoined(n.t.Context(), name, at.Join(name))))
	}
}

func TestWrongPasswordsSlowOnlyTheirSender(t *testing.T) {
	n := start(t)
	n.AddAccount("steve", "Steve")
	for i := range 4 {
		for range 5 {
			testkit.WantStatus(t, testkit.ErrorOf(n.From(abuser).Authenticate(t.Context(), "Steve", "wrong")), http.StatusForbidden)
		}
		testkit.Must(t, testkit.ErrorOf(n.From(honest+i).Authenticate(t.Context(), "Steve", testkit.Password)))
	}
	n.wantLimited(limit.Guesses)
}

func TestASignInPassesAFloodOfMadeUpOnes(t *testing.T) {
	n := start(t)
	n.AddAccount("steve")
	ctx, stop := context.WithCancel(t.Context())
	const flood = 300
	var answered atomic.Int32
	var flooding sync.WaitGroup
	flooding.Go(func() {
		atOnce(flood, func(i int) {
			_, _ = n.From(abuser).Authenticate(ctx, profile.Login(fmt.Sprint("nobody", i)), "wrong")
			answered.Add(1)
		})
	})
	testkit.Eventually(t, "the flood is under way", func() bool { return answered.Load() >= 2 })
	testkit.Must(t, testkit.ErrorOf(n.From(honest).Authenticate(t.Context(), "steve", testkit.Password)))
	checked := n.Metric("yggate_password_checks_total", `outcome="rejected"`)
	stop()
	flooding.Wait()
	if checked > flood/4 {
		t.Errorf("%.0f made-up passwords were checked first", checked)
	}
}

func TestGuessesAreNotPassedOnUntilTheBackendLimitsUs(t *testing.T) {
	n := start(t)
	n.a.Limit(60, testkit.RouteAuth, testkit.RouteProfile, testkit.RouteNames)
	atOnce(100, func(i int) {
		_, _ = n.From(abuser).Authenticate(t.Context(), profile.Login(fmt.Sprint("x", i, "#a")), "wrong")
	})
	n.wantLimited(limit.Guesses)
	for i := range 15 { // all behind one address
		login := n.a.Add(profile.Name(fmt.Sprint("Real", i))).Login
		testkit.Must(t, testkit.ErrorOf(n.From(honest).Authenticate(t.Context(), login+"#a", testkit.Password)))
	}
}

func TestFortyPlayersBehindOneAddressAreNotRefused(t *testing.T) {
	n := start(t)
	n.a.Limit(60, testkit.RouteAuth, testkit.RouteProfile, testkit.RouteNames)
	atOnce(40, func(i int) {
		player := n.a.Add(profile.Name(fmt.Sprint("Pupil", i)))
		if _, err := n.From(honest).Authenticate(t.Context(), player.Login+"#a", testkit.Password); err != nil {
			t.Error(err)
		}
	})
	n.firstLogins(3, n.b)
}

func TestOneClientsSignInsLeaveRoomForLogins(t *testing.T) {
	n := start(t)
	n.a.Limit(70, testkit.RouteAuth, testkit.RouteProfile, testkit.RouteNames)
	var logins []profile.Login
	for i := range 20 {
		logins = append(logins, n.a.Add(profile.Name(fmt.Sprint("Evil", i))).Login+"#a")
	}
	for _, login := range logins {
		if session, err := n.From(abuser).Authenticate(t.Context(), login, testkit.Password); err == nil {
			for range 3 {
				session, _ = n.From(abuser).Refresh(t.Context(), session, profile.Ref{})
			}
		}
	}
	n.wantLimited(limit.BackendAllowance)
	testkit.Must(t, testkit.ErrorOf(n.From(honest).Authenticate(t.Context(), n.a.Add("Steve").Login+"#a", testkit.Password)))
	n.firstLogins(3, n.b)
}

func TestA429HoldsUpOnlyWhatItIsAbout(t *testing.T) {
	n := start(t)
	tooFast := testkit.Respond(http.StatusTooManyRequests, "{}")
	n.a.Override(tooFast, testkit.RouteAuth)
	testkit.WantStatus(t, testkit.ErrorOf(n.From(abuser).Authenticate(t.Context(), "evil#a", "wrong")), http.StatusServiceUnavailable)
	testkit.Must(t, testkit.ErrorOf(n.From(honest).Profile(t.Context(), n.a.Add("Alex").ID)))

	n.a.Override(tooFast, testkit.RouteProfile, testkit.RouteHasJoined)
	_, _ = n.From(abuser).Profile(t.Context(), profile.RandomID())
	_, _ = n.From(abuser).HasJoined(t.Context(), "Nobody", "1")
	n.a.Override(nil, testkit.RouteProfile, testkit.RouteHasJoined)
	n.firstLogins(40, n.b) // each with a no from the backend that is now rationed
}

func TestALoginOutlastsAMomentsLimit(t *testing.T) {
	n := start(t)
	n.a.Override(func(w http.ResponseWriter, _ *http.Request) {
		n.a.Override(nil, testkit.RouteHasJoined)
		w.WriteHeader(http.StatusTooManyRequests)
	}, testkit.RouteHasJoined)
	n.firstLogins(1, n.a)
}

func TestA429IsNotHeldAgainstTheGameServer(t *testing.T) {
	n := start(t)
	n.a.Override(testkit.Respond(http.StatusTooManyRequests, "{}"), testkit.RouteHasJoined)
	_, _ = n.From(abuser).HasJoined(t.Context(), "Nobody", "1")
	atOnce(8, func(int) { _, _ = n.From(honest).HasJoined(t.Context(), "Alex", profile.MadeUpServerID()) })
	n.a.Override(nil, testkit.RouteHasJoined)
	n.firstLogins(1, n.a)
}

func TestABackendsFailureIsNoWrongPassword(t *testing.T) {
	n := start(t)
	for i := range 12 {
		n.a.Override(testkit.Page(http.StatusBadGateway), testkit.RouteAuth)
		login := n.a.Add(profile.Name(fmt.Sprint("Real", i))).Login + "#a"
		testkit.WantStatus(t, testkit.ErrorOf(n.From(honest).Authenticate(t.Context(), "x"+login, testkit.Password)),
			http.StatusServiceUnavailable)
		n.a.Override(nil, testkit.RouteAuth)
		testkit.Must(t, testkit.ErrorOf(n.From(honest).Authenticate(t.Context(), login, testkit.Password)))
	}
}

func hundredNames(prefix int) (names []profile.Name) {
	for i := range 100 {
		names = append(names, profile.Name(fmt.Sprint("n", prefix, "_", i)))
	}
	return names
}

func TestNoHeaderSkipsTheCacheTheBatchesOrTheCharge(t *testing.T) {
	n := start(t)
	for i := range 5 {
		_, _ = n.From(abuser, caller.ViaHeader, fmt.Sprint("x", i)).Names(t.Context(), hundredNames(i)...)
	}
	n.wantLimited(limit.Lookups)
	if sent := len(n.a.Received(testkit.RouteNames)); sent > 45 {
		t.Errorf("%d requests went upstream", sent)
	}
	before := len(n.b.Received(testkit.RouteProfile))
	id := n.b.Add("Alex").ID
	for i := range 3 {
		testkit.Must(t, testkit.ErrorOf(n.From(honest, caller.ViaHeader, fmt.Sprint("x", i)).Profile(t.Context(), id)))
	}
	testkit.Equal(t, "requests for one UUID", len(n.b.Received(testkit.RouteProfile))-before, 1)
}

func TestLookupsLeaveABackendsAllowanceToLogins(t *testing.T) {
	n := start(t)
	n.a.Limit(70, testkit.RouteProfile, testkit.RouteNames)
	for range 100 {
		_, _ = n.From(abuser).Profile(t.Context(), profile.RandomID())
	}
	n.wantLimited(limit.BackendAllowance)
	testkit.WantStatus(t, testkit.ErrorOf(n.From(honest).Profile(t.Context(), profile.RandomID())), http.StatusNoContent)
	n.firstLogins(12, n.b)
}

func TestARefusedPlayerCannotUseUpTheAllowance(t *testing.T) {
	n := start(t)
	n.a.Add("Alex")
	n.b.Add("Alex")
	n.MustLogIn(n.a, "Alex")
	n.a.Limit(70, testkit.RouteProfile, testkit.RouteNames)
	for range 100 { // through the game server that everyone uses
		_, _ = n.From(honest).HasJoined(t.Context(), "Alex", n.b.Join("Alex"))
	}
	n.firstLogins(12, n.b)
}

func TestMadeUpLoginsAreRationedOnceABackendLimitsThem(t *testing.T) {
	n := start(t)
	madeUp := func(count int) {
		for range count {
			_, _ = n.From(abuser).HasJoined(t.Context(), "Nobody", profile.MadeUpServerID())
		}
	}
	n.a.Limit(50, testkit.RouteHasJoined)
	madeUp(50)
	testkit.Equal(t, "refusals while nothing is short", n.Metric("yggate_limited_total"), 0)
	madeUp(1)
	n.a.Limit(40, testkit.RouteHasJoined) // what it has earned back
	madeUp(100)
	testkit.WantStatus(t, testkit.ErrorOf(n.From(abuser).HasJoined(t.Context(), "Nobody", "1")), http.StatusServiceUnavailable)
	n.firstLogins(20, n.a)
}

func TestAStrangersMadeUpLoginsNeverReachABackendsLimit(t *testing.T) {
	n := start(t)
	n.firstLogins(1, n.a)
	n.a.Limit(60, testkit.RouteHasJoined)
	n.b.Override(testkit.Respond(http.StatusInternalServerError, ""), testkit.RouteHasJoined) // which makes none of them free
	atOnce(200, func(i int) {
		ctx, hangUp := context.WithTimeout(t.Context(), time.Duration(i+1)*20*time.Millisecond)
		defer hangUp()
		_, _ = n.From(abuser).HasJoined(ctx, []profile.Name{"Nobody", "Newa0"}[i%2], profile.MadeUpServerID())
	})
	n.wantLimited(limit.MadeUpLogins)
	n.firstLogins(20, n.a)
	testkit.Equal(t, "429s", n.Metric("yggate_backend_requests_total", `outcome="rate_limited"`), 0)
}

func TestAGameServerIsRememberedOverARestart(t *testing.T) {
	n := start(t)
	n.firstLogins(1, n.a)
	testkit.Eventually(t, "it is noted", func() bool { return testkit.ErrorOf(n.Store.TTLStore().Get(t.Context(), "game server")) == nil })
	n.Gateway = n.Restart()
	bots := func(from int) (err error) {
		for range 20 {
			_, err = n.From(from).HasJoined(t.Context(), "Newa0", profile.MadeUpServerID())
		}
		return err
	}
	testkit.WantStatus(t, bots(abuser), http.StatusServiceUnavailable)
	testkit.WantStatus(t, bots(honest), http.StatusNoContent)
}

func TestARushGetsInWhileOnePlayersRepeatedLoginIsRationed(t *testing.T) {
	n := start(t)
	n.firstLogins(20, n.a)
	n.a.Override(testkit.Respond(http.StatusTooManyRequests, "{}"), testkit.RouteHasJoined)
	_, _ = n.From(abuser).HasJoined(t.Context(), "Nobody", "1")
	n.a.Override(func(w http.ResponseWriter, r *http.Request) {
		time.Sleep(20 * time.Millisecond) // so that the rush is under way at once
		n.a.Answer(w, r)
	}, testkit.RouteHasJoined)
	for range 30 {
		_, _ = n.From(abuser).HasJoined(t.Context(), "Newa0", n.a.Join("Newa0"))
	}
	n.wantLimited(limit.BackendAllowance)
	atOnce(19, func(i int) {
		name := profile.Name(fmt.Sprint("Newa", i+1))
		if _, err := n.From(honest).HasJoined(t.Context(), name, n.a.Join(name)); err != nil {
			t.Error(err)
		}
	})
}

func TestANewGameServerIsClearedByOnePlayer(t *testing.T) {
	n := start(t)
	n.firstLogins(30, n.a)
	const rushed, flooded = 3, 4
	atOnce(30, func(i int) {
		name := profile.Name(fmt.Sprint("Newa", i))
		if _, err := n.From(rushed).HasJoined(t.Context(), name, n.a.Join(name)); err != nil {
			t.Error(err)
		}
	})
	bots := func() (err error) {
		for range 20 {
			_, err = n.From(flooded).HasJoined(t.Context(), "Bot", profile.MadeUpServerID())
		}
		return err
	}
	testkit.WantStatus(t, bots(), http.StatusServiceUnavailable)
	testkit.Must(t, testkit.ErrorOf(n.From(flooded).HasJoined(t.Context(), "Newa0", n.a.Join("Newa0"))))
	testkit.WantStatus(t, bots(), http.StatusNoContent)
}

// isQueued reports whether a goroutine that runs the named function is waiting in a Queue.
// The store keeps its queue private, so this reads the goroutines' stack traces.
func isQueued(function string) bool {
	var stacks strings.Builder
	_ = pprof.Lookup("goroutine").WriteTo(&stacks, 2) // Writing to a strings.Builder cannot fail.
	for stack := range strings.SplitSeq(stacks.String(), "\n\n") {
		if strings.Contains(stack, "[select") && strings.Contains(stack, "limit.(*Queue).enter") && strings.Contains(stack, function) {
			return true
		}
	}
	return false
}

func TestAFirstLoginPassesAFloodOfChanges(t *testing.T) {
	n := start(t)
	n.AddAccount("eve", "Eve")
	session, err := n.From(abuser).Authenticate(t.Context(), "eve", testkit.Password)
	testkit.Must(t, err)
	// Keep one write open, so that all the others have to queue and their order can be observed.
	held, release := make(chan struct{}), make(chan struct{})
	var running sync.WaitGroup
	running.Go(func() { _ = n.Store.Write(t.Context(), func(*store.Tx) error { close(held); <-release; return nil }) })
	<-held
	const flood = 200
	var hidden atomic.Int32
	running.Go(func() {
		atOnce(flood, func(int) {
			testkit.Send(t, testkit.Request{
				Method: http.MethodDelete, URL: n.URL + "/minecraftservices/minecraft/profile/capes/active", Token: session.AccessToken,
			})
			hidden.Add(1)
		})
	})
	testkit.Eventually(t, "the flood waits", func() bool { return n.Metric("yggate_cache_requests_total", `cache="tokens"`) >= flood })
	var ahead int32
	running.Go(func() {
		_ = n.Store.Write(caller.ForLogin(t.Context()), func(*store.Tx) error { ahead = hidden.Load(); return nil })
	})
	testkit.Eventually(t, "the login waits", func() bool { return isQueued(t.Name()) })
	close(release)
	running.Wait()
	if ahead > flood/4 {
		t.Errorf("%d changes went first", ahead)
	}
	n.firstLogins(1, n.b)
}

func TestAGameServerKeepsItsConnectionInAFloodOfOthers(t *testing.T) {
	t.Parallel()
	server := httptest.NewUnstartedServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		_, _ = io.Copy(io.Discard, r.Body)
	}))
	series := metrics.New()
	server.Config.ConnState = limit.NewConnLimiter(limit.NewMeter(limit.Connections, series), 16).Track
	server.Start()
	defer server.Close()
	dial := func(source, request string) net.Conn {
		conn, err := (&net.Dialer{LocalAddr: &net.TCPAddr{IP: net.ParseIP(source)}}).Dial("tcp", server.Listener.Addr().String())
		if err != nil && source != "127.0.0.1" {
			t.Skip("this machine cannot send from a second loopback address:", err)
		}
		testkit.Must(t, err)
		t.Cleanup(func() { _ = conn.Close() })
		testkit.Must(t, testkit.ErrorOf(io.WriteString(conn, request)))
		return conn
	}
	const get = "GET / HTTP/1.1\r\nHost: x\r\n\r\n"
	answered := func(conn net.Conn) {
		response, err := http.ReadResponse(bufio.NewReader(conn), nil)
		testkit.Must(t, err)
		testkit.Must(t, response.Body.Close())
	}
	idle := dial("127.0.0.1", get)
	answered(idle)
	var flood []net.Conn
	for range 64 {
		flood = append(flood, dial("127.0.0.2", "POST / HTTP/1.1\r\nHost: x\r\nContent-Length: 9\r\n\r\n"))
	}
	answered(dial("127.0.0.1", get))
	answered(dial("127.0.0.2", get)) // as through a proxy that the flood also uses
	testkit.Must(t, testkit.ErrorOf(io.WriteString(idle, get)))
	answered(idle)
	for _, conn := range flood {
		_ = conn.Close()
	}
}
