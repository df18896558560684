package account_test

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
	"github.com/yggate/yggate/localauth"
)

var (
	modelSeed  = flag.Uint64("account.seed", 1, "the seed of the model test's first run")
	modelRuns  = flag.Uint64("account.runs", 1, "how many seeds the model test runs on each database")
	modelSteps = flag.Int("account.steps", 250, "how many steps each run of the model test takes")
)

// TestCredentialsFollowTheRevocationTable applies random operations to real accounts and to a model, and compares
// every credential after each step. A step is one operation, an operation that another overtakes after it was
// authenticated, or two concurrent operations, whose result must match one of their two orders.
func TestCredentialsFollowTheRevocationTable(t *testing.T) {
	runSeeds := func(t *testing.T, database func() config.Secret) {
		steps := *modelSteps
		if testing.Short() {
			steps = min(steps, 50)
		}
		for seed := *modelSeed; seed < *modelSeed+*modelRuns; seed++ {
			t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) { newWorld(t, seed, database()).run(steps) })
		}
	}
	t.Run("sqlite", func(t *testing.T) {
		t.Parallel()
		runSeeds(t, func() config.Secret { return "" })
	})
	t.Run("postgres", func(t *testing.T) {
		if testing.Short() {
			t.Skip("starts PostgreSQL")
		}
		t.Parallel()
		postgres := servers.StartPostgres(t)
		runSeeds(t, func() config.Secret { return config.Secret(postgres.NewDatabase()) })
	})
}

// operation is a request that has been authenticated, but has not run yet.
type operation struct {
	name string
	run  func() error
	// expect changes the model and returns true if the operation should succeed in that state.
	expect func(*state) bool
}

type world struct {
	t      *testing.T
	g      *testkit.Gateway
	random *rand.Rand
	state  *state
	// accounts is indexed by userID.
	accounts []store.Account
	// created lists every credential that an operation may have created. Those from index checkFrom on, and the live
	// ones, are compared after the next step.
	created       []credential
	checkFrom     int
	secrets       sync.Map // credentialID to secret.Token
	recoveryCodes sync.Map // userID to the unused codes
	history       []string
	succeeded     map[string]int
}

func newWorld(t *testing.T, seed uint64, database config.Secret) *world {
	g := testkit.StartGateway(t, func(cfg *config.Config) { cfg.Database, cfg.Accounts.MaxTokens = database, 1000 })
	return &world{
		t: t, g: g, random: rand.New(rand.NewPCG(seed, 0)), state: &state{users: []user{{}}}, accounts: []store.Account{{}},
		succeeded: map[string]int{},
	}
}

func (w *world) run(steps int) {
	for range steps {
		w.replenish()
		for _, id := range w.existingUsers() { // The model leaves out the rate limit, which depends on the clock.
			w.g.Accounts.RefillChangeLimit(w.accounts[id].ID)
		}
		first := w.nextOperation()
		switch w.random.IntN(4) {
		case 0:
			w.step(w.nextOperation())
			w.step(first)
		case 1:
			w.step(first, w.nextOperation())
		default:
			w.step(first)
		}
	}
	if problem := w.compare(w.state, w.created); problem != "" {
		w.t.Fatal("at the end: ", problem)
	}
	w.t.Log("operations that succeeded: ", w.succeeded)
}

const usersAtOnce = 3

// replenish replaces deleted accounts.
func (w *world) replenish() {
	for len(w.existingUsers()) < usersAtOnce {
		admin, login := w.random.IntN(3) > 0, profile.Login(fmt.Sprint("user", len(w.accounts)))
		created, err := w.g.Accounts.Create(w.t.Context(), account.WithoutSession, login, testkit.Password, admin)
		testkit.Must(w.t, err)
		w.accounts = append(w.accounts, created)
		w.state.users = append(w.state.users, user{exists: true, admin: admin, password: string(testkit.Password)})
	}
}

func (w *world) existingUsers() (ids []userID) {
	for id, u := range w.state.users {
		if u.exists {
			ids = append(ids, userID(id))
		}
	}
	return ids
}

