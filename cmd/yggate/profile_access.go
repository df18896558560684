package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/federation/loginlog"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// accessCommands returns the commands for links, allowlists, bans and the audit log.
func accessCommands() []*cobra.Command {
	return []*cobra.Command{
		onProfile("link NAME WHO", "Link an identity to a profile, so that it logs in as that profile", 2, link),
		onWho("unlink WHO", "Remove an identity's link to a profile", func(ctx context.Context, in invocation, who ownership.Who) error {
			identity, err := in.Ownership.Identity(ctx, who)
			if err != nil {
				return err
			}
			effects, err := in.Ownership.Unlink(ctx, ownership.Operator, identity.IdentityKey)
			return in.report(effects, err, "Unlinked %s (%s).", identity.IdentityKey, identity.Name)
		}),
		allowCommand(),
		onWho("disallow WHO", "Remove an identity from its backend's allowlist",
			func(ctx context.Context, in invocation, who ownership.Who) error {
				effects, err := in.Ownership.Disallow(ctx, who)
				return in.report(effects, err, "Disallowed %s.", who)
			}),
		allowlistCommand(),
		banCommand(),
		operation("unban NAME|WHO", "Remove a ban, even if the player has no profile", 1, unban),
		listing("bans", "List the active bans, newest first", 0, func(ctx context.Context, in invocation) ([]loginlog.Summary, error) {
			return in.LoginLog.Banned(ctx, everything)
		}, banRows),
		refusalsCommand(),
		auditCommand(),
	}
}

func onWho(use, short string, run func(context.Context, invocation, ownership.Who) error) *cobra.Command {
	return operation(use, short, 1, func(ctx context.Context, in invocation) error {
		who, err := ownership.ParseWho(in.args[0])
		if err != nil {
			return err
		}
		return run(ctx, in, who)
	})
}

func link(ctx context.Context, in invocation, p *profile.Profile) error {
	who, err := ownership.ParseWho(in.args[1])
	if err != nil {
		return err
	}
	player, effects, err := in.Ownership.LinkWho(ctx, p.ID, who)
	effects = slices.DeleteFunc(effects, func(e ownership.Effect) bool { return e.Kind == ownership.PlaysAs })
	return in.report(effects, err, "%s:%s (%s) now logs in as %s.", who.Backend, player.ID, player.Name, p.Name)
}

func banCommand() *cobra.Command {
	var length string
	var terms ownership.BanTerms
	run := func(ctx context.Context, in invocation) error {
		if in.cmd.Flags().Changed("for") {
			duration, err := config.ParseDuration(length)
			if err != nil || duration <= 0 {
				return fmt.Errorf("--for %.32q is not a valid duration; use a value such as 30m, 12h or 7d", length)
			}
			terms.Length = duration
		}
		banned, effects, err := in.Ownership.BanPlayer(ctx, in.args[0], terms)
		if len(in.Config.Load().RCON) > 0 {
			return in.report(effects, err, "Banned %s. If the player is online now, yggate will kick them.", banned.Name)
		}
		return in.report(effects, err, "Banned %s. If the player is online now, also kick them from the game server.", banned.Name)
	}
	cmd := operation("ban NAME|WHO", "Ban a profile, a UUID or an identity, even if the player has never joined", 1, run)
	cmd.Flags().StringVar(&length, "for", "", "end the ban after this `DURATION`, such as 12h or 7d")
	cmd.Flags().StringVar(&terms.Reason, "reason", "", "the reason, as `TEXT` that the player and the audit log will show")
	cmd.Flags().BoolVar(&terms.Person, "person", false, "also ban the same person's other profiles")
	return cmd
}

func unban(ctx context.Context, in invocation) error {
	banned, err := in.Ownership.FindBanned(ctx, in.args[0])
	if err != nil {
		return err
	}
	lifted, effects, err := in.Ownership.Unban(ctx, banned.ID)
	if !lifted {
		return in.report(effects, err, "%s is not banned; nothing was changed.", banned.Name)
	}
	return in.report(effects, err, "%s (%s) is no longer banned.", banned.Name, banned.ID)
}

func banLength(ban *loginlog.BanSummary) string {
	if ban.Until.IsZero() {
		return "permanent"
	}
	return "until " + moment(ban.Until)
}

func banRows(banned []loginlog.Summary) [][]string {
	rows := [][]string{{"NAME", "UUID", "NO PROFILE", "LENGTH", "REASON"}}
	for _, p := range banned {
		rows = append(rows, []string{string(p.Name), p.ID.String(), yesNo(p.Deleted), banLength(p.Ban), p.Ban.Reason})
	}
	return rows
}

func allowlistRows(entries []store.AllowlistEntry) [][]string {
	rows := [][]string{{"BACKEND", "UUID", "ADDED", "NAME"}}
	for _, entry := range entries {
		rows = append(rows, []string{string(entry.Backend), entry.ID.String(), moment(entry.AddedAt), string(entry.Name)})
	}
	return rows
}

func auditRows(entries []store.AuditEntry) [][]string {
	rows := [][]string{{"TIME", "ACTOR", "ACTION", "PROFILE", "DETAIL"}}
	for _, entry := range entries {
		subject := "-"
		if !entry.Profile.IsZero() {
			subject = entry.Profile.String()
		}
		rows = append(rows, []string{moment(entry.At), string(entry.Actor), string(entry.Action), subject, entry.Detail})
	}
	return rows
}
