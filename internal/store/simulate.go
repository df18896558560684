package store

import (
	"context"
	"slices"
	"strings"

	"github.com/yggate/yggate/internal/profile"
)

// simulation holds the profiles that a simulated transaction has written. A nil value is a deleted profile.
type simulation map[profile.ID]*profile.Profile

// Simulate is like Write, but takes no lock and changes nothing. The profiles that change writes are kept in memory,
// and the reads in profiles.go see them. Every other write is dropped, so change must not depend on reading it back.
// Other transactions may commit while change runs.
func (s *Store) Simulate(_ context.Context, change func(*Tx) error) error {
	q := s.Queries
	q.simulated = simulation{}
	return change(&Tx{Queries: q, changes: map[Change]struct{}{}})
}

// drops reports whether a statement must not reach the database, because it is a write in a simulation.
func (s simulation) drops(statement string) bool {
	return s != nil && !strings.HasPrefix(statement, "SELECT")
}

func (s simulation) put(id profile.ID, p *profile.Profile) {
	if p != nil {
		p = p.Clone()
	}
	s[id] = p
}

// profilesWhere is like profiles, but includes what a simulation has written. matches is the condition of the clauses
// in Go.
func (q Queries) profilesWhere(
	ctx context.Context, matches func(*profile.Profile) bool, clauses string, args ...any,
) ([]*profile.Profile, error) {
	found, err := q.profiles(ctx, clauses, args...)
	if err != nil || len(q.simulated) == 0 {
		return found, err
	}
	found = slices.DeleteFunc(found, func(p *profile.Profile) bool {
		_, written := q.simulated[p.ID]
		return written
	})
	for _, p := range q.simulated {
		if p != nil && matches(p) {
			found = append(found, p.Clone())
		}
	}
	slices.SortFunc(found, func(a, b *profile.Profile) int { return a.CreatedAt.Compare(b.CreatedAt) })
	return found, nil
}

// nameRows applies a simulation to the rows that NameUse has read. The row of the name's holder has no backend.
func (s simulation) nameRows(rows []Membership, name profile.NameKey) []Membership {
	for id, p := range s {
		rows = slices.DeleteFunc(rows, func(row Membership) bool { return row.Profile == id })
		if p == nil {
			continue
		}
		if slices.Contains(p.HeldNames(), name) {
			rows = append(rows, Membership{Profile: id})
		}
		for _, identity := range p.Identities {
			if identity.Name.Key() == name {
				rows = append(rows, Membership{identity.IdentityKey, id})
			}
		}
	}
	return rows
}
