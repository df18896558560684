package ownership_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/localauth"
)

const (
	// site is open to all. club has an allowlist, and offline UUIDs.
	site, club profile.Backend = "site", "club"
	// upstreamLag widens the gap between a request's checks and its write, during a race.
	upstreamLag               = 5 * time.Millisecond
	root        profile.Login = "root"
)

// Few names, so that they collide with each other and with the backends' players.
var localNames = []profile.Name{"Ann", "Di", "Ed", "Flo", "FLO", "Gus", "Hal", "Ivy"}

type upstreamPlayer struct {
	identityKey
	name profile.Name
	at   *testkit.Upstream
}

// world is one run: a gateway, the people who use it, and what the model makes of that.
type world struct {
	t        *testing.T
	rand     *rand.Rand
	g        *testkit.Gateway
	players  []upstreamPlayer
	offline  bool
	hashTime time.Duration
	racing   atomic.Bool

	adminToken secret.Token
	admin      browser
	// kept holds each account's latest browser and launcher, whether or not they still work.
	kept kept

	possible  []*model
	seen      view
	focus     subject
	held      *operation
	previewed bool
	serial    int
	history   []string
}

func newWorld(t *testing.T, seed uint64, database config.Secret) *world {
	w := &world{t: t, rand: rand.New(rand.NewPCG(seed, 0)), offline: seed%2 == 0, possible: []*model{new(model).clone()}}
	w.kept.browsers = map[profile.Login]browser{}
	open, listed := w.startUpstream(site, "Ann", "Bob", "Cy"), w.startUpstream(club, "Ann", "Di")
	w.g = testkit.StartGateway(t, testkit.With(open, listed), func(cfg *config.Config) {
		cfg.Database, cfg.Portal.Enabled, cfg.Accounts.Registration = database, true, config.RegistrationOpen
		cfg.Accounts.RegistrationsPerHour, cfg.Accounts.MaxProfiles, cfg.Accounts.MaxTokens = 0, maxProfiles, 1000
		if w.offline {
			cfg.Accounts.UUIDs = config.LocalOffline
		}
		if seed%4 >= 2 {
			cfg.OnNameClash = config.ClashRename
		}
	})
	var err error
	w.adminToken, _, err = w.g.Auth.IssuePass(t.Context(), store.AdminTokenSecret, "test", 0)
	testkit.Must(t, err)
	_, err = w.g.Auth.AddAccount(t.Context(), localauth.Credentials{Login: root, Password: testkit.Password}, true)
	testkit.Must(t, err)
	began := time.Now()
	w.enter("/login", root, form{"password": string(testkit.Password)})
	w.hashTime, w.admin, w.seen = time.Since(began), w.kept.browser(root), w.look()
	return w
}

func (w *world) startUpstream(name profile.Backend, players ...profile.Name) config.Backend {
	at := testkit.StartUpstream(w.t, name, testkit.Standard)
	for _, player := range players {
		id := profile.OfflineID(player)
		if name == site {
			id = profile.OfflineID(player + " at the site")
		}
		at.Put(testkit.Player{Ref: profile.Ref{ID: id, Name: player}, Login: profile.Login(player)})
		w.players = append(w.players, upstreamPlayer{identityKey{Backend: name, ID: id}, player, at})
	}
	at.Override(func(reply http.ResponseWriter, r *http.Request) {
		if w.racing.Load() {
			time.Sleep(upstreamLag)
		}
		at.Answer(reply, r)
	})
	return at.Backend(func(b *config.Backend) { b.LauncherLogin, b.Allowlist = true, name == club })
}

func (w *world) fail(format string, args ...any) {
	w.t.Helper()
	var history strings.Builder
	for at, step := range w.history {
		fmt.Fprintf(&history, "%4d %s\n", at+1, step)
	}
	w.t.Fatalf("\n%s\n%s", &history, fmt.Sprintf(format, args...))
}

