package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/federation/loginlog"
	"github.com/yggate/yggate/internal/store"
)

func profileListCommand() *cobra.Command {
	var filter store.ProfileFilter
	cmd := listing("list", "List the profiles", 0, func(ctx context.Context, in invocation) (_ []loginlog.Summary, err error) {
		if filter.Backend, err = in.LoginLog.KnownBackend(ctx, filter.Backend); err != nil {
			return nil, err
		}
		return in.LoginLog.Search(ctx, filter, everything)
	}, func(profiles []loginlog.Summary) [][]string {
		rows := [][]string{{"NAME", "UUID", "SOURCE", "BANNED"}}
		for _, p := range profiles {
			rows = append(rows, []string{string(p.Name), p.ID.String(), string(p.Source), yesNo(p.Ban != nil)})
		}
		return rows
	})
	cmd.Flags().StringVar(&filter.Text, "search", "",
		"list only profiles whose name, or whose account's username, contains `TEXT`; a UUID also works")
	cmd.Flags().StringVar((*string)(&filter.Backend), "backend", "",
		"list only profiles with an identity at the backend `NAME`; use local for the profiles of accounts")
	cmd.Flags().BoolVar(&filter.Banned, "banned", false, "list only banned profiles")
	return cmd
}

func profileShowCommand() *cobra.Command {
	return listing("show NAME", "Show a profile's identities, textures, last login and last refusal", 1,
		func(ctx context.Context, in invocation) (loginlog.Report, error) {
			p, err := in.Ownership.Find(ctx, in.args[0])
			if err != nil {
				return loginlog.Report{}, withLastRefusal(ctx, in, in.args[0], err)
			}
			return in.LoginLog.Report(ctx, p)
		}, reportRows)
}

func reportRows(r loginlog.Report) [][]string {
	rows := [][]string{{"Name:", string(r.Name)}, {"UUID:", r.ID.String()}, {"Source:", string(r.Source)}, {"Account:", string(r.Login)}}
	if r.SetAside() {
		rows = append(rows, []string{"Inactive:", "nobody logs in as this profile; its UUID is kept for a later link or unlink"})
	}
	for _, identity := range r.Identities {
		role := "created the profile"
		if identity.Linked {
			role = "linked by " + string(identity.LinkedBy)
		}
		if ban := identity.Ban; ban != nil && ban.On.ID != r.ID {
			role += fmt.Sprintf(", blocked by the ban on %s (%s)", ban.On.Name, ban.On.ID)
		}
		rows = append(rows, []string{"Identity:", fmt.Sprintf("%s:%s (%s), %s", identity.Backend, identity.ID, identity.Name, role)})
	}
	rows = append(rows, personRows(r)...)
	skin := string(r.Skin)
	if r.Slim {
		skin += " (slim)"
	}
	rows = append(rows, []string{"Skin:", skin}, []string{"Cape:", string(r.Cape)}, []string{"Elytra:", string(r.Elytra)})
	rows = append(rows, visibilityRows(r.SkinVisibility)...)
	if ban := r.Ban; ban != nil {
		rows = append(rows, []string{"Banned:", banLength(ban)}, []string{"Ban reason:", ban.Reason})
	}
	lastLogin, lastRefusal := "never", "none"
	if a := r.LastLogin; a != nil {
		lastLogin = fmt.Sprintf("%s through %s", moment(a.At), a.Backend)
	}
	if a := r.LastRefusal; a != nil {
		lastRefusal = fmt.Sprintf("%s %s, %s:%s (%s)", moment(a.At), a.Reason, a.Backend, a.ID, a.Name)
		if a.Backend == "" {
			lastRefusal = fmt.Sprintf("%s %s (the login could not be checked)", moment(a.At), a.Reason)
		}
		if a.Profile != r.ID {
			lastRefusal += ", another player with the same name"
		}
	}
	rows = append(rows, []string{"Created:", moment(r.CreatedAt)}, []string{"Last login:", lastLogin},
		[]string{"Last refusal:", lastRefusal})
	return slices.DeleteFunc(rows, func(row []string) bool { return row[1] == "" })
}

// personRows lists the parts of the profile's person that the other rows do not show.
func personRows(r loginlog.Report) (rows [][]string) {
	add := func(format string, args ...any) {
		rows = append(rows, []string{"Same person:", fmt.Sprintf(format, args...)})
	}
	for _, p := range r.Person.Profiles {
		if p.ID != r.ID {
			add("profile %s (%s)", p.Name, p.ID)
		}
	}
	for _, identity := range r.Person.Identities {
		if identity.PlaysAs != r.ID {
			add("identity %s (%s)", identity, identity.ID)
		}
	}
	for _, account := range r.Person.Accounts {
		if account.RegisteredBy != nil {
			add("account %s, registered by verifying %s", account.Login, account.RegisteredBy)
		} else if account.ID != r.Account {
			add("account %s", account.Login)
		}
	}
	for _, identity := range r.Person.SSO {
		add("SSO identity %s at %s", identity.Label, identity.Issuer)
	}
	return rows
}
