package store

import (
	"cmp"
	"context"
	"encoding/json"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
)

// ErasedActor replaces an account in the audit log after its personal data was erased.
const ErasedActor caller.Actor = "erased account"

// AttemptsOf lists a profile's stored logins and refusals, latest first.
func (q Queries) AttemptsOf(ctx context.Context, id profile.ID) ([]Attempt, error) {
	return all(ctx, q, scanAttempt, selectAttempts+`WHERE profile_id = $1
		UNION ALL SELECT '', NULL, name, profile_id, reason, made_at FROM unchecked_logins WHERE profile_id = $1
		ORDER BY made_at DESC`, idColumn(id))
}

// AccountTraces is what identifies an account in the audit log. Only Login is known for a deleted account.
type AccountTraces struct {
	ID       profile.ID
	Login    profile.Login
	Address  Address
	Profiles []profile.ID
}

// DidIt reports whether the account made the change.
func (t AccountTraces) DidIt(e AuditEntry) bool { return e.Actor.Login().Key() == t.Login.Key() }

// IsAbout reports whether an entry describes the account or one of its credentials. It reads the English detail, which
// entries of every release have. A username contains no spaces.
func (t AccountTraces) IsAbout(e AuditEntry) bool {
	words := strings.Fields(e.Detail)
	if len(words) == 0 {
		return false
	}
	is := func(word string, texts ...string) bool {
		return slices.ContainsFunc(texts, func(text string) bool { return strings.EqualFold(word, text) })
	}
	login := string(t.Login)
	switch e.Action {
	case ActionCreateAccount:
		return len(words) == 1 && is(words[0], login) || len(words) > 1 && is(words[0], login+",")
	case ActionChangeAccount:
		return is(words[0], login+":")
	case ActionDeleteAccount:
		return is(e.Detail, login)
	case ActionIssueSecret, ActionRevokeSecret:
		if strings.HasPrefix(e.Detail, string(LauncherPasswordSecret)) {
			return t.DidIt(e)
		}
		// A link names its account at the end. The label of an invite may also be the username or the address.
		last := words[len(words)-1]
		return is(last, login, string(t.Address), t.ID.String()) ||
			is(last, "("+login+")", "("+string(t.Address)+")", "("+t.ID.String()+")")
	default:
		return false
	}
}

// AuditEntriesOf lists the entries that the account made, that are about it, or that are about its profiles. The latest
// is first.
func (q Queries) AuditEntriesOf(ctx context.Context, t AccountTraces) ([]AuditEntry, error) {
	filters := []AuditFilter{{Text: string(t.Login)}}
	if t.Address != "" {
		filters = append(filters, AuditFilter{Text: string(t.Address)})
	}
	if !t.ID.IsZero() {
		filters = append(filters, AuditFilter{Text: t.ID.String()})
	}
	for _, id := range t.Profiles {
		filters = append(filters, AuditFilter{Profile: id})
	}
	found := map[int64]AuditEntry{}
	for _, filter := range filters {
		entries, err := q.FindAuditEntries(ctx, filter, Page{Limit: math.MaxInt32})
		if err != nil {
			return nil, err
		}
		for _, e := range entries {
			if t.DidIt(e) || t.IsAbout(e) || slices.Contains(t.Profiles, e.Profile) {
				found[e.ID] = e
			}
		}
	}
	return slices.SortedFunc(maps.Values(found), func(a, b AuditEntry) int { return cmp.Compare(b.ID, a.ID) }), nil
}

// EraseAuditDetail replaces the detail of an entry. The entry itself stays, so that the numbering has no gaps.
func (tx *Tx) EraseAuditDetail(ctx context.Context, id int64) error {
	erased := i18n.New("history.erased")
	encoded, err := json.Marshal(erased)
	if err != nil {
		return err
	}
	return tx.exec(ctx, `UPDATE audit SET detail = $2, message = $3 WHERE id = $1`, id, erased.String(), string(encoded))
}

// EraseAuditActor replaces the actor of an entry with ErasedActor.
func (tx *Tx) EraseAuditActor(ctx context.Context, id int64) error {
	return tx.exec(ctx, `UPDATE audit SET actor = $2 WHERE id = $1`, id, ErasedActor)
}

// EraseFromEvents removes a username from the stored events. An event that has not been delivered yet is still sent,
// with the account's UUID.
func (tx *Tx) EraseFromEvents(ctx context.Context, login profile.Login) error {
	quotedLogin, err := json.Marshal(login)
	if err != nil {
		return err
	}
	quotedActor, err := json.Marshal(caller.Account(login))
	if err != nil {
		return err
	}
	const erased = `REPLACE(REPLACE(data, $1, '"login":""'), $2, '"` + string(ErasedActor) + `"')`
	return tx.exec(ctx, `UPDATE events SET data = `+erased+` WHERE data <> `+erased, `"login":`+string(quotedLogin), string(quotedActor))
}
