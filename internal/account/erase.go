package account

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// Erase deletes an account, and removes its username, e-mail address and SSO names from the audit log. It also removes
// the names of its deleted profiles. Bans, and the audit entries that explain them, are kept.
//
// Erase also works for an account that has already been deleted. An admin token needs every scope, because erasing
// hides who made a change.
func (s *Service) Erase(ctx context.Context, by Reauth, login profile.Login) (ownership.Effects, error) {
	var traces store.AccountTraces
	err := s.writeAsOperator(ctx, by, func(tx *store.Tx) (err error) {
		if err := tx.RequireAllScopes(ctx); err != nil {
			return err
		}
		traces, err = tracesToErase(ctx, tx.Queries, login)
		return err
	})
	if err != nil {
		return nil, err
	}
	// Ignore cancellation, so that a disconnect cannot leave the account deleted but not erased.
	ctx = context.WithoutCancel(ctx)
	var effects ownership.Effects
	if !traces.ID.IsZero() {
		effects, err = s.ownership.DeleteAccount(ctx, ownership.Operator, traces.ID)
		if err != nil {
			return nil, err
		}
	}
	return effects, s.store.Write(ctx, func(tx *store.Tx) error { return erase(ctx, tx, traces) })
}

// PreviewErase returns the effects that Erase would have, and changes nothing.
func (s *Service) PreviewErase(ctx context.Context, login profile.Login) (ownership.Effects, error) {
	traces, err := tracesToErase(ctx, s.store.Queries, login)
	if err != nil || traces.ID.IsZero() {
		return nil, err
	}
	return s.ownership.Preview().DeleteAccount(ctx, ownership.Operator, traces.ID)
}

func tracesToErase(ctx context.Context, q store.Queries, login profile.Login) (store.AccountTraces, error) {
	if err := login.Check(); err != nil {
		return store.AccountTraces{}, err
	}
	account, err := q.AccountByLogin(ctx, login)
	if errors.Is(err, fault.NotFound) {
		return tracesOfDeleted(ctx, q, login)
	}
	if err != nil {
		return store.AccountTraces{}, err
	}
	traces := store.AccountTraces{ID: account.ID, Login: account.Login}
	traces.Address, err = fault.Optional(q.AddressOf(ctx, account.ID))
	if err != nil {
		return traces, err
	}
	owned, err := q.ProfilesOf(ctx, account.ID)
	for _, p := range owned {
		traces.Profiles = append(traces.Profiles, p.ID)
	}
	return traces, err
}

func tracesOfDeleted(ctx context.Context, q store.Queries, login profile.Login) (store.AccountTraces, error) {
	traces := store.AccountTraces{Login: login}
	entries, err := q.AuditEntriesOf(ctx, traces)
	if err != nil {
		return traces, err
	}
	for _, e := range entries {
		if e.Action == store.ActionDeleteAccount && traces.IsAbout(e) {
			return store.AccountTraces{Login: profile.Login(e.Detail)}, nil // This has the account's own spelling.
		}
	}
	return traces, fault.New(fault.NotFound, "erase.nothing_found", strconv.Quote(string(login)))
}

func erase(ctx context.Context, tx *store.Tx, traces store.AccountTraces) error {
	entries, err := tx.AuditEntriesOf(ctx, traces)
	if err != nil {
		return err
	}
	// The account may have had other profiles earlier.
	for _, e := range entries {
		if traces.DidIt(e) && e.Action == store.ActionCreate {
			traces.Profiles = append(traces.Profiles, e.Profile)
		}
	}
	// A profile that someone still plays as keeps its history.
	var deleted []profile.ID
	for _, id := range traces.Profiles {
		exists, err := fault.Exists(tx.Profile(ctx, id))
		if err != nil {
			return err
		}
		if !exists {
			deleted = append(deleted, id)
		}
	}
	traces.Profiles = deleted
	entries, err = tx.AuditEntriesOf(ctx, traces)
	if err != nil {
		return err
	}
	for _, e := range entries {
		if err := eraseEntry(ctx, tx, traces, e); err != nil {
			return err
		}
	}
	if err := tx.EraseFromEvents(ctx, traces.Login); err != nil {
		return err
	}
	return tx.Record(ctx, store.ActionChangeAccount, profile.ID{}, i18n.New("history.account_erased"))
}

func eraseEntry(ctx context.Context, tx *store.Tx, traces store.AccountTraces, e store.AuditEntry) error {
	if traces.DidIt(e) {
		if err := tx.EraseAuditActor(ctx, e.ID); err != nil {
			return err
		}
	}
	keepsSomeoneOut := e.Action == store.ActionBan || e.Action == store.ActionDisallow
	if traces.IsAbout(e) || slices.Contains(traces.Profiles, e.Profile) && !keepsSomeoneOut {
		return tx.EraseAuditDetail(ctx, e.ID)
	}
	return nil
}
