package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/account/personaldata"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/textfile"
)

func (in invocation) personalData() personaldata.Reader {
	return personaldata.Reader{Records: in.Store.Queries, LoginLog: in.LoginLog}
}

// findAccount finds the account that the first argument names.
func (in invocation) findAccount(ctx context.Context) (store.Account, error) {
	found, err := in.Accounts.Find(ctx, profile.Login(in.args[0]))
	if errors.Is(err, fault.NotFound) {
		err = fmt.Errorf("%w\nRun yggate user list to see the accounts, or yggate user add to create one", err)
	}
	return found, err
}

func userShowCommand() *cobra.Command {
	return listing("show LOGIN", "Show an account's profiles, e-mail address, sign-in methods and sessions", 1,
		func(ctx context.Context, in invocation) (personaldata.Details, error) {
			found, err := in.findAccount(ctx)
			if err != nil {
				return personaldata.Details{}, err
			}
			return in.personalData().Details(ctx, found.ID)
		}, accountDetailRows)
}

func accountDetailRows(d personaldata.Details) [][]string {
	rows := [][]string{
		{"Username:", string(d.Login)}, {"UUID:", d.ID.String()}, {"Created:", moment(d.CreatedAt)},
		{"Administrator:", yesNo(d.Admin)}, {"Locked:", yesNo(d.Locked)}, {"Has a password:", yesNo(d.HasPassword)},
		{"Uses TOTP:", yesNo(d.HasTOTP)}, {"Language:", d.Language}, {"E-mail address:", string(d.Address)},
	}
	add := func(label, format string, args ...any) {
		rows = append(rows, []string{label, textfile.OneLine(fmt.Sprintf(format, args...))})
	}
	if d.Suspended {
		add("Suspended:", "%s", "yes, until the owner is in the Discord server again and has the required role")
	}
	for _, address := range d.UnconfirmedAddresses {
		add("E-mail address:", "%s (not confirmed)", address)
	}
	if d.RegisteredBy != nil {
		add("Registered by verifying:", "%s", d.RegisteredBy)
	}
	for _, identity := range d.SSO {
		add("Single sign-on:", "%s at %s, since %s", identity.Label, identity.Issuer, moment(identity.AddedAt))
	}
	for _, p := range d.Profiles {
		state := ""
		if p.Aside {
			state += ", inactive"
		}
		if p.Ban != nil {
			state += ", banned"
		}
		add("Profile:", "%s (%s)%s", p.Name, p.ID, state)
		for _, identity := range p.Identities {
			add("Identity:", "%s:%s (%s), plays as %s", identity.Backend, identity.ID, identity.Name, p.Name)
		}
	}
	for _, password := range d.LauncherPasswords {
		add("Launcher password:", "%s, created %s", password.Label, moment(password.CreatedAt))
	}
	for _, session := range d.Sessions {
		add("Session:", "%s, issued %s", session.Kind, moment(session.IssuedAt))
	}
	return slices.DeleteFunc(rows, func(row []string) bool { return row[1] == "" })
}

func userExportCommand() *cobra.Command {
	return onAccount("export LOGIN", "Print the data that is stored about an account as JSON, without passwords or tokens", 1,
		func(ctx context.Context, in invocation, a store.Account) error {
			export, err := in.personalData().Export(ctx, a.ID)
			return in.done(err, "%s", export)
		})
}

func userDeleteCommand() *cobra.Command {
	var erase bool
	cmd := operation("delete LOGIN", "Delete an account, its links, and the profiles that nobody else can log in as", 1,
		func(ctx context.Context, in invocation) error {
			if erase {
				return eraseAccount(ctx, in, profile.Login(in.args[0]))
			}
			a, err := in.findAccount(ctx)
			if err != nil {
				return err
			}
			effects, err := in.confirmed("Delete the account "+string(a.Login), func(on *ownership.Service) (ownership.Effects, error) {
				return on.DeleteAccount(ctx, ownership.Operator, a.ID)
			})
			return in.report(effects, err, "Deleted %s.", a.Login)
		})
	cmd.Flags().BoolVar(&erase, "erase", false, "also remove its personal data from the audit log; this works after a deletion too")
	return asksFirst(cmd)
}

func eraseAccount(ctx context.Context, in invocation, login profile.Login) error {
	effects, err := in.confirmed("Delete and erase the account "+string(login), func(on *ownership.Service) (ownership.Effects, error) {
		if on != in.Ownership { // This is the dry run.
			return in.Accounts.PreviewErase(ctx, login)
		}
		return in.Accounts.Erase(ctx, account.WithoutSession, login)
	})
	err = in.report(effects, err, "Deleted %s, and erased its personal data from the audit log.", login)
	return in.done(err, "Bans still apply. Earlier backups and log files still contain the data.")
}
