package store

import (
	"context"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// SaveFormerMembers records who owns, plays and created a profile that is about to be deleted. It replaces the record
// of any earlier profile with the same UUID.
func (tx *Tx) SaveFormerMembers(ctx context.Context, p *profile.Profile) error {
	creator, err := fault.Optional(tx.Creator(ctx, p.ID))
	if err != nil {
		return err
	}
	if err := tx.exec(ctx, `DELETE FROM former_members WHERE profile_id = $1`, idColumn(p.ID)); err != nil {
		return err
	}
	// The creator's row also records the account of a profile that has no identities.
	for _, i := range append([]profile.Identity{creator}, p.Identities...) {
		if i.Backend == "" && p.Account.IsZero() {
			continue
		}
		err := tx.exec(ctx, `INSERT INTO former_members (profile_id, backend, upstream_id, account_id) VALUES ($1, $2, $3, $4)
			ON CONFLICT DO NOTHING`, idColumn(p.ID), i.Backend, idColumn(i.ID), idColumn(p.Account))
		if err != nil {
			return err
		}
	}
	return nil
}

// FormerMembers lists the account and the identities that a deleted profile had. The list may contain duplicates and
// zero values.
func (q Queries) FormerMembers(ctx context.Context, id profile.ID) ([]Member, error) {
	pairs, err := all(ctx, q, func(row scanner) (pair [2]Member, err error) {
		err = row.Scan((*idColumn)(&pair[0].Account), &pair[1].Identity.Backend, (*idColumn)(&pair[1].Identity.ID))
		return pair, err
	}, `SELECT account_id, backend, upstream_id FROM former_members WHERE profile_id = $1 ORDER BY backend, upstream_id`, idColumn(id))
	var members []Member
	for _, pair := range pairs {
		members = append(members, pair[:]...)
	}
	return members, err
}
