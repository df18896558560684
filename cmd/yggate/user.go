package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/localauth"
)

func userCommand() *cobra.Command {
	return group("user", "Manage local accounts",
		userAddCommand(),
		userListCommand(), userAdminCommand(),
		asksForPassword(onAccount("passwd LOGIN", "Set a password, and sign the account out everywhere", 1, func(ctx context.Context, in invocation, a store.Account) error {
			plain, err := in.readPassword()
			if err != nil {
				return err
			}
			return in.shutOut(ctx, a, localauth.AccountChange{Password: &plain}, "Set the password of %s.")
		})),
		onAccount("reset LOGIN", "Print a link with which the owner sets a password, once, within 24 hours", 1, func(ctx context.Context, in invocation, a store.Account) error {
			link, err := in.Auth.IssueResetLink(ctx, a)
			return in.done(err, "%s", string(link))
		}),
		onAccount("lock LOGIN", "Sign an account out and keep it from signing in", 1, func(ctx context.Context, in invocation, a store.Account) error {
			return in.shutOut(ctx, a, localauth.AccountChange{Locked: new(true)}, "Locked %s.")
		}),
		onAccount("unlock LOGIN", "Let a locked account sign in again", 1, func(ctx context.Context, in invocation, a store.Account) error {
			return in.done(in.change(ctx, a, localauth.AccountChange{Locked: new(false)}), "Unlocked %s.", a.Login)
		}),
		onAccount("detach LOGIN", "Remove an account's outside sign-ins and e-mail address, and sign it out, as after a theft", 1, func(ctx context.Context, in invocation, a store.Account) error {
			return in.done(in.SSO.DetachAll(ctx, a.ID), "Removed the providers, address, launcher passwords and reset links of %s, and signed it out. Its password is as it was.", a.Login)
		}),
		asksFirst(onAccount("delete LOGIN", "Delete an account, with its links, and its profiles that nobody else can reach", 1, func(ctx context.Context, in invocation, a store.Account) error {
			effects, err := in.confirmed("Delete the account "+string(a.Login), func(on *ownership.Service) (ownership.Effects, error) {
				return on.DeleteAccount(ctx, ownership.Operator, a.ID)
			})
			return in.report(effects, err, "Deleted %s.", a.Login)
		})),
	)
}

func (in invocation) change(ctx context.Context, account store.Account, change localauth.AccountChange) error {
	_, err := in.Auth.ChangeAccount(ctx, account.ID, change)
	return err
}

// shutOut makes a change that signs an account out, and lists who gets in all the same.
func (in invocation) shutOut(ctx context.Context, account store.Account, change localauth.AccountChange, format string) error {
	if err := in.change(ctx, account, change); err != nil {
		return err
	}
	waysIn, err := in.Ownership.RemainingAccess(ctx, account.ID)
	err = in.report(waysIn, err, format, account.Login)
	if slices.ContainsFunc(waysIn, func(e ownership.Effect) bool { return e.Kind == ownership.StillGetsIn }) {
		err = in.done(err, "To end one of those, run: yggate profile unlink WHO")
	}
	if slices.ContainsFunc(waysIn, func(e ownership.Effect) bool { return e.Kind != ownership.StillGetsIn }) {
		err = in.done(err, "To remove its providers and its address, run: yggate user detach %s", account.Login)
	}
	return err
}

// onAccount makes a command whose first argument is an existing login.
func onAccount(use, short string, count int, run func(context.Context, invocation, store.Account) error) *cobra.Command {
	return operation(use, short, count, func(ctx context.Context, in invocation) error {
		account, err := in.Auth.Account(ctx, profile.Login(in.args[0]))
		if errors.Is(err, fault.NotFound) {
			return fmt.Errorf("%w; see yggate user list, or create it with yggate user add", err)
		}
		if err != nil {
			return err
		}
		return run(ctx, in, account)
	})
}

func userAddCommand() *cobra.Command {
	var admin bool
	cmd := operation("add LOGIN", "Create an account; LOGIN is an e-mail address or a plain name", 1, func(ctx context.Context, in invocation) error {
		login := profile.Login(in.args[0])
		if err := login.Check(); err != nil {
			return err
		}
		if taken, err := in.Auth.Account(ctx, login); err == nil { // before anyone types a password in vain
			return fmt.Errorf("an account with the login %q already exists; to change its password, use yggate user passwd", taken.Login)
		}
		plain, err := in.readPassword()
		if err != nil {
			return err
		}
		_, err = in.Auth.AddAccount(ctx, localauth.Credentials{Login: login, Password: plain}, admin)
		return in.done(err, "Added %s. To give it a player, run: yggate profile add %s NAME", login, login)
	})
	cmd.Flags().BoolVar(&admin, "admin", false, "make it an administrator")
	return creating(asksForPassword(cmd))
}

func userListCommand() *cobra.Command {
	var search string
	cmd := listing("list", "List the accounts", 0, func(ctx context.Context, in invocation) ([]localauth.AccountSummary, error) {
		return in.Auth.FindAccounts(ctx, search, everything)
	}, accountRows)
	cmd.Flags().StringVar(&search, "search", "", "only those whose login or confirmed address contains `TEXT`")
	return cmd
}

func userAdminCommand() *cobra.Command {
	var revoke bool
	cmd := onAccount("admin LOGIN", "Let an account use the portal's admin pages", 1, func(ctx context.Context, in invocation, a store.Account) error {
		if revoke {
			err := in.change(ctx, a, localauth.AccountChange{Admin: new(false)})
			if left, unknown := in.Store.HasAdmin(ctx); err == nil && unknown == nil && a.Admin && !left {
				in.cmd.PrintErrln("Note: there is no administrator left. yggate user admin LOGIN makes one.")
			}
			return in.done(err, "%s is no administrator now.", a.Login)
		}
		return in.done(in.change(ctx, a, localauth.AccountChange{Admin: new(true)}), "%s is an administrator now.", a.Login)
	})
	cmd.Flags().BoolVar(&revoke, "revoke", false, "take that right away")
	return cmd
}

func accountRows(accounts []localauth.AccountSummary) [][]string {
	rows := [][]string{{"LOGIN", "ADMIN", "LOCKED", "PROFILES"}}
	for _, account := range accounts {
		var names []string
		for _, p := range account.Profiles {
			names = append(names, string(p.Name))
		}
		rows = append(rows, []string{string(account.Login), yesNo(account.Admin), yesNo(account.Locked), strings.Join(names, ", ")})
	}
	return rows
}
