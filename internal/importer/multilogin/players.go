package multilogin

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// matcher matches MultiLogin's users to its profiles. Every in-game UUID becomes a profile, even if its name or its users
// cannot be imported, so that nobody else can claim the UUID.
type matcher struct {
	batch    *importer.Batch
	services map[serviceID]service
	profiles []*importer.Profile
	byID     map[profile.ID]*importer.Profile
	placed   map[profile.IdentityKey]bool
	// placeholder marks the backends that the operator still has to add.
	placeholder map[profile.Backend]bool
	// typed holds the names that players log in with.
	typed map[profile.NameKey]bool
}

func addPlayers(batch *importer.Batch, services map[serviceID]service, users []user, profiles []inGame) {
	r := matcher{
		batch: batch, services: services, byID: map[profile.ID]*importer.Profile{},
		placed: map[profile.IdentityKey]bool{}, placeholder: map[profile.Backend]bool{}, typed: map[profile.NameKey]bool{},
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
	// If two profiles have the same name, the earlier profile keeps it, so put profiles that someone can log in as
	// first.
	slices.SortStableFunc(r.profiles, func(a, b *importer.Profile) int { return trueFirst(r.inUse(a), r.inUse(b)) })
	r.resolveNames()
	for _, p := range r.profiles {
		batch.Profiles = append(batch.Profiles, *p)
	}
}

// profile returns the profile with ref's UUID, and adds it if it is new.
func (r *matcher) profile(row importer.Row, ref profile.Ref) *importer.Profile {
	if r.byID[ref.ID] == nil {
		r.byID[ref.ID] = &importer.Profile{Row: row, Ref: ref}
		r.profiles = append(r.profiles, r.byID[ref.ID])
	}
	return r.byID[ref.ID]
}

func (r *matcher) service(id serviceID) service {
	if _, known := r.services[id]; !known {
		r.services[id] = service{backend: id.placeholderName(), placeholder: true}
		r.batch.Note("no file in the services folder has the id %d. Its players can log in after you add a backend with name: %s.", id,
			id.placeholderName())
	}
	return r.services[id]
}

func (r *matcher) addUser(u user) {
	if u.plays.IsZero() && !u.whitelisted {
		r.batch.Skip(u.row, "MultiLogin never admitted this player")
		return
	}
	from := r.service(u.service)
	who := profile.IdentityKey{Backend: from.backend, ID: u.id}
	if u.whitelisted && !from.floodgate {
		r.batch.Allowlist = append(r.batch.Allowlist, store.AllowlistEntry{Backend: who.Backend, ID: who.ID, Name: u.name})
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
		r.placed[who], r.placeholder[who.Backend], r.typed[u.name.Key()] = true, from.placeholder, true
		p.Identities = append(p.Identities, importer.Identity{IdentityKey: who, Name: u.name})
	}
}

// putCreatorFirst moves the identity that probably created the profile to the front. MultiLogin does not record the
// creator.
func (r *matcher) putCreatorFirst(p *importer.Profile) {
	slices.SortStableFunc(p.Identities, func(a, b importer.Identity) int {
		return cmp.Or(
			trueFirst(!r.placeholder[a.Backend], !r.placeholder[b.Backend]),
			trueFirst(a.ID == p.ID, b.ID == p.ID),
			trueFirst(a.Name.Key() == p.Name.Key(), b.Name.Key() == p.Name.Key()),
		)
	})
}

func (r *matcher) inUse(p *importer.Profile) bool {
	return len(p.Identities) > 0 && !r.placeholder[p.Identities[0].Backend]
}

// resolveNames gives an alias to each profile that cannot keep its name.
func (r *matcher) resolveNames() {
	held := map[profile.NameKey]bool{}
	var nameless []*importer.Profile
	for _, p := range r.profiles {
		key := p.Name.Key()
		// Linking in MultiLogin leaves an unused profile behind. Its name would block the player who still logs in with
		// that name.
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
				// If an identity's name is unknown, its next login renames the profile.
				creator.Name, until = "", fmt.Sprintf(" until %s logs in", who)
			}
		}
		for attempt := 0; ; attempt++ {
			p.Name = stem.Alias(who, attempt)
			if !held[p.Name.Key()] && !r.typed[p.Name.Key()] {
				break
			}
		}
		held[p.Name.Key()] = true
		r.batch.Note("%s has no usable name, so it is called %s%s.", p.Row, p.Name, until)
	}
}

// trueFirst is a comparison function that sorts true before false.
func trueFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return -1
	}
	return 1
}
