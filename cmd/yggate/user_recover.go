package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/store"
)

func userRecoverCommand() *cobra.Command {
	cmd := onAccount("recover LOGIN", "Take back a stolen account, and print a reset link for its owner", 1, recoverAccount)
	cmd.Aliases = []string{"stolen"}
	cmd.Long = cmd.Short + `.

This removes the account's password, sessions, launcher passwords, second factor, SSO providers and e-mail address.
It revokes the reset links, invites and admin tokens that the account created. It then lists the account's links, and
the access that the account gave to others, so that you can undo what the thief did.`
	return asksFirst(cmd)
}

func recoverAccount(ctx context.Context, in invocation, a store.Account) error {
	if skip, _ := in.cmd.Flags().GetBool(yesFlag); !skip && in.interactive() {
		yes, err := agrees(in.cmd, fmt.Sprintf("Remove the password and all other credentials of %s?", a.Login), false)
		if err != nil {
			return err
		}
		if !yes {
			return errors.New("nothing was changed")
		}
	}
	recovery, err := in.Accounts.Recover(ctx, account.WithoutSession, a.ID)
	err = in.done(err, "Removed the password and all other credentials of %s, and ended its sessions.", a.Login)
	if recovery.ResetLink == "" {
		err = in.done(err, "The portal is disabled, so there is no reset link. To set a password, run: yggate user passwd %s", a.Login)
	} else {
		err = in.done(err, "Send this reset link to the owner. It works once and expires after 24 hours:\n%s", string(recovery.ResetLink))
	}
	if recovery.Locked {
		err = in.done(err, "The account is still locked. To let the owner in, run: yggate user unlock %s", a.Login)
	}
	if len(recovery.Remaining) > 0 {
		err = in.report(recovery.Remaining, err,
			"\nThis access remains. To remove a link that is not the owner's, run: yggate profile unlink WHO")
	}
	if len(recovery.Grants) > 0 {
		err = in.done(err, "\nThe account gave out this access. Undo whatever the owner does not recognise:")
	}
	for _, grant := range recovery.Grants {
		err = in.done(err, "  %s  %s", moment(grant.At), grant.Message())
	}
	return err
}
