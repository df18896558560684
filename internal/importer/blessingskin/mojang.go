package blessingskin

import (
	"context"
	"slices"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/profile"
)

// linkMojang links each verified Microsoft account to the player with the same UUID, if that player belongs to the user
// who verified the account. A verification does not name a player, and matching by name would not be safe.
func (r *reader) linkMojang(ctx context.Context) error {
	byID := map[profile.ID]*player{}
	for _, p := range r.players {
		byID[p.ID] = p
	}
	backends := r.source.Config.Backends
	mojang := slices.IndexFunc(backends, func(b config.Backend) bool {
		return b.Type == config.TypeMojang && b.Endpoints.Session == config.DefaultBackend(b.Name, b.Type).Endpoints.Session
	})
	verifications := table{name: "mojang_verifications", required: []string{"id", "user_id", "uuid", "verified"}, ofPlugin: true}
	return r.db.each(ctx, verifications, func(row record) {
		where, uid := rowName(verifications.name, row.number("id"), row["uuid"]), row.number("user_id")
		id, err := profile.ParseID(row["uuid"])
		switch p := byID[id]; {
		case err != nil || !isTrue(row["verified"]):
			r.Skip(where, "the verification is incomplete, or its UUID is not valid")
		case p == nil || p.uid != uid:
			r.Skip(where, "no player of user %d has this UUID; the user can link their Microsoft account in the portal", uid)
		case r.Accounts[r.users[uid]].Locked:
			r.Skip(where, "user %d is locked, and a link would let them log in", uid)
		case mojang < 0:
			r.Skip(where, "the configuration has no backend for Mojang, so %s cannot be linked", p.Name)
		default:
			p.Identities = []importer.Identity{{IdentityKey: profile.IdentityKey{Backend: backends[mojang].Name, ID: id}}}
		}
	})
}
