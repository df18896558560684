package store

import (
	"errors"
	"fmt"
	"slices"
	"sync"
	"testing"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit/host"
)

// newcomersShareTransactions checks that clashes, inside a group or with stored profiles, do not split the group.
func newcomersShareTransactions(t *testing.T, fresh databases) {
	s := open(t, fresh(t))
	transactions := func() int64 {
		return got(one(t.Context(), s.Queries, scanValue[int64], `SELECT latest FROM change_counter`)).ok(t)
	}
	newcomer := func(id profile.ID, prefix string, n int) Newcomer {
		name := profile.Name(fmt.Sprint(prefix, n))
		p := &profile.Profile{Ref: profile.Ref{ID: id, Name: name}}
		who := profile.IdentityKey{Backend: "a", ID: profile.RandomID()}
		p.Attach(profile.Identity{IdentityKey: who, Home: id, Name: name, HoldsName: true})
		return Newcomer{Profile: p, Earlier: []profile.Backend{"b", "c"}}
	}
	const rounds = 10
	// Each round has two newcomers with one name, two with one UUID, one whose name is taken, and one without a conflict.
	var group []Newcomer
	for n := range rounds {
		must(t, s.AddNewcomer(t.Context(), newcomer(profile.RandomID(), "Old", n)))
		shared := profile.RandomID()
		group = append(group, newcomer(profile.RandomID(), "Same", n), newcomer(profile.RandomID(), "SAME", n),
			newcomer(shared, "TwinA", n), newcomer(shared, "TwinB", n),
			newcomer(profile.RandomID(), "old", n), newcomer(profile.RandomID(), "New", n))
	}
	waiting := func(holds func(*newcomerQueue) bool) func() bool {
		return func() bool {
			s.newcomers.mu.Lock()
			defer s.newcomers.mu.Unlock()
			return holds(&s.newcomers)
		}
	}
	host.Eventually(t, "the writer has stopped", waiting(func(q *newcomerQueue) bool { return !q.writing }))
	before, results := transactions(), make([]error, len(group))
	s.newcomers.writing = true // No writer starts until the whole group is waiting.
	var logins sync.WaitGroup
	for i, n := range group {
		logins.Go(func() { results[i] = s.AddNewcomer(t.Context(), n) })
	}
	host.Eventually(t, "every newcomer waits", waiting(func(q *newcomerQueue) bool { return len(q.waiting) == len(group) }))
	s.writeWaitingNewcomers()
	logins.Wait()

	for round := range slices.Chunk(results, len(group)/rounds) {
		for pair := range slices.Chunk(round[:4], 2) {
			equal(t, (pair[0] == nil) != (pair[1] == nil) && errors.Is(errors.Join(pair...), ErrUnmet), true)
		}
		equal(t, errors.Is(round[4], ErrUnmet), true)
		must(t, round[5])
	}
	equal(t, len(got(s.FindProfiles(t.Context(), ProfileFilter{}, Page{Limit: 100})).ok(t)), 4*rounds)
	equal(t, transactions()-before, 1)
}
