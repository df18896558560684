package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation/loginlog"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/store"
)

func refusalsCommand() *cobra.Command {
	const short = "List the logins that were refused or could not be checked, newest first"
	cmd := listing("refusals [NAME]", short, 0, func(ctx context.Context, in invocation) ([]loginlog.Refusal, error) {
		refusals, err := in.LoginLog.Refusals(ctx, strings.Join(in.args, ""), everything)
		if err == nil && len(refusals) == 0 && len(in.args) > 0 {
			in.cmd.PrintErrln("Note:", i18n.New("refusals.none"))
		}
		return refusals, err
	}, refusalRows)
	cmd.Long = short + ".\n\nNAME is part of a player's name, or a UUID. The player does not need to have a profile."
	cmd.Args = func(cmd *cobra.Command, args []string) error { return takes(min(len(args), 1))(cmd, args) }
	return cmd
}

func refusalRows(refusals []loginlog.Refusal) [][]string {
	rows := [][]string{{"TIME", "NAME", "IDENTITY", "REASON", "SOLVED", "EXPLANATION"}}
	for _, r := range refusals {
		identity, solved := "-", "no"
		if r.Backend != "" {
			identity = fmt.Sprintf("%s:%s", r.Backend, r.ID)
		}
		if r.Solved != "" {
			solved = "yes (" + string(r.Solved) + ")"
		}
		rows = append(rows, []string{moment(r.At), string(r.Name), identity, string(r.Reason), solved, explainRefusal(r)})
	}
	return rows
}

func explainRefusal(r loginlog.Refusal) string {
	explanation := i18n.New("reason." + i18n.Key(r.Reason)).String()
	if r.Cause != "" {
		explanation += " Cause: " + r.Cause
	}
	return explanation
}

// withLastRefusal adds a player's last refusal to the error which says that the player has no profile.
func withLastRefusal(ctx context.Context, in invocation, player string, notFound error) error {
	if !errors.Is(notFound, fault.NotFound) {
		return notFound
	}
	refusals, err := in.LoginLog.Refusals(ctx, player, store.Page{Limit: 1})
	if err != nil || len(refusals) == 0 {
		return errors.Join(notFound, err)
	}
	last := refusals[0]
	return fmt.Errorf("%w\nA login as %s was refused at %s. %s\nFor details, run: yggate profile refusals %s",
		notFound, last.Name, moment(last.At), explainRefusal(last), last.Name)
}

func auditCommand() *cobra.Command {
	var filter store.AuditFilter
	cmd := listing("audit", "Show the audit log of changes, newest first", 0,
		func(ctx context.Context, in invocation) ([]store.AuditEntry, error) {
			return in.Store.FindAuditEntries(ctx, filter, everything)
		}, auditRows)
	cmd.Flags().StringVar(&filter.Text, "search", "", "show only entries that match `TEXT`: a name, a username, a UUID or an action")
	return cmd
}
