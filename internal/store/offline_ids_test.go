package store

import (
	"testing"

	"github.com/yggate/yggate/internal/profile"
)

func offlineIDsOfOldNames(t *testing.T, fresh databases) {
	ctx, s := t.Context(), fromBackup(t, fresh(t), "schema2")
	got(s.OfflineHolder(ctx, profile.OfflineID("Own"))).missing(t)
	filled := got(s.FillOfflineIDs(ctx)).ok(t)
	equal(t, got(s.FillOfflineIDs(ctx)).ok(t), 0)
	profiles, held := got(s.FindProfiles(ctx, ProfileFilter{}, firstPage)).ok(t), 0
	for _, p := range profiles {
		for _, name := range p.HeldSpellings() {
			held++
			equal(t, got(s.OfflineHolder(ctx, profile.OfflineID(name))).ok(t), p.ID)
		}
	}
	equal(t, filled, held)
	equal(t, held > len(profiles), true) // some are linked identities' names

	own := got(s.ProfileByName(ctx, "own")).ok(t)
	own.Name = "OWN"
	write(t, s, func(tx *Tx) error { return tx.UpdateProfile(ctx, own) })
	got(s.OfflineHolder(ctx, profile.OfflineID("Own"))).missing(t)
	equal(t, got(s.OfflineHolder(ctx, profile.OfflineID("OWN"))).ok(t), own.ID)
}