// model returns one of the possible models, which is good enough to aim by.
func (w *world) model() *model { return w.possible[0] }

func (w *world) chance(percent int) bool { return w.rand.IntN(100) < percent }

func (w *world) next() int {
	w.serial++
	return w.serial
}

// pick returns zero if there is nothing to pick from.
func pick[T any](w *world, from []T) (picked T) {
	if len(from) > 0 {
		picked = from[w.rand.IntN(len(from))]
	}
	return picked
}

// pickMostly tends to pick what fits, so that most requests succeed and some test a guard.
func pickMostly[T any](w *world, from []T, percent int, fits func(T) bool) T {
	if fitting := slices.DeleteFunc(slices.Clone(from), func(v T) bool { return !fits(v) }); w.chance(percent) && len(fitting) > 0 {
		from = fitting
	}
	return pick(w, from)
}

// subject is whom an operation is about. The account and the profile are zero while there are none.
type subject struct {
	login   profile.Login
	profile profile.Ref
	player  upstreamPlayer
}

func (s subject) String() string {
	return fmt.Sprintf("[%s, %s %.6s, %s:%s]", s.login, s.profile.Name, s.profile.ID, s.player.Backend, s.player.name)
}

func (w *world) drawSubject() (s subject) {
	m := w.model()
	s.login = pick(w, slices.Sorted(maps.Keys(m.accounts)))
	s.profile = pickMostly(w, w.seen.profiles, 70, func(p seenProfile) bool { return m.owns(s.login, p.ID) == nil }).Ref
	s.player = pickMostly(w, w.players, 40, func(p upstreamPlayer) bool { return slices.Contains(m.people(s.profile.ID), p.identityKey) })
	// Rare states get more than their share: a banned profile, and one that hangs by a link.
	if banned := pick(w, w.seen.bans); w.chance(20) && m.has(banned.ID) == nil {
		s.profile = banned
	}
	for _, p := range w.players {
		if i := m.identities[p.identityKey]; i.playsAs != i.home && m.profiles[i.playsAs].owner == "" && len(m.people(i.playsAs)) == 1 &&
			w.chance(60) {
			s.player = p
		}
	}
	return s
}

type preparer func(*world, subject) *operation

var operations = []struct {
	weight  int
	prepare preparer
}{
	{24, (*world).register}, {60, (*world).signIn}, {3, (*world).startLauncher}, {18, (*world).logIn},
	{56, (*world).choose}, {20, (*world).unlinkOwn}, {24, (*world).bringBack}, {8, (*world).addOwn}, {6, (*world).renameOwn},
	{16, (*world).upload}, {1, (*world).changePassword}, {2, (*world).deleteOwnAccount},
	{14, (*world).link}, {10, (*world).unlink}, {4, (*world).add}, {3, (*world).rename}, {3, (*world).dress},
	{7, (*world).ban}, {16, (*world).unban}, {16, (*world).allow}, {1, (*world).disallow},
	{2, (*world).lock}, {60, (*world).unlock}, {1, (*world).setPassword}, {4, (*world).deleteProfile}, {1, (*world).deleteAccount},
}

// spoilers can take away what a request has already checked.
var spoilers = []preparer{(*world).lock, (*world).lock, (*world).ban, (*world).link, (*world).deleteAccount}

// drawOperation returns nil if the one that it drew has nothing to work on. Those of one step tend to share a subject.
func (w *world) drawOperation(againstSlow bool) *operation {
	var weighted []preparer
	for _, o := range operations {
		weighted = append(weighted, slices.Repeat([]preparer{o.prepare}, o.weight)...)
	}
	s := w.focus
	if againstSlow && w.chance(35) {
		weighted = spoilers
	} else if w.chance(25) {
		s = w.drawSubject()
	}
	op := pick(w, weighted)(w, s)
	if op != nil && op.details == "" {
		op.details = s.String()
	}
	return op
}
