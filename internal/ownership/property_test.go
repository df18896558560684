package ownership_test

import (
	"cmp"
	"flag"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
)

var (
	firstSeed = flag.Uint64("roster.seed", 1, "the seed of the first run; each later run takes the next")
	runs      = flag.Uint64("roster.runs", 3, "runs on each database")
	steps     = flag.Int("roster.steps", 60, "steps in each run")
)

// TestOwnershipProperties sends random operations over HTTP, alone, late or racing. After each step,
// some order of those that succeeded must be lawful in the model, and give what the gateway shows.
// A seed fixes the operations, until a race is won differently. A failure prints them all.
func TestOwnershipProperties(t *testing.T) {
	t.Run("sqlite", func(t *testing.T) { runSeeds(t, func() config.Secret { return config.Default().Database }) })
	t.Run("postgres", func(t *testing.T) {
		postgres := servers.StartPostgres(t)
		runSeeds(t, func() config.Secret { return config.Secret(postgres.NewDatabase()) })
	})
}

// shortSteps limits the test to one short run under -short.
const shortSteps = 12

func runSeeds(t *testing.T, database func() config.Secret) {
	runs, steps := *runs, *steps
	if testing.Short() {
		runs, steps = min(runs, 1), min(steps, shortSteps)
	}
	succeeded := map[string]int{}
	for seed := *firstSeed; seed < *firstSeed+runs; seed++ {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			w := newWorld(t, seed, database())
			for range steps {
				for _, op := range w.step() {
					if op.outcome.ok {
						succeeded[op.kind]++
					}
				}
			}
		})
	}
	t.Log("succeeded:", succeeded)
}

// outcome is what a request was answered.
type outcome struct {
	testkit.Reply
	ok bool
	// profile and token are those that the request gave, if any.
	profile profile.ID
	token   secret.Token
}

// operation is a request that is ready to send.
type operation struct {
	kind, details string
	send          func() outcome
	// apply does it to the model, or says why it must be refused.
	apply func(*model, outcome) error
	// told, unless it is nil, checks what the reply says.
	told replyCheck
	// offered is whether the portal has just offered it.
	offered bool
	// mayFail is for one that needs a free name or UUID, which the model cannot tell.
	mayFail bool
	// readsBack is for one whose reply is read after the commit, and so is 404 if a rival has undone it.
	readsBack bool
	// hashes is whether a password is hashed first. alone keeps it out of races.
	hashes, alone bool

	outcome outcome
}

func isSlow(op *operation) bool { return op.hashes }

func (op *operation) on(m *model) (*model, error) {
	next := m.clone()
	return next, cmp.Or(op.apply(next, op.outcome), next.sound())
}

func (w *world) step() []*operation {
	ops := w.draw()
	if w.previewed {
		if now := w.look(); now.raw != w.seen.raw {
			w.fail("a preview changed\n%s\ninto\n%s", w.seen.raw, now.raw)
		}
	}
	w.send(ops)

	w.seen = w.look()
	w.judge(ops, w.tryLogins())
	w.seen = w.look() // a login may take a name back
	return ops
}

// draw prepares a step. Some operations are held back, like a page that is left open.
func (w *world) draw() (ops []*operation) {
	w.previewed, w.focus = false, w.drawSubject()
	count := pick(w, []int{1, 1, 1, 2, 2, 3})
	for len(ops) < count {
		op := w.drawOperation(slices.ContainsFunc(ops, isSlow))
		switch {
		case op == nil || op.alone && count > 1:
		case !op.alone && w.chance(10):
			op, w.held = w.held, op
			if op != nil {
				op.offered, op.details = false, op.details+" (late)"
				ops = append(ops, op)
			}
		default:
			ops = append(ops, op)
		}
	}
	return ops
}

// send spreads the quick operations of a race over the time that the slow ones take.
func (w *world) send(ops []*operation) {
	w.racing.Store(len(ops) > 1)
	defer w.racing.Store(false)
	spread := upstreamLag
	if slices.ContainsFunc(ops, isSlow) {
		spread += w.hashTime
	}
	var sent sync.WaitGroup
	for _, op := range ops {
		delay := time.Duration(w.rand.Float64() * float64(spread))
		sent.Go(func() {
			if len(ops) > 1 && !op.hashes {
				time.Sleep(delay)
			}
			op.outcome = op.send()
		})
	}
	sent.Wait()
	var lines []string
	for _, op := range ops {
		lines = append(lines, fmt.Sprintf("%s %s: %s", op.kind, op.details, op.outcome))
	}
	w.history = append(w.history, strings.Join(lines, "\n     racing "))
	if w.t.Failed() || slices.ContainsFunc(ops, func(op *operation) bool { return op.outcome.Status >= http.StatusInternalServerError }) {
		w.fail("a request broke down")
	}
}

// judge keeps the models that explain the step. A race can leave several, until a later step tells them apart.
func (w *world) judge(ops []*operation, logins func(*model) error) {
	kept, objections := map[string]*model{}, map[string]bool{}
	for _, before := range w.possible {
		consider := func(after *model, err error) {
			if err == nil {
				err = cmp.Or(w.seen.matches(after), logins(after), checkReply(ops, before, after), w.seen.explains(after))
			}
			if err != nil {
				objections[err.Error()] = true
			} else {
				kept[fmt.Sprint(*after)] = after
			}
		}
		if op := ops[0]; len(ops) == 1 && !op.outcome.ok {
			_, forbidden := op.on(before)
			consider(before, cmp.Or(
				require(!op.offered, "the portal offered what it then refused"),
				require(forbidden != nil || op.mayFail, "rule 4: a lawful request was refused"),
			))
		} else {
			eachOrder(before, ops, consider)
		}
	}
	if len(kept) == 0 {
		w.fail("no order of the last step explains it:\n%s", strings.Join(slices.Sorted(maps.Keys(objections)), "\n"))
	}
	w.possible = slices.Collect(maps.Values(kept))
}

// eachOrder is rule 1: racing operations act as if each came whole, one after another, and a refused one not at all.
func eachOrder(m *model, ops []*operation, consider func(*model, error)) {
	if len(ops) == 0 {
		consider(m, nil)
	}
	for at, op := range ops {
		rest := slices.Delete(slices.Clone(ops), at, at+1)
		if !op.outcome.ok {
			eachOrder(m, rest, consider)
			if !op.readsBack || op.outcome.Status != http.StatusNotFound {
				continue
			}
		}
		if next, err := op.on(m); err != nil {
			consider(nil, fmt.Errorf("%s must be refused: %w", op.kind, err))
		} else {
			eachOrder(next, rest, consider)
		}
	}
}

func checkReply(ops []*operation, before, after *model) error {
	if op := ops[0]; len(ops) == 1 && op.outcome.ok && op.told != nil {
		return op.told(before, after, op.outcome)
	}
	return nil
}
