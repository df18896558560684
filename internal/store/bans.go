package store

import (
	"context"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

const (
	selectBans   = `SELECT b.profile_id, b.name, b.banned_at, b.banned_until, b.reason `
	coveringBans = `FROM banned_identities c JOIN bans b ON b.profile_id = c.ban_id WHERE `
	longestBan   = `ORDER BY b.banned_until = 0 DESC, b.banned_until DESC, b.profile_id LIMIT 1`
	banInForce   = `(b.banned_until = 0 OR b.banned_until > $1) `
)

func banColumns(b *profile.Ban) []any {
	return []any{(*idColumn)(&b.On.ID), orZero(&b.On.Name), (*timeColumn)(&b.Since), (*timeColumn)(&b.Until), orZero(&b.Reason)}
}

func scanBan(row scanner) (b profile.Ban, err error) {
	err = row.Scan(banColumns(&b)...)
	return b, err
}

// BanOn returns the ban on a UUID, even if its profile has been deleted. The result is zero if there is no ban.
func (q Queries) BanOn(ctx context.Context, id profile.ID) (profile.Ban, error) {
	return fault.Optional(one(ctx, q, scanBan, selectBans+`FROM bans b WHERE b.profile_id = $1`, idColumn(id)))
}

// BanCovering returns the longest ban that covers an identity, even if the identity has no profile. The result is
// zero if there is no ban.
func (q Queries) BanCovering(ctx context.Context, who profile.IdentityKey) (profile.Ban, error) {
	return fault.Optional(one(ctx, q, scanBan, selectBans+coveringBans+`c.backend = $1 AND c.upstream_id = $2 `+longestBan,
		who.Backend, idColumn(who.ID)))
}

// BanOfAccount returns the longest ban on a profile that the account owned when it was banned. The result is zero
// if there is no ban.
func (q Queries) BanOfAccount(ctx context.Context, account profile.ID) (profile.Ban, error) {
	return fault.Optional(one(ctx, q, scanBan, selectBans+`FROM bans b WHERE b.account_id = $1 `+longestBan, idColumn(account)))
}

// Bans lists the bans that are in force at the time now, latest first.
func (q Queries) Bans(ctx context.Context, now time.Time, page Page) ([]profile.Ban, error) {
	return all(ctx, q, scanBan, selectBans+`FROM bans b WHERE `+banInForce+`ORDER BY b.banned_at DESC, b.profile_id LIMIT $2 OFFSET $3`,
		timeColumn(now), page.Limit, page.Offset)
}

// BansOfDeleted lists the bans of deleted profiles that are in force at the time now.
func (q Queries) BansOfDeleted(ctx context.Context, now time.Time) ([]profile.Ban, error) {
	return all(ctx, q, scanBan, selectBans+`FROM bans b WHERE `+banInForce+`AND NOT EXISTS (SELECT 1 FROM profiles WHERE id = b.profile_id)`,
		timeColumn(now))
}

// Covered lists the identities that the ban on a UUID covers. Only their keys and names are set.
func (q Queries) Covered(ctx context.Context, id profile.ID) ([]profile.Identity, error) {
	return all(ctx, q, func(row scanner) (i profile.Identity, err error) {
		err = row.Scan(&i.Backend, (*idColumn)(&i.ID), &i.Name)
		return i, err
	}, `SELECT backend, upstream_id, name FROM banned_identities WHERE ban_id = $1 ORDER BY backend, upstream_id`, idColumn(id))
}

// SaveBan stores a ban. If it replaces an earlier ban, it covers the same identities.
func (tx *Tx) SaveBan(ctx context.Context, b profile.Ban) error {
	err := tx.exec(ctx, `INSERT INTO bans (profile_id, name, banned_at, banned_until, reason, account_id)
		VALUES ($1, $2, $3, $4, $5, (SELECT account_id FROM profiles WHERE id = $1))
		ON CONFLICT (profile_id) DO UPDATE SET name = excluded.name, banned_at = excluded.banned_at, banned_until = excluded.banned_until,
			reason = excluded.reason, account_id = COALESCE(bans.account_id, excluded.account_id)`,
		idColumn(b.On.ID), b.On.Name, timeColumn(b.Since), timeColumn(b.Until), b.Reason)
	if err != nil {
		return err
	}
	return tx.banChanged(ctx, b.On.ID)
}

// Cover extends the ban on a UUID to an identity.
func (tx *Tx) Cover(ctx context.Context, id profile.ID, i profile.Identity) error {
	err := tx.exec(ctx, `INSERT INTO banned_identities (backend, upstream_id, ban_id, name) VALUES ($1, $2, $3, $4)
		ON CONFLICT (backend, upstream_id, ban_id) DO UPDATE SET name = excluded.name`, i.Backend, idColumn(i.ID), idColumn(id), i.Name)
	if err != nil {
		return err
	}
	return tx.banChanged(ctx, id)
}

// DeleteBan lifts the ban on a UUID and on every identity that the ban covers.
func (tx *Tx) DeleteBan(ctx context.Context, id profile.ID) error {
	if err := tx.banChanged(ctx, id); err != nil {
		return err
	}
	return tx.exec(ctx, `DELETE FROM bans WHERE profile_id = $1`, idColumn(id))
}

// banChanged invalidates every cached profile that the ban affects.
func (tx *Tx) banChanged(ctx context.Context, id profile.ID) error {
	others, err := all(ctx, tx.Queries, scanID, `SELECT i.profile_id FROM banned_identities c
		JOIN identities i ON i.backend = c.backend AND i.upstream_id = c.upstream_id WHERE c.ban_id = $1`, idColumn(id))
	for _, affected := range append(others, id) {
		tx.changed(TopicProfile, affected.String())
	}
	return err
}
