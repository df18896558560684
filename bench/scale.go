package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"net/http"
	"os"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

const manyLookups = 200_000

// scaleSuite reads random profiles from databases of growing size. It starts a new process for each size and never
// repeats a player, so that no cache hides the database.
func scaleSuite(l *lab) error {
	first, err := l.startGateway("") // This run creates the key, which must not count as startup time.
	if err != nil {
		return err
	}
	first.stop(os.Interrupt)
	heading("Profiles", "Start-up", "Lookup by name, CPU", "p99", "Login with one signature, CPU", "p99",
		"Peak memory after up to 200,000 lookups")
	for have, size := 0, 10_000; size <= l.profiles; have, size = size, size*10 {
		if err := l.addProfiles(have, size); err != nil {
			return err
		}
		s, err := l.startGateway("")
		if err != nil {
			return err
		}
		order := rand.Perm(size)
		lookUp := lookUpInOrder(s, order)
		job := l.usual(lookUp, s)
		job.limit = 8000
		lookups := l.run(job)
		job.operation, job.limit = upstreamLogin(0, func(n int) int { return order[size-1-n] }, s), 1000
		logins := l.run(job)
		if err := errors.Join(lookups.failure, logins.failure); err != nil {
			return err
		}
		if err := l.warm(lookUp, min(size, manyLookups)); err != nil {
			return err
		}
		fmt.Printf("| %d | %s | %d µs | %s | %d µs | %s | %.0f MiB |\n", size, millis(s.startUp),
			lookups.cpu.Microseconds(), millis(lookups.p99), logins.cpu.Microseconds(), millis(logins.p99), s.peakMiB())
		s.stop(os.Interrupt)
	}
	return nil
}

func lookUpInOrder(s *server, order []int) operation {
	return func(n int) []call {
		return []call{{to: s, path: "/api/users/profiles/minecraft/" + string(player(0, order[n]).Name), want: http.StatusOK}}
	}
}

// memoryAfterLookups measures only the largest size, for the distance suite.
func (l *lab) memoryAfterLookups(*standIn) ([]finding, error) {
	if err := l.addProfiles(0, l.profiles); err != nil {
		return nil, err
	}
	s, err := l.startGateway("")
	if err != nil {
		return nil, err
	}
	atStart := s.peakMiB()
	job := l.usual(lookUpInOrder(s, rand.Perm(l.profiles)), s)
	job.limit, job.length = min(l.profiles, manyLookups), 10*time.Minute
	r := l.run(job)
	return []finding{{
		fmt.Sprintf("Peak memory after %d lookups over %d profiles", r.done, l.profiles),
		fmt.Sprintf("%.0f MiB", s.peakMiB()), "128 MiB", fmt.Sprintf("%.0f MiB at the start", atStart),
	}}, r.failure
}

func (l *lab) addProfiles(from, to int) error {
	db, err := store.Open(l.ctx, &config.Config{DataDir: l.dataDir()}, metrics.New())
	if err != nil {
		return err
	}
	defer db.Close()
	return db.Write(l.ctx, func(tx *store.Tx) (err error) {
		for n := from; n < to && err == nil; n++ {
			p := &profile.Profile{Ref: player(0, n)}
			p.Attach(profile.Identity{
				IdentityKey: profile.IdentityKey{Backend: "up0", ID: p.ID}, Name: p.Name, HoldsName: true, Home: p.ID,
				Appearance: profile.Appearance{Textures: skinOfAll},
			})
			err = tx.CreateProfile(l.ctx, p)
		}
		return err
	})
}
