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

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

const (
	// site is open to all, and reserves its names in some runs. club has an allowlist and offline UUIDs, and is sometimes removed.
	site, club profile.Backend = "site", "club"
	// upstreamLag widens the gap between a request's checks and its write, during a race.
	upstreamLag               = 5 * time.Millisecond
	root        profile.Login = "root"
)

// There are few names, so that they often clash.
var (
	localNames    = []profile.Name{"Ann", "Di", "Ed", "Flo", "FLO", "Gus", "Hal", "Ivy"}
	upstreamNames = []profile.Name{"Ann", "Bob", "Cy", "Di", "Ed", "Jo", "Kim"}
)

type upstreamPlayer struct {
	identityKey
	name  profile.Name
	login profile.Login
	at    *testkit.Upstream
}

// world is one run: a gateway, its backends and players, and the models of its state.
type world struct {
	t        *testing.T
	rand     *rand.Rand
	g        *testkit.Gateway
	players  []*upstreamPlayer
	backends []config.Backend
	// These are the settings that differ between runs.
	offline, refusesClashes, reservesNames bool

	hashTime time.Duration
	racing   atomic.Bool

	adminToken secret.Token
	admin      browser
	kept       kept

	// possible lists the models that explain all steps so far.
	possible []*model
	seen     view
	// focus is the subject of the current step, and held is an operation that a later step sends.
	focus subject
	held  *operation
	// previewed is true if the current step has opened a page that must change nothing.
	previewed bool
	serial    int
	history   []string
}

func newWorld(t *testing.T, seed uint64, database config.Secret) *world {
	w := &world{t: t, rand: rand.New(rand.NewPCG(seed, 0)), offline: seed%2 == 0, possible: []*model{new(model).clone()}}
	w.kept.browsers = map[profile.Login]browser{}
	w.refusesClashes, w.reservesNames = seed%4 < 2, seed%5 >= 3
	w.backends = []config.Backend{w.startUpstream(site, "Ann", "Bob", "Cy"), w.startUpstream(club, "Ann", "Di")}
	w.backends[0].ReserveNames = w.reservesNames
	w.g = testkit.StartGateway(t, testkit.With(slices.Clone(w.backends)...), func(cfg *config.Config) {
		cfg.Database, cfg.Portal.Enabled, cfg.Accounts.Registration = database, true, config.RegistrationPlayers
		cfg.Accounts.RegistrationsPerHour, cfg.Accounts.MaxProfiles, cfg.Accounts.MaxTokens = 0, maxProfiles, 1000
		if w.offline {
			cfg.Accounts.UUIDs = config.LocalOffline
		}
		if !w.refusesClashes {
			cfg.OnNameClash = config.ClashRename
		}
	})
	var err error
	token, err := w.g.Accounts.IssueToken(t.Context(), account.WithoutSession, "test", store.AllScopes, 0)
	testkit.Must(t, err)
	w.adminToken = token.Code
	_, err = w.g.Accounts.Create(t.Context(), account.WithoutSession, root, testkit.Password, true)
	testkit.Must(t, err)
	began := time.Now()
	w.enter(w.openBrowser(""), "/login", root, form{"password": string(testkit.Password)})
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
		w.players = append(w.players, &upstreamPlayer{identityKey{Backend: name, ID: id}, player, profile.Login(player), at})
	}
	at.Override(func(reply http.ResponseWriter, r *http.Request) {
		if w.racing.Load() {
			time.Sleep(upstreamLag)
		}
		at.Answer(reply, r)
	})
	return at.Backend(func(b *config.Backend) { b.LauncherLogin, b.Allowlist = true, name == club })
}

// isReserved reports whether site reserves a player's name for another player.
func (w *world) isReserved(p *upstreamPlayer) bool {
	isOwner := func(other *upstreamPlayer) bool { return other != p && other.Backend == site && other.name == p.name }
	return w.reservesNames && slices.ContainsFunc(w.players, isOwner)
}

func (w *world) fail(format string, args ...any) {
	w.t.Helper()
	var history strings.Builder
	for at, step := range w.history {
		fmt.Fprintf(&history, "%4d %s\n", at+1, step)
	}
	w.t.Fatalf("\n%s\n%s", &history, fmt.Sprintf(format, args...))
}

// model returns one of the possible models, which is good enough for choosing the next operation.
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
	player  *upstreamPlayer
}

func (s subject) String() string {
	return fmt.Sprintf("[%s, %s %.6s, %s:%s]", s.login, s.profile.Name, s.profile.ID, s.player.Backend, s.player.name)
}

func (w *world) drawSubject() (s subject) {
	m := w.model()
	s.login = pick(w, slices.Sorted(maps.Keys(m.accounts)))
	s.profile = pickMostly(w, w.seen.profiles, 70, func(p seenProfile) bool { return m.owns(s.login, p.ID) }).Ref
	identities := m.identitiesOf(s.profile.ID)
	s.player = pickMostly(w, w.players, 40, func(p *upstreamPlayer) bool { return slices.Contains(identities, p.identityKey) })
	// Prefer two rare states: a banned profile, and a profile that only one link can reach.
	if banned := pick(w, w.seen.bans); w.chance(20) && m.has(banned.ID) {
		s.profile = banned
	}
	for _, p := range w.players {
		i := m.identities[p.identityKey]
		isOnlyLink := i.playsAs != i.original && m.profiles[i.playsAs].owner == "" && len(m.identitiesOf(i.playsAs)) == 1
		if isOnlyLink && w.chance(60) {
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
	{24, (*world).register}, {4, (*world).registerBySSO}, {60, (*world).signIn}, {3, (*world).startLauncher}, {18, (*world).logIn},
	{56, (*world).choose}, {18, (*world).pair}, {10, (*world).unlinkVerified}, {16, (*world).unlinkOwn}, {24, (*world).reactivate},
	{8, (*world).addOwn}, {6, (*world).renameOwn}, {5, (*world).deleteOwnProfile},
	{12, (*world).upload}, {1, (*world).changePassword}, {2, (*world).deleteOwnAccount},
	{14, (*world).link}, {10, (*world).unlink}, {4, (*world).add}, {3, (*world).rename}, {3, (*world).setSkin},
	{6, (*world).ban}, {4, (*world).banIdentity}, {16, (*world).unban}, {14, (*world).expire}, {16, (*world).allow}, {1, (*world).disallow},
	{2, (*world).lock}, {60, (*world).unlock}, {10, (*world).setPassword}, {5, (*world).deleteProfile}, {3, (*world).deleteAccount},
	{24, (*world).switchClub}, {12, (*world).renameAtBackend},
}

// spoilers can invalidate what a slow request has already checked.
var spoilers = []preparer{(*world).lock, (*world).lock, (*world).ban, (*world).link, (*world).deleteAccount}

// drawOperation returns nil if the operation that it drew has nothing to work on. The operations of one step usually share a subject.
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
