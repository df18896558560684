package multilogin

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// roster joins users to profiles. Every in-game UUID becomes a profile, whatever is wrong
// with its name or its users, so that nobody else can claim it.
type roster struct {
	batch    *importer.Batch
	services map[serviceID]service
	profiles []*importer.Profile
	byID     map[profile.ID]*importer.Profile
	placed   map[profile.IdentityKey]bool
	// spare are the backends that the operator has yet to add.
	spare map[profile.Backend]bool
	// typed are the names that players log in with.
	typed map[profile.NameKey]bool
}

func addPlayers(batch *importer.Batch, services map[serviceID]service, users []user, profiles []inGame) {
	r := roster{
		batch: batch, services: services, byID: map[profile.ID]*importer.Profile{},
		placed: map[profile.IdentityKey]bool{}, spare: map[profile.Backend]bool{}, typed: map[profile.NameKey]bool{},
	}
	for _, p := range profiles {
		r.profile(p.row, p.Ref)
	}
	for _, u := range users {
		r.addUser(u)
	}
	for _, p := range r.profiles {
		r.putCreatorFirst(p)
	}
	// Of two that want one name, the earlier gets it. That should be one who can log in.
	slices.SortStableFunc(r.profiles, func(a, b *importer.Profile) int { return trueFirst(r.inUse(a), r.inUse(b)) })
	r.settleNames()
	for _, p := range r.profiles {
		batch.Profiles = append(batch.Profiles, *p)
	}
}

// profile returns the profile with ref's UUID, adding it if need be.
func (r *roster) profile(row importer.Row, ref profile.Ref) *importer.Profile {
	if r.byID[ref.ID] == nil {
		r.byID[ref.ID] = &importer.Profile{Row: row, Ref: ref}
		r.profiles = append(r.profiles, r.byID[ref.ID])
	}
	return r.byID[ref.ID]
}

func (r *roster) service(id serviceID) service {
	if _, known := r.services[id]; !known {
		r.services[id] = service{backend: id.spareName(), spare: true}
		r.batch.Note("no file in services has the id %d. Its players can log in once you add a backend with name: %s.", id, id.spareName())
	}
	return r.services[id]
}

func (r *roster) addUser(u user) {
	if u.plays.IsZero() && !u.whitelisted {
		r.batch.Skip(u.row, "MultiLogin never admitted this player")
		return
	}
	from := r.service(u.service)
	who := profile.IdentityKey{Backend: from.backend, ID: u.id}
	if u.whitelisted && !from.floodgate {
		r.batch.Allowances = append(r.batch.Allowances, store.AllowlistEntry{Backend: who.Backend, ID: who.ID, Name: u.name})
	}
	if u.plays.IsZero() {
		return
	}
	p := r.profile(u.row, profile.Ref{ID: u.plays})
	switch {
	case from.floodgate:
		r.batch.Skip(u.row, "a Bedrock player cannot log in here; the profile %s is kept", p.ID)
	case r.placed[who]:
		r.batch.Skip(u.row, "an earlier service with the same address has this player; the profile %s is kept", p.ID)
	default:
		r.placed[who], r.spare[who.Backend], r.typed[u.name.Key()] = true, from.spare, true
		p.Identities = append(p.Identities, importer.Identity{IdentityKey: who, Name: u.name})
	}
}

// putCreatorFirst guesses, as MultiLogin does not record which user made a profile.
func (r *roster) putCreatorFirst(p *importer.Profile) {
	slices.SortStableFunc(p.Identities, func(a, b importer.Identity) int {
		return cmp.Or(
			trueFirst(!r.spare[a.Backend], !r.spare[b.Backend]),
			trueFirst(a.ID == p.ID, b.ID == p.ID),
			trueFirst(a.Name.Key() == p.Name.Key(), b.Name.Key() == p.Name.Key()),
		)
	})
}

func (r *roster) inUse(p *importer.Profile) bool {
	return len(p.Identities) > 0 && !r.spare[p.Identities[0].Backend]
}

// settleNames gives an alias to each profile that cannot keep its name.
func (r *roster) settleNames() {
	held := map[profile.NameKey]bool{}
	var nameless []*importer.Profile
	for _, p := range r.profiles {
		key := p.Name.Key()
		// Linking leaves a profile behind, whose name would lock out the player who still types it.
		if leftBehind := len(p.Identities) == 0 && r.typed[key]; leftBehind || held[key] || !p.Name.Playable() {
			nameless = append(nameless, p)
		} else {
			held[key] = true
		}
	}
	for _, p := range nameless {
		stem, who, until := p.Name, profile.IdentityKey{ID: p.ID}, ""
		if len(p.Identities) > 0 {
			creator := &p.Identities[0]
			stem, who = cmp.Or(stem, creator.Name), creator.IdentityKey
			if p.Name == "" {
				// An identity whose name is unknown names its profile at its next login.
				creator.Name, until = "", fmt.Sprintf(" until %s logs in", who)
			}
		}
		for attempt := 0; ; attempt++ {
			if p.Name = stem.Alias(who, attempt); !held[p.Name.Key()] && !r.typed[p.Name.Key()] {
				break
			}
		}
		held[p.Name.Key()] = true
		r.batch.Note("%s has no name that it can keep, and is called %s%s.", p.Row, p.Name, until)
	}
}

// trueFirst compares for sorting.
func trueFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return -1
	}
	return 1
}
