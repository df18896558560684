package ownership_test

import (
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
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
)

var (
	firstSeed = flag.Uint64("ownership.seed", 1, "the seed of the first run; each later run takes the next")
	runs      = flag.Uint64("ownership.runs", 4, "runs on SQLite; PostgreSQL gets a quarter as many")
	steps     = flag.Int("ownership.steps", 40, "steps in each run")
)

// TestOwnershipProperties sends random operations over HTTP. An operation runs alone, races with others, or is sent long
// after its page was opened. After each step, the model must allow the successful operations in some order, and that
// order must give the state that the gateway shows. Every player then logs in, and must get what was announced.
//
// A seed determines the operations until a race ends differently. A failure prints all the operations of its run.
func TestOwnershipProperties(t *testing.T) {
	t.Run("sqlite", func(t *testing.T) { runSeeds(t, *runs, func() config.Secret { return config.Default().Database }) })
	t.Run("postgres", func(t *testing.T) {
		postgres := servers.StartPostgres(t)
		// A run is several times slower here, because every check is a network round trip.
		runSeeds(t, max(*runs/4, 1), func() config.Secret { return config.Secret(postgres.NewDatabase()) })
	})
}

// shortSteps limits the test to one short run under -short.
const shortSteps = 12

func runSeeds(t *testing.T, runs uint64, database func() config.Secret) {
	steps := *steps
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

// outcome is the reply to a request.
type outcome struct {
	testkit.Reply
	ok bool
	// profile and token are what the request created or logged in as, if anything.
	profile profile.ID
	token   secret.Token
	// code is the error of an operation that calls a service directly.
	code fault.Code
}

// operation is a request that is ready to send.
type operation struct {
	kind, details string
	send          func() outcome
	// apply runs the operation on the model, which records a violation if the gateway must refuse it.
	apply func(*model, outcome)
	// checkReply and checkAlone may be nil. They run only if the operation did not race, and checkReply only if it succeeded.
	checkReply replyCheck
	checkAlone func(outcome)
	// offered is whether the portal has just offered the operation.
	offered   bool
	announced announcements
	// mayFail is true if the operation needs a free name or UUID, which the model cannot check.
	mayFail bool
	// readsBack is true if the reply is read after the commit. It is 404 if a racing operation has undone the change.
	readsBack bool
	// hashes is true if the gateway hashes a password first, which makes the operation slow.
	hashes bool
	// alone is true if the operation must not race or be sent late.
	alone bool

	outcome outcome
}

func isSlow(op *operation) bool { return op.hashes }

func (op *operation) on(m *model) *model {
	return m.after(func(next *model) { op.apply(next, op.outcome) })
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
	logins := w.tryLogins()
	w.judge(ops, logins)
	if op := ops[0]; len(ops) == 1 && op.checkAlone != nil {
		op.checkAlone(op.outcome)
	}
	if op := ops[0]; len(ops) == 1 && op.outcome.ok {
		w.checkAnnouncements(op.announced, logins.ofIdentities)
	}
	w.seen = w.look() // A login may have changed a name.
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
				op.offered, op.announced, op.details = false, nil, op.details+" (late)"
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
		w.fail("a request failed with a server error")
	}
}

// judge keeps the models that explain the step. A race can leave several, until a later step tells them apart.
func (w *world) judge(ops []*operation, logins logins) {
	kept, violations := map[string]*model{}, map[string]bool{}
	for _, before := range w.possible {
		for _, after := range results(before, ops) {
			w.seen.compare(after)
			logins.compare(after)
			if op := ops[0]; len(ops) == 1 && op.outcome.ok && op.checkReply != nil {
				op.checkReply(before, after, op.outcome)
			}
			if after.violation != "" {
				violations[after.violation] = true
			} else {
				kept[fmt.Sprint(*after)] = after
			}
		}
	}
	if len(kept) == 0 {
		w.fail("no order of the last step explains it:\n%s", strings.Join(slices.Sorted(maps.Keys(violations)), "\n"))
	}
	w.possible = slices.Collect(maps.Values(kept))
}

// results returns each model that a step could have led to.
func results(before *model, ops []*operation) []*model {
	op := ops[0]
	if len(ops) > 1 || op.outcome.ok {
		return eachOrder(before, ops)
	}
	unchanged := before.clone()
	unchanged.require(!op.offered, "the portal offered what it then refused")
	unchanged.require(op.mayFail || op.on(before).violation != "", "rule 4: the gateway refused what the rules allow")
	return []*model{unchanged}
}

// eachOrder implements rule 1. Racing operations act as if they ran one after another, and a refused operation has no effect.
func eachOrder(m *model, ops []*operation) (found []*model) {
	if len(ops) == 0 {
		return []*model{m.clone()}
	}
	for at, op := range ops {
		rest := slices.Delete(slices.Clone(ops), at, at+1)
		if !op.outcome.ok {
			found = append(found, eachOrder(m, rest)...)
			if !op.readsBack || op.outcome.Status != http.StatusNotFound {
				continue
			}
		}
		next := op.on(m)
		if next.violation != "" {
			next.violation = op.kind + " must be refused: " + next.violation
			found = append(found, next)
		} else {
			found = append(found, eachOrder(next, rest)...)
		}
	}
	return found
}
