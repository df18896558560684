package account

import (
	"context"
	"slices"
	"time"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// maxGrantRows limits the audit rows that are read for one account, including those of its admin tokens.
const maxGrantRows = 10_000

// GrantKind says what access was given out.
type GrantKind string

// The kinds of Grant. The admin API sends these values.
const (
	GrantAdmin     GrantKind = "admin"
	GrantAccount   GrantKind = "account"
	GrantPassword  GrantKind = "password"
	GrantResetLink GrantKind = "reset_link"
	GrantInvite    GrantKind = "invite"
	GrantToken     GrantKind = "token"
	GrantLink      GrantKind = "link"
	// GrantOther is a row from a release whose audit log held only English text.
	GrantOther GrantKind = "other"
)

// Grant is access that an account, or an admin token that it created, gave to someone. It comes from the audit log.
type Grant struct {
	At   time.Time `json:"at"`
	Kind GrantKind `json:"kind"`
	// Subject is a username, the ID of an invite or token, or a linked identity with its profile.
	Subject string `json:"subject"`
}

// Message describes the grant, and what to do if a thief made it.
func (g Grant) Message() i18n.Message { return i18n.New("grant."+i18n.Key(g.Kind), g.Subject) }

// grantsBy lists the grants of an account, and follows each admin token that the account created.
func (s *Service) grantsBy(ctx context.Context, login profile.Login) ([]Grant, error) {
	grants, actors, budget := []Grant{}, []caller.Actor{caller.Account(login)}, maxGrantRows
	for i := 0; i < len(actors) && budget > 0; i++ {
		entries, err := s.store.GrantsBy(ctx, actors[i], budget)
		if err != nil {
			return nil, err
		}
		budget -= len(entries)
		for _, entry := range entries {
			kind, subject := s.classify(ctx, entry)
			// The account's own registration and password changes give nobody else access.
			if kind == "" || subject == string(login) && (kind == GrantAdmin || kind == GrantAccount || kind == GrantPassword) {
				continue
			}
			grants = append(grants, Grant{entry.At, kind, subject})
			if kind == GrantToken {
				actors = append(actors, caller.Actor("token:"+subject))
			}
		}
	}
	slices.SortStableFunc(grants, func(a, b Grant) int { return b.At.Compare(a.At) })
	return grants, nil
}

// classify returns the kind and subject of the grant in an audit row. The kind is empty if the row grants nothing.
func (s *Service) classify(ctx context.Context, entry store.AuditEntry) (GrantKind, string) {
	if entry.Action == store.ActionLink {
		name := entry.Profile.String()
		if p, err := s.store.Profile(ctx, entry.Profile); err == nil {
			name = string(p.Name)
		}
		return GrantLink, entry.Detail + " -> " + name
	}
	if entry.Message.IsZero() {
		return GrantOther, string(entry.Action) + ": " + entry.Detail
	}
	var args [3]i18n.Message
	copy(args[:], entry.Message.Args)
	switch {
	case entry.Message.Key == "history.account_created_admin", args[1].Key == "history.account_promoted":
		return GrantAdmin, args[0].Verbatim
	case entry.Message.Key == "history.account_created":
		return GrantAccount, args[0].Verbatim
	case args[1].Key == "history.account_password":
		return GrantPassword, args[0].Verbatim
	case args[0].Key == "history.secret_kind.invite":
		return GrantInvite, args[1].Verbatim
	case args[0].Key == "history.secret_kind.admin_token":
		return GrantToken, args[1].Verbatim
	case args[0].Key == "history.secret_kind.reset_link":
		id, _ := profile.ParseID(args[2].Verbatim) // An invalid ID is zero, which matches no account.
		if account, err := s.store.Account(ctx, id); err == nil {
			return GrantResetLink, string(account.Login)
		}
		return GrantResetLink, args[2].Verbatim
	}
	return "", ""
}
