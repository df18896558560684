package store

import (
	"errors"
	"fmt"
	"sync"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit/host"
)

func TestWaitingNewcomersShareTransactions(t *testing.T) {
	t.Parallel()
	s := open(t, &config.Config{DataDir: t.TempDir()})
	transactions := func() int64 {
		return got(one(t.Context(), s.Queries, scanValue[int64], `SELECT latest FROM change_counter`)).ok(t)
	}
	const count = 64
	before, results := transactions(), make([]error, count)
	s.newcomers.writing = true // No writer starts until the whole group is waiting.
	var logins sync.WaitGroup
	for i := range count {
		id, name := profile.RandomID(), profile.Name(fmt.Sprint("New", max(i, 1))) // The first two have one name.
		p := &profile.Profile{Ref: profile.Ref{ID: id, Name: name}}
		p.Attach(profile.Identity{IdentityKey: profile.IdentityKey{Backend: "a", ID: id}, Home: id, Name: name, HoldsName: true})
		logins.Go(func() { results[i] = s.AddNewcomer(t.Context(), Newcomer{Profile: p}) })
	}
	host.Eventually(t, "every newcomer waits", func() bool {
		s.newcomers.mu.Lock()
		defer s.newcomers.mu.Unlock()
		return len(s.newcomers.waiting) == count
	})
	s.writeWaitingNewcomers()
	logins.Wait()

	equal(t, errors.Is(results[0], ErrUnmet) != errors.Is(results[1], ErrUnmet), true)
	must(t, errors.Join(results[2:]...))
	equal(t, len(got(s.FindProfiles(t.Context(), ProfileFilter{}, Page{Limit: 2 * count})).ok(t)), count-1)
	if used := transactions() - before; used > 6 { // One conflict costs one transaction for each halving of the group.
		t.Errorf("%d newcomers took %d transactions", count, used)
	}
}
