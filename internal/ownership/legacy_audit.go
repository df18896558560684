package ownership

import (
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// This file parses the audit rows of schema 2, so the English text that it matches must not change.

// history is what the audit log says of links and bans.
type history struct {
	// linked holds the latest entry that linked each identity to a profile or an account.
	linked map[profile.IdentityKey]store.AuditEntry
	// lapsed holds the IDs of those entries whose account has since given the profile up, or been deleted.
	lapsed map[int64]bool
	// ownedThen holds the IDs of the link entries whose account owned the profile at that time.
	ownedThen map[int64]bool
	// adopters lists the accounts that have taken each profile.
	adopters map[profile.ID][]caller.Actor
	// endedByUpgrade holds, for each identity, the audit entry with which an earlier upgrade ended an admin's link.
	endedByUpgrade map[profile.IdentityKey]store.AuditEntry
	// escaped holds the ban of each profile that was deleted by its own player.
	escaped  map[profile.ID]profile.Ban
	imported bool
}

func readHistory(entries []store.AuditEntry) history {
	h := history{
		linked: map[profile.IdentityKey]store.AuditEntry{}, lapsed: map[int64]bool{}, ownedThen: map[int64]bool{},
		adopters: map[profile.ID][]caller.Actor{}, endedByUpgrade: map[profile.IdentityKey]store.AuditEntry{},
		escaped: map[profile.ID]profile.Ban{},
	}
	owners := map[profile.ID]caller.Actor{}
	bans, made := map[profile.ID]store.AuditEntry{}, map[caller.Actor][]store.AuditEntry{}
	for _, e := range entries {
		key, _, _ := strings.Cut(strings.TrimPrefix(e.Detail, "by proof of "), " ")
		who, _ := profile.ParseIdentityKey(key) // Only some actions name an identity.
		switch e.Action {
		case store.ActionLink, store.ActionAdopt:
			h.linked[who], made[e.Actor] = e, append(made[e.Actor], e)
			if e.Action == store.ActionAdopt {
				owners[e.Profile] = e.Actor
				h.adopters[e.Profile] = append(h.adopters[e.Profile], e.Actor)
			}
			h.ownedThen[e.ID] = owners[e.Profile] == e.Actor
			if h.endedByUpgrade[who].Profile == e.Profile {
				delete(h.endedByUpgrade, who)
			}
		case store.ActionUnlink:
			if e.Actor == upgradeActor && !h.madeByOwner(h.linked[who], e.Profile) {
				h.endedByUpgrade[who] = e
			}
			delete(h.linked, who)
		case store.ActionRelinquish:
			delete(owners, e.Profile)
			for _, link := range made[e.Actor] {
				h.lapsed[link.ID] = true
			}
		case store.ActionDeleteAccount:
			for _, link := range made[caller.Account(profile.Login(e.Detail))] {
				h.lapsed[link.ID] = true
			}
		case store.ActionBan:
			bans[e.Profile] = e
			delete(h.escaped, e.Profile)
		case store.ActionUnban:
			delete(bans, e.Profile)
		case store.ActionDelete:
			if ban, banned := bans[e.Profile]; banned && e.Actor.IsAccount() {
				h.escaped[e.Profile] = readBan(ban, profile.Name(e.Detail))
			}
			delete(bans, e.Profile)
			maps.DeleteFunc(h.endedByUpgrade, func(_ profile.IdentityKey, ended store.AuditEntry) bool { return ended.Profile == e.Profile })
		case store.ActionImport:
			h.imported = true
		default:
		}
	}
	return h
}

// madeByOwner reports whether an account made a link to a backend player's profile as its owner. Schema 2 recorded an
// admin's link in the same way, but an owner had to take the profile first. An owner's link may have moved to the profile
// from another of the account's profiles.
func (h history) madeByOwner(link store.AuditEntry, playsAs profile.ID) bool {
	if link.Profile == playsAs {
		return h.ownedThen[link.ID]
	}
	return slices.Contains(h.adopters[playsAs], link.Actor)
}

func readBan(entry store.AuditEntry, name profile.Name) profile.Ban {
	length, reason, _ := strings.Cut(entry.Detail, ": ")
	ends, _ := time.Parse(time.RFC3339, strings.TrimPrefix(length, "until ")) // zero for a permanent ban
	return profile.Ban{On: profile.Ref{ID: entry.Profile, Name: name}, Since: entry.At, Until: ends, Reason: reason}
}
