package store

import (
	"context"
	"errors"
	"fmt"
	"net/netip"
	"sync"
	"testing"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit/host"
	"github.com/yggate/yggate/internal/testkit/servers"
)

// loginFacts makes each read that a login can make. The result includes the errors.
func loginFacts(ctx context.Context, s *Store, p *profile.Profile) []func() string {
	who := profile.IdentityKey{Backend: "nowhere", ID: p.ID}
	if len(p.Identities) > 0 {
		who = p.Identities[0].IdentityKey
	}
	return []func() string{
		func() string { return describe(s.Profile(ctx, p.ID)) },
		func() string { return describe(s.NameUse(ctx, p.Name.Key())) },
		func() string { return describe(s.Owner(ctx, who)) },
		func() string { return describe(s.BanCovering(ctx, who)) },
		func() string { return describe(s.BanOn(ctx, p.ID)) },
		func() string { return describe(s.AllowlistEntry(ctx, who)) },
		func() string { return describe(s.Quarantined(ctx, who.Backend)) },
		func() string { return describe(s.BackendsKnowing(ctx, who.ID, []profile.Backend{who.Backend})) },
		func() string { return describe(s.Response(ctx, p.ID, "digest")) },
	}
}

func describe[T any](value T, err error) string { return fmt.Sprintf("%#v, %v", value, err) }

// holdReaders takes every reading connection, until release is called.
func holdReaders(t *testing.T, s *Store) (release func()) {
	held, released := make(chan struct{}), make(chan struct{})
	for i := range postgresReaders {
		ctx := caller.With(t.Context(), caller.Caller{Addr: netip.AddrFrom4([4]byte{192, 0, 2, byte(i)})})
		go func() { _ = s.queue.Do(ctx, func() error { held <- struct{}{}; <-released; return nil }) }()
		<-held
	}
	return func() { close(released) }
}

func awaitOpenGroup(t *testing.T, s *Store, size int) {
	host.Eventually(t, "the reads wait in one group", func() bool {
		s.loginReads.mu.Lock()
		defer s.loginReads.mu.Unlock()
		group := s.loginReads.open[netip.Prefix{}]
		return group != nil && len(group.reads) == size
	})
}

func TestGroupedReadsGiveTheSameResultsAsSingleReads(t *testing.T) {
	t.Parallel()
	s := withSample(t, &config.Config{Database: config.Secret(servers.StartPostgres(t).NewDatabase())})
	ctx := t.Context()
	profiles := got(s.profiles(ctx, `ORDER BY p.id`)).ok(t)
	must(t, s.SaveResponses(ctx, []Response{{Profile: profiles[0].ID, Digest: "digest", Body: []byte("body")}}))
	profiles = append(profiles, &profile.Profile{Ref: profile.Ref{ID: profile.RandomID(), Name: "No\x00body"}})
	var want []string
	var reads []func() string
	for _, p := range profiles {
		for _, read := range loginFacts(ctx, s, p) {
			want = append(want, read())
		}
		reads = append(reads, loginFacts(caller.ForLogin(ctx), s, p)...)
	}

	release := holdReaders(t, s)
	var logins sync.WaitGroup
	impatient, leave := context.WithCancel(caller.ForLogin(ctx))
	left := make(chan error)
	go func() { left <- got(s.Profile(impatient, profiles[0].ID)).err }()
	awaitOpenGroup(t, s, 1)
	results := make([]string, len(reads))
	for i, read := range reads {
		logins.Go(func() { results[i] = read() })
	}
	awaitOpenGroup(t, s, 1+len(reads))
	leave() // The login that started the group must not take the others with it.
	equal(t, errors.Is(<-left, context.Canceled), true)
	release()
	logins.Wait()
	for i := range want {
		equal(t, results[i], want[i])
	}
}
