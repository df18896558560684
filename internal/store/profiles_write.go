package store

import (
	"context"
	"slices"

	"github.com/yggate/yggate/internal/profile"
)

// CreateProfile adds a profile with its identities and names. The database
// rejects a UUID, name or identity that another profile has.
func (tx *Tx) CreateProfile(ctx context.Context, p *profile.Profile) error {
	err := tx.exec(ctx, `INSERT INTO profiles (id, name, account_id, skin, cape, elytra, slim, cape_hidden, profanity_filter,
			created_at, renamed_at, set_aside_at, skin_by_account, cape_by_account, elytra_by_account)
		VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15)`, profileValues(p)...)
	if err != nil {
		return err
	}
	return tx.replaceParts(ctx, p.ID, nil, p)
}

// UpdateProfile replaces a stored profile, its identities and its names. A new
// name makes the profile's tokens stale, so that launchers refresh and learn it.
func (tx *Tx) UpdateProfile(ctx context.Context, p *profile.Profile) error {
	old, err := tx.Profile(ctx, p.ID)
	if err != nil {
		return err
	}
	err = tx.exec(ctx, `UPDATE profiles SET name = $2, account_id = $3, skin = $4, cape = $5, elytra = $6, slim = $7, cape_hidden = $8,
		profanity_filter = $9, created_at = $10, renamed_at = $11, set_aside_at = $12,
		skin_by_account = $13, cape_by_account = $14, elytra_by_account = $15 WHERE id = $1`,
		profileValues(p)...)
	if err != nil {
		return err
	}
	if old.Name != p.Name {
		if err := tx.applyRename(ctx, p.Ref, old.Ban); err != nil {
			return err
		}
	}
	if old.Account != p.Account || p.IsInactive() {
		if err := tx.changeTokens(ctx, `DELETE FROM tokens WHERE profile_id = $1 AND account_id IS NOT NULL`, idColumn(p.ID)); err != nil {
			return err
		}
	}
	if err := tx.publishProfileChange(ctx, old, p); err != nil {
		return err
	}
	return tx.replaceParts(ctx, p.ID, old, p)
}

// applyRename marks a renamed profile's launcher tokens as stale, and puts the new name on its ban, if it has one.
func (tx *Tx) applyRename(ctx context.Context, renamed profile.Ref, ban profile.Ban) error {
	err := tx.changeTokens(ctx, `UPDATE tokens SET stale = TRUE WHERE profile_id = $1 AND kind = $2`, idColumn(renamed.ID), LauncherToken)
	if err != nil || ban.Since.IsZero() {
		return err
	}
	ban.On = renamed
	return tx.SaveBan(ctx, ban)
}

// DeleteProfile removes a profile with its identities, names, tokens and attempts. Its ban stays.
func (tx *Tx) DeleteProfile(ctx context.Context, id profile.ID) error {
	old, err := tx.Profile(ctx, id)
	if err != nil {
		return err
	}
	if err := tx.publishProfileChange(ctx, old, nil); err != nil {
		return err
	}
	if err := tx.replaceParts(ctx, id, old, nil); err != nil {
		return err
	}
	if err := tx.changeTokens(ctx, `DELETE FROM tokens WHERE profile_id = $1`, idColumn(id)); err != nil {
		return err
	}
	// Another player may get this UUID later. An identity that is then unlinked must not return to that player's
	// profile.
	linkedElsewhere, err := all(ctx, tx.Queries, scanID, `UPDATE identities SET home_id = NULL
		WHERE home_id = $1 AND home_id <> profile_id RETURNING profile_id`, idColumn(id))
	if err != nil {
		return err
	}
	for _, other := range linkedElsewhere {
		tx.changed(TopicProfile, other.String())
	}
	if err := tx.exec(ctx, `DELETE FROM unchecked_logins WHERE profile_id = $1`, idColumn(id)); err != nil {
		return err
	}
	if err := tx.exec(ctx, `DELETE FROM attempts WHERE profile_id = $1`, idColumn(id)); err != nil {
		return err
	}
	return tx.exec(ctx, `DELETE FROM profiles WHERE id = $1`, idColumn(id))
}

