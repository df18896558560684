package ownership

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/doctor/finding"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// Repair finishes the upgrade from schema 2, whose links did not record their makers and
// whose bans went with their profiles. It reads what happened from the audit log, and
// does nothing once it has run. What it cannot decide, Review lists.
func (r *Service) Repair(ctx context.Context) (ran bool, effects Effects, err error) {
	if due, err := fault.Exists(r.store.Setting(ctx, store.RepairDue)); !due {
		return false, nil, err
	}
	effects, err = r.apply(caller.As(ctx, "upgrade"), Operator, func(c *change) error {
		due, err := fault.Exists(c.tx.Setting(ctx, store.RepairDue))
		if ran = due; !due {
			return err // another process came first
		}
		entries, err := c.tx.OwnershipHistory(ctx)
		if err != nil {
			return err
		}
		past := readHistory(entries)
		if err := c.repairLinks(past); err != nil {
			return err
		}
		if err := c.restoreBans(past); err != nil {
			return err
		}
		return c.tx.DeleteSetting(ctx, store.RepairDue)
	})
	return ran, effects, err
}

// history is what the audit log says of links and bans.
type history struct {
	// linked is the entry that last tied each identity to a profile or an account.
	linked map[profile.IdentityKey]store.AuditEntry
	// lapsed holds the IDs of those entries whose account has since given the profile up, or been deleted.
	lapsed map[int64]bool
	// escaped is the ban of each profile that its own player deleted.
	escaped  map[profile.ID]profile.Ban
	imported bool
}

func readHistory(entries []store.AuditEntry) history {
	h := history{linked: map[profile.IdentityKey]store.AuditEntry{}, lapsed: map[int64]bool{}, escaped: map[profile.ID]profile.Ban{}}
	bans, made := map[profile.ID]store.AuditEntry{}, map[caller.Actor][]store.AuditEntry{}
	for _, e := range entries {
		key, _, _ := strings.Cut(strings.TrimPrefix(e.Detail, "by proof of "), " ")
		who, _ := profile.ParseIdentityKey(key) // for the actions that name one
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

func (c *change) repairLinks(past history) error {
	found, err := c.tx.Leftovers(c.ctx)
	for _, p := range found.UnknownLinks {
		for _, identity := range p.Identities {
			if err == nil && identity.LinkedBy == profile.ByUnknown {
				err = c.repairLink(past, p, identity)
			}
		}
	}
	return err
}

func (c *change) repairLink(past history, p *profile.Profile, identity profile.Identity) error {
	entry, audited := past.linked[identity.IdentityKey]
	owner, err := fault.Optional(c.tx.Account(c.ctx, p.Account))
	if err != nil {
		return err
	}
	creator, err := fault.Optional(c.tx.Creator(c.ctx, p.ID))
	if err != nil {
		return err
	}
	actor, err := fault.Optional(c.tx.AccountByLogin(c.ctx, entry.Actor.Login()))
	if err != nil {
		return err
	}
	byOwner := !owner.ID.IsZero() && entry.Actor == caller.Account(owner.Login) && !entry.At.Before(owner.CreatedAt)
	var maker profile.LinkMaker
	switch {
	case byOwner:
		maker = profile.ByAccount
	case !audited && past.imported:
		maker = profile.ByOperator
	case !audited && !owner.ID.IsZero():
		maker = profile.ByAccount // the entry was pruned, and this is the maker that lasts least
	case !audited:
		return nil
	case past.lapsed[entry.ID] && creator.Backend != "" && !actor.Admin:
		// Someone else's home, so the link must go. Nothing is lost: its player can link again.
		return cmp.Or(c.sendHome(identity), c.audit(store.ActionUnlink, p.ID, identityDetail(identity.IdentityKey, identity.Name)))
	case entry.Profile == p.ID && !past.lapsed[entry.ID] && (!entry.Actor.IsAccount() || actor.Admin):
		maker = profile.ByOperator
	default:
		return nil
	}
	return c.edit(p.ID, func(p *profile.Profile) error {
		p.Identity(identity.IdentityKey).LinkedBy = maker
		return nil
	})
}

func readBan(entry store.AuditEntry, name profile.Name) profile.Ban {
	length, reason, _ := strings.Cut(entry.Detail, ": ")
	ends, _ := time.Parse(time.RFC3339, strings.TrimPrefix(length, "until ")) // zero for good
	return profile.Ban{On: profile.Ref{ID: entry.Profile, Name: name}, Since: entry.At, Until: ends, Reason: reason}
}

// restoreBans puts back the bans that players shed by deleting their accounts.
func (c *change) restoreBans(past history) error {
	for id, ban := range past.escaped {
		p, err := fault.Optional(c.tx.Profile(c.ctx, id))
		if err == nil && ban.ActiveAt(time.Now()) {
			err = c.ban(cmp.Or(p, &profile.Profile{Ref: ban.On}), ban)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Review words what Repair could not decide, each with its way out.
func Review(left store.Leftovers) (found finding.List) {
	for _, p := range left.UnknownLinks {
		for _, identity := range p.Identities {
			if identity.LinkedBy == profile.ByUnknown {
				undo := fmt.Sprintf("yggate profile unlink %s", identity.IdentityKey)
				if p.Account.IsZero() && len(p.Identities) == 1 {
					undo = fmt.Sprintf("link its rightful player to it and then unlink this one, or run: yggate profile delete %s", p.ID)
				}
				found.Warn(fmt.Sprintf("If that is right, run: yggate profile link %s %s. If not: %s", p.ID, identity.IdentityKey, undo),
					"%s:%s plays as %s, through a link whose maker is gone or unknown", identity.Backend, identity.Name, p.Name)
			}
		}
	}
	for _, p := range left.OrphanedUploads {
		for _, kind := range profile.Kinds {
			if p.AccountUploads[kind] {
				found.Warn(fmt.Sprintf("To take it off, run: yggate profile texture %s %s --remove. Setting it again keeps it.", p.ID, kind),
					"the %s of %s may be the upload of an account that no longer owns it", kind, p.Name)
			}
		}
	}
	for _, p := range left.Unreachable {
		found.Warn(fmt.Sprintf("Give it to its player with: yggate profile link %s BACKEND:NAME. Or delete it.", p.ID), "nobody can log in as %s", p.Name)
	}
	return found
}
