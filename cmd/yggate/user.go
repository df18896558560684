package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/localauth"
)

func userCommand() *cobra.Command {
	cmd := group("user", "Manage local accounts",
		userAddCommand(),
		userListCommand(), userAdminCommand(), userTOTPCommand(), userRecoverCommand(),
		asksForPassword(onAccount("passwd LOGIN", "Set an account's password, and end all its sessions", 1,
			func(ctx context.Context, in invocation, a store.Account) error {
				plain, err := in.readPassword()
				if err != nil {
					return err
				}
				return in.changeAndSignOut(ctx, a, account.Change{Password: &plain}, "Set the password of %s.")
			})),
		onAccount("reset LOGIN", "Print a password reset link, which works once and expires after 24 hours", 1,
			func(ctx context.Context, in invocation, a store.Account) error {
				link, err := in.Accounts.IssueResetLink(ctx, account.WithoutSession, a.ID)
				return in.done(err, "%s", string(link))
			}),
		onAccount("lock LOGIN", "Lock an account, which ends its sessions and blocks new sign-ins", 1,
			func(ctx context.Context, in invocation, a store.Account) error {
				return in.changeAndSignOut(ctx, a, account.Change{Locked: new(true)}, "Locked %s.")
			}),
		onAccount("unlock LOGIN", "Let a locked account sign in again", 1, func(ctx context.Context, in invocation, a store.Account) error {
			return in.done(in.change(ctx, a, account.Change{Locked: new(false)}), "Unlocked %s.", a.Login)
		}),
		onAccount("detach LOGIN", "Remove an account's SSO providers and e-mail address, and sign it out", 1,
			func(ctx context.Context, in invocation, a store.Account) error {
				return in.done(in.Accounts.DetachAll(ctx, account.WithoutSession, a.ID),
					"Removed the SSO providers, e-mail address, launcher passwords and reset links of %s, "+
						"and ended its sessions. Its password was not changed.", a.Login)
			}),
		userDeleteCommand(), userShowCommand(), userExportCommand(),
	)
	cmd.Long = cmd.Short + ".\n\nLOGIN is the username of an account."
	return cmd
}

func (in invocation) change(ctx context.Context, a store.Account, change account.Change) error {
	_, err := in.Accounts.Change(ctx, account.WithoutSession, a.ID, change)
	return err
}

// changeAndSignOut applies a change that ends an account's sessions. It then lists the ways in which someone can still get
// access.
func (in invocation) changeAndSignOut(ctx context.Context, a store.Account, change account.Change, format string) error {
	if err := in.change(ctx, a, change); err != nil {
		return err
	}
	remaining, err := in.Ownership.RemainingAccess(ctx, a.ID)
	err = in.report(remaining, err, format, a.Login)
	isLink := func(e ownership.Effect) bool {
		return e.Kind == ownership.StillGetsIn || e.Kind == ownership.StaysLinked
	}
	if slices.ContainsFunc(remaining, isLink) {
		err = in.done(err, "To remove one of these links, run: yggate profile unlink WHO")
	}
	if slices.ContainsFunc(remaining, func(e ownership.Effect) bool { return !isLink(e) }) {
		err = in.done(err, "To remove the account's SSO providers and e-mail address, run: yggate user detach %s", a.Login)
	}
	return err
}

// onAccount makes a command whose first argument is the username of an existing account.
func onAccount(use, short string, count int, run func(context.Context, invocation, store.Account) error) *cobra.Command {
	return operation(use, short, count, func(ctx context.Context, in invocation) error {
		a, err := in.findAccount(ctx)
		if err != nil {
			return err
		}
		return run(ctx, in, a)
	})
}

func userAddCommand() *cobra.Command {
	var admin bool
	run := func(ctx context.Context, in invocation) error {
		login := profile.Login(in.args[0])
		if err := login.Check(); err != nil {
			return err
		}
		// Check this first, so that nobody types a password for nothing.
		if taken, err := in.Accounts.Find(ctx, login); err == nil {
			return fmt.Errorf("an account with the username %q already exists; to change its password, use yggate user passwd", taken.Login)
		}
		plain, err := in.readPassword()
		if err != nil {
			return err
		}
		_, err = in.Accounts.Create(ctx, account.WithoutSession, login, plain, admin)
		return in.done(err, "Added %s. To give the account a profile, run: yggate profile add %s NAME", login, login)
	}
	cmd := operation("add LOGIN", "Create an account (the username LOGIN is an e-mail address or a plain name)", 1, run)
	cmd.Flags().BoolVar(&admin, "admin", false, "make the account an administrator")
	return creating(asksForPassword(cmd))
}

func userListCommand() *cobra.Command {
	var search string
	cmd := listing("list", "List the accounts", 0, func(ctx context.Context, in invocation) ([]localauth.AccountSummary, error) {
		return in.Auth.FindAccounts(ctx, search, everything)
	}, accountRows)
	cmd.Flags().StringVar(&search, "search", "",
		"list only accounts whose username or confirmed e-mail address contains `TEXT`, or that have that UUID")
	return cmd
}

func userAdminCommand() *cobra.Command {
	var revoke bool
	run := func(ctx context.Context, in invocation, a store.Account) error {
		if revoke {
			err := in.change(ctx, a, account.Change{Admin: new(false)})
			if left, unknown := in.Store.HasAdmin(ctx); err == nil && unknown == nil && a.Admin && !left {
				in.cmd.PrintErrln("Note: there is no administrator left. To make one, run: yggate user admin LOGIN")
			}
			return in.done(err, "%s is no longer an administrator.", a.Login)
		}
		return in.done(in.change(ctx, a, account.Change{Admin: new(true)}), "%s is now an administrator.", a.Login)
	}
	cmd := onAccount("admin LOGIN", "Make an account an administrator, who can use the portal's admin pages", 1, run)
	cmd.Flags().BoolVar(&revoke, "revoke", false, "remove the administrator rights instead")
	return cmd
}

func accountRows(accounts []localauth.AccountSummary) [][]string {
	rows := [][]string{{"LOGIN", "ADMIN", "LOCKED", "PROFILES"}}
	for _, a := range accounts {
		var names []string
		for _, p := range a.Profiles {
			names = append(names, string(p.Name))
		}
		rows = append(rows, []string{string(a.Login), yesNo(a.Admin), yesNo(a.Locked), strings.Join(names, ", ")})
	}
	return rows
}