// step runs one operation, or two at the same time, and moves the model on.
func (w *world) step(operations ...operation) {
	errs := make([]error, len(operations))
	var running sync.WaitGroup
	for i, op := range operations {
		running.Go(func() { errs[i] = op.run() })
	}
	running.Wait()
	for i, op := range operations {
		w.history = append(w.history, fmt.Sprintf("%s (%d of %d): %v", op.name, i+1, len(operations), errs[i]))
		if errs[i] == nil {
			w.succeeded[strings.Fields(op.name)[0]]++
		} else if code, _ := fault.Describe(errs[i]); code == fault.Unavailable {
			w.t.Fatalf("%s: %v", op.name, errs[i])
		}
	}
	orders := [][]int{{0}}
	if len(operations) == 2 {
		orders = [][]int{{0, 1}, {1, 0}}
	}
	var problems []string
	for _, order := range orders {
		next, problem := w.state.clone(), ""
		for _, i := range order {
			if want := operations[i].expect(next); want != (errs[i] == nil) {
				problem = fmt.Sprintf("%s: the model expects success to be %t", operations[i].name, want)
			}
		}
		if problem == "" {
			problem = w.compare(next, slices.Concat(w.state.live, w.created[w.checkFrom:]))
		}
		if problem == "" {
			w.state, w.checkFrom = next, max(len(w.created)-4, 0)
			return
		}
		problems = append(problems, problem)
	}
	w.t.Fatalf("%s\nafter:\n%s", strings.Join(problems, "\nor: "), strings.Join(w.history[max(len(w.history)-25, 0):], "\n"))
}

// compare describes the first difference between a state and the gateway, or returns "".
func (w *world) compare(s *state, credentials []credential) string {
	for id, want := range s.users[1:] {
		stored, err := fault.Optional(w.g.Store.Account(w.t.Context(), w.accounts[id+1].ID))
		testkit.Must(w.t, err)
		address, err := fault.Optional(w.g.Store.AddressOf(w.t.Context(), w.accounts[id+1].ID))
		testkit.Must(w.t, err)
		secondFactor, err := w.g.Accounts.HasSecondFactor(w.t.Context(), w.accounts[id+1].ID)
		testkit.Must(w.t, err)
		got := user{!stored.ID.IsZero(), stored.Admin, stored.Locked, want.password, string(address), secondFactor}
		if got != want || (stored.PasswordHash == "") != (want.password == "") {
			return fmt.Sprintf("user %d is %+v, want %+v", id+1, got, want)
		}
	}
	for _, c := range credentials {
		want := s.has(c)
		if c.kind == resetLink {
			want = s.resetWorks(c)
		}
		if got := w.works(c); got != want {
			return fmt.Sprintf("%+v works: %t, want %t", c, got, want)
		}
	}
	return ""
}

func (w *world) secretOf(c credential) secret.Token {
	stored, _ := w.secrets.Load(c.id)
	token, _ := stored.(secret.Token)
	return token
}

// works reports whether the gateway still accepts a credential.
func (w *world) works(c credential) bool {
	ctx, code := w.t.Context(), w.secretOf(c)
	var err error
	switch c.kind {
	case portalSession:
		_, err = w.g.Auth.Visitor(ctx, code)
	case launcherSession:
		_, err = w.g.Auth.Inspect(ctx, localauth.Bearer{AccessToken: code})
	case launcherPassword:
		_, err = w.g.Store.StoredSecret(ctx, store.LauncherPasswordSecret, w.launcherPasswordDigest(c))
	case resetLink:
		_, err = w.g.Accounts.CheckSecret(ctx, store.ResetSecret, code)
	case addressLink:
		_, err = account.ProposedAddress(ctx, w.g.Store.Queries, w.accounts[c.owner].ID, code)
	case ssoIdentity:
		_, err = w.g.Store.SSOIdentity(ctx, ssoKey(c))
	case invite:
		_, err = w.g.Accounts.CheckSecret(ctx, store.InviteSecret, code)
	case adminToken:
		_, err = w.g.Store.AdminToken(ctx, code.Digest(), store.ScopeAccounts)
	}
	if err != nil && !errors.Is(err, fault.NotFound) && !errors.Is(err, fault.BadToken) && !errors.Is(err, fault.BadInvite) {
		w.t.Fatalf("checking %+v: %v", c, err)
	}
	return err == nil
}

func (w *world) launcherPasswordDigest(c credential) secret.Digest {
	return (secret.Token(w.accounts[c.owner].ID.String()) + w.secretOf(c)).Digest()
}

func ssoKey(c credential) store.OutsideKey {
	return store.OutsideKey{Issuer: "https://sso.example", Subject: store.Subject(fmt.Sprint(c.id))}
}
