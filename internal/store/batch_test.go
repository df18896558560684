package store

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/testkit/servers"
)

func newcomer(name profile.Name) Newcomer {
	p := &profile.Profile{Ref: profile.Ref{ID: profile.RandomID(), Name: name}}
	who := profile.IdentityKey{Backend: profile.Backend("at-" + name), ID: profile.RandomID()}
	p.Attach(profile.Identity{IdentityKey: who, Name: name, HoldsName: true, Home: p.ID})
	return Newcomer{Profile: p, Earlier: []profile.Backend{"earlier"}}
}

func newcomers(t *testing.T, fresh databases) {
	cfg, ctx := fresh(t), t.Context()
	s, other := open(t, cfg), open(t, cfg)
	var heard []Change
	other.Subscribe(func(c Change) { heard = append(heard, c) })
	first := newcomer("First")
	must(t, s.AddNewcomer(ctx, first))
	must(t, other.Poll(ctx))
	if len(heard) != 3 {
		t.Errorf("the other process heard %v, want the profile, its name and its identity", heard)
	}
	ban := func(tx *Tx, id profile.ID, covering ...profile.Identity) error {
		err := tx.SaveBan(ctx, profile.Ban{On: profile.Ref{ID: id, Name: "Gone"}, Since: time.Now()})
		for _, i := range covering {
			err = errors.Join(err, tx.Cover(ctx, id, i))
		}
		return err
	}
	for name, obstacle := range map[profile.Name]func(*Tx, *Newcomer) error{
		"uuid":     func(_ *Tx, n *Newcomer) error { n.Profile.ID = first.Profile.ID; return nil },
		"name":     func(_ *Tx, n *Newcomer) error { n.Profile.Name = "FIRST"; return nil },
		"identity": func(_ *Tx, n *Newcomer) error { n.Profile.Identities = first.Profile.Identities; return nil },
		"unlisted": func(_ *Tx, n *Newcomer) error { n.NeedsAllowance = true; return nil },
		"distrust": func(tx *Tx, n *Newcomer) error { return tx.SetQuarantined(ctx, n.Profile.Identities[0].Backend, true) },
		"ban":      func(tx *Tx, n *Newcomer) error { return ban(tx, n.Profile.ID) },
		"covered":  func(tx *Tx, n *Newcomer) error { return ban(tx, profile.RandomID(), n.Profile.Identities[0]) },
		"relayed": func(tx *Tx, n *Newcomer) error {
			twin := n.Profile.Identities[0]
			twin.Backend = "earlier"
			return ban(tx, profile.RandomID(), twin)
		},
	} {
		n := newcomer(name)
		write(t, other, func(tx *Tx) error { return obstacle(tx, &n) })
		if err := s.AddNewcomer(ctx, n); !errors.Is(err, ErrUnmet) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	if all, err := s.FindProfiles(ctx, ProfileFilter{}, Page{Limit: 10}); err != nil || len(all) != 1 {
		t.Errorf("%d profiles, %v", len(all), err)
	}
}

func renewals(t *testing.T, fresh databases) {
	cfg, ctx := fresh(t), t.Context()
	replicas, n := []*Store{open(t, cfg), open(t, cfg)}, newcomer("Alex")
	must(t, replicas[0].AddNewcomer(ctx, n))
	write(t, replicas[0], func(tx *Tx) error {
		return tx.AddToken(ctx, Token{Digest: "old", Kind: LauncherToken, Owner: "alex", Profile: n.Profile.ID, Stale: true}, 5)
	})
	next := func() Token { return Token{Digest: secret.NewToken().Digest(), IssuedAt: time.Now()} }
	if err := replicas[0].RenewToken(ctx, "old", next(), "FormerName"); !errors.Is(err, ErrUnmet) {
		t.Errorf("after a rename: got %v", err)
	}
	var won atomic.Int32
	var racers sync.WaitGroup
	for i := range 8 {
		racers.Go(func() {
			if err := replicas[i%2].RenewToken(ctx, "old", next(), "Alex"); err == nil {
				won.Add(1)
			} else if !errors.Is(err, ErrUnmet) {
				t.Error(err)
			}
		})
	}
	racers.Wait()
	left, err := replicas[0].TokensOf(ctx, "alex", LauncherToken)
	if err != nil || won.Load() != 1 || len(left) != 1 || left[0].Digest == "old" || left[0].Stale || left[0].Profile != n.Profile.ID {
		t.Errorf("%d won, and left %+v, %v", won.Load(), left, err)
	}
}

func TestAReplicaCutOffInMidBatchLosesTheTurn(t *testing.T) {
	t.Parallel()
	address := servers.StartPostgres(t).NewDatabase()
	s := open(t, &config.Config{Database: config.Secret(address)})
	cut, err := pgconn.Connect(t.Context(), address)
	must(t, err)
	defer cut.Close(t.Context())
	half := cut.StartPipeline(t.Context())
	half.SendQueryParams(`UPDATE change_counter SET latest = latest + 1`, nil, nil, nil, nil)
	half.SendFlushRequest()
	must(t, half.Flush())
	result, err := half.GetResults()
	must(t, errors.Join(err, result.(*pgconn.ResultReader).Read().Err))

	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	must(t, s.AddNewcomer(ctx, newcomer("Alex")))
}
