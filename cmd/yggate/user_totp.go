package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/store"
)

func userTOTPCommand() *cobra.Command {
	var remove bool
	run := func(ctx context.Context, in invocation, a store.Account) error {
		if remove {
			return in.done(in.Accounts.RemoveTOTP(ctx, account.WithoutSession, a.ID),
				"Turned off two-factor authentication for %s, and ended its sessions. Its owner can turn it on again in the portal.", a.Login)
		}
		status, err := in.Accounts.TOTPStatus(ctx, a.ID)
		if !status.Enabled {
			return in.done(err, "%s does not use two-factor authentication. Its owner can turn it on in the portal.", a.Login)
		}
		return in.done(err, "%s has used two-factor authentication since %s. Unused recovery codes: %d",
			a.Login, moment(status.Since), status.RecoveryCodes)
	}
	cmd := onAccount("totp LOGIN", "Show whether an account uses two-factor authentication (TOTP), or turn it off with --remove", 1, run)
	cmd.Flags().BoolVar(&remove, "remove", false, "remove the second factor and the recovery codes (use this if the owner has lost both)")
	return cmd
}
