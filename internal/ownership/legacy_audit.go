package ownership

import (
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
	// escaped holds the ban of each profile that was deleted by its own player.
	escaped  map[profile.ID]profile.Ban
	imported bool
}

func readHistory(entries []store.AuditEntry) history {
	h := history{linked: map[profile.IdentityKey]store.AuditEntry{}, lapsed: map[int64]bool{}, escaped: map[profile.ID]profile.Ban{}}
	bans, made := map[profile.ID]store.AuditEntry{}, map[caller.Actor][]store.AuditEntry{}
	for _, e := range entries {
		key, _, _ := strings.Cut(strings.TrimPrefix(e.Detail, "by proof of "), " ")
		who, _ := profile.ParseIdentityKey(key) // Only some actions name an identity.
		switch e.Action {
		case store.ActionLink, store.ActionAdopt:
			h.linked[who], made[e.Actor] = e, append(made[e.Actor], e)
		case store.ActionUnlink:
			delete(h.linked, who)
		case store.ActionRelinquish:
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
		case store.ActionImport:
			h.imported = true
		default:
		}
	}
	return h
}

func readBan(entry store.AuditEntry, name profile.Name) profile.Ban {
	length, reason, _ := strings.Cut(entry.Detail, ": ")
	ends, _ := time.Parse(time.RFC3339, strings.TrimPrefix(length, "until ")) // zero for a permanent ban
	return profile.Ban{On: profile.Ref{ID: entry.Profile, Name: name}, Since: entry.At, Until: ends, Reason: reason}
}