func profileValues(p *profile.Profile) []any {
	own := p.Uploads.Images
	return []any{
		idColumn(p.ID), p.Name, idColumn(p.Account), own[profile.Skin], own[profile.Cape], own[profile.Elytra], p.Uploads.Slim,
		p.CapeHidden, p.ProfanityFilter, timeColumn(p.CreatedAt), timeColumn(p.RenamedAt), timeColumn(p.SetAsideAt),
		p.AccountUploads[profile.Skin], p.AccountUploads[profile.Cape], p.AccountUploads[profile.Elytra],
	}
}

// replaceParts replaces the stored names and identities of old with those of next. Either profile may be nil.
func (tx *Tx) replaceParts(ctx context.Context, id profile.ID, old, next *profile.Profile) error {
	if tx.simulated != nil {
		tx.simulated.put(id, next)
		return nil
	}
	tx.changed(TopicProfile, id.String())
	oldNames, oldIdentities := parts(old)
	nextNames, nextIdentities := parts(next)
	for _, name := range without(oldNames, nextNames) {
		tx.changed(TopicName, string(name.Key()))
		if err := tx.exec(ctx, `DELETE FROM names WHERE name_key = $1`, name.Key()); err != nil {
			return err
		}
	}
	for _, name := range without(nextNames, oldNames) {
		tx.changed(TopicName, string(name.Key()))
		err := tx.exec(ctx, `INSERT INTO names (name_key, profile_id, offline_id) VALUES ($1, $2, $3)`,
			name.Key(), idColumn(id), idColumn(profile.OfflineID(name)))
		if err != nil {
			return err
		}
	}
	for _, identity := range without(oldIdentities, nextIdentities) {
		leaving := next == nil || next.Identity(identity.IdentityKey) == nil
		if err := tx.deleteIdentity(ctx, id, identity, leaving); err != nil {
			return err
		}
	}
	for _, identity := range without(nextIdentities, oldIdentities) {
		if err := tx.insertIdentity(ctx, id, identity); err != nil {
			return err
		}
	}
	return tx.markRemovedImages(ctx, old, next)
}

func parts(p *profile.Profile) ([]profile.Name, []profile.Identity) {
	if p == nil {
		return nil, nil
	}
	return p.HeldSpellings(), p.Identities
}

func without[T comparable](items, unwanted []T) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return slices.Contains(unwanted, item) })
}

// deleteIdentity deletes an identity's row. If the identity is leaving the profile, its tokens are revoked too.
func (tx *Tx) deleteIdentity(ctx context.Context, owner profile.ID, i profile.Identity, leaving bool) error {
	tx.identityChanged(i)
	err := tx.exec(ctx, `DELETE FROM identities WHERE backend = $1 AND upstream_id = $2`, i.Backend, idColumn(i.ID))
	if err != nil || !leaving {
		return err
	}
	return tx.changeTokens(ctx, `DELETE FROM tokens WHERE profile_id = $1 AND backend = $2 AND upstream_id = $3`,
		idColumn(owner), i.Backend, idColumn(i.ID))
}

func (tx *Tx) insertIdentity(ctx context.Context, owner profile.ID, i profile.Identity) error {
	tx.identityChanged(i)
	urls, mirrors := i.Appearance.Images, i.Mirrors.Images
	return tx.exec(ctx, `INSERT INTO identities (backend, upstream_id, profile_id, name, name_key, holds_name, home_id,
			skin_url, cape_url, elytra_url, slim, original_value, original_signature,
		skin_mirror, cape_mirror, elytra_mirror, reported_at, linked_by, verified_by)
		VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16, $17, $18, $19)`,
		i.Backend, idColumn(i.ID), idColumn(owner), i.Name, i.Name.Key(), i.HoldsName, idColumn(i.Home),
		urls[profile.Skin], urls[profile.Cape], urls[profile.Elytra], i.Appearance.Slim,
		i.Appearance.Original.Value, i.Appearance.Original.Signature,
		mirrors[profile.Skin], mirrors[profile.Cape], mirrors[profile.Elytra], timeColumn(i.ReportedAt), i.LinkedBy, i.Appearance.VerifiedBy)
}

func (tx *Tx) identityChanged(i profile.Identity) {
	tx.changed(TopicIdentity, i.String())
	tx.changed(TopicName, string(i.Name.Key()))
}
