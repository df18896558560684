package main

import (
	"cmp"
	"context"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/notify"
	"github.com/yggate/yggate/internal/textfile"
)

func receiversCommand() *cobra.Command {
	load := func(ctx context.Context, in invocation) ([]notify.Report, error) { return in.Notify.Reports(ctx) }
	return listing("receivers", "Show which game servers and webhooks were reached, and how many events are waiting", 0, load, receiverRows)
}

func receiverRows(reports []notify.Report) [][]string {
	rows := [][]string{{"NAME", "STATE", "WAITING", "REACHED", "FAILURE"}}
	for _, r := range reports {
		reached := "never"
		if !r.ReachedAt.IsZero() {
			reached = moment(r.ReachedAt)
		}
		failure := cmp.Or(textfile.OneLine(r.Failure), "none")
		rows = append(rows, []string{string(r.Name), string(r.State), strconv.Itoa(r.Pending), reached, failure})
	}
	return rows
}
