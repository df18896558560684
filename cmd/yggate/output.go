package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/store"
)

var everything = store.Page{Limit: math.MaxInt32}

// done prints a success message if err is nil. Otherwise it returns err.
func (in invocation) done(err error, format string, args ...any) error {
	if err == nil {
		_, err = fmt.Fprintf(in.cmd.OutOrStdout(), format+"\n", args...)
	}
	return err
}

// report is like done, and also prints the effects of the change.
func (in invocation) report(effects ownership.Effects, err error, format string, args ...any) error {
	err = in.done(err, format, args...)
	for _, effect := range effects {
		err = in.done(err, "  %s", effect)
	}
	return err
}

// listing makes a command that loads a value and prints it as a table, or as JSON with --json.
func listing[T any](
	use, short string, count int, load func(context.Context, invocation) (T, error), rows func(T) [][]string,
) *cobra.Command {
	var asJSON bool
	cmd := operation(use, short, count, func(ctx context.Context, in invocation) error {
		value, err := load(ctx, in)
		if err != nil {
			return err
		}
		if asJSON {
			encoder := json.NewEncoder(in.cmd.OutOrStdout())
			encoder.SetIndent("", "  ")
			return encoder.Encode(value)
		}
		table := tabwriter.NewWriter(in.cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
		lines := rows(value)
		for _, row := range lines {
			fmt.Fprintln(table, strings.TrimRight(strings.Join(row, "\t"), "\t"))
		}
		// Scripts may count the lines, so only people get the total.
		if count == 0 && in.interactive() {
			fmt.Fprintf(table, "Total: %d\n", len(lines)-1)
		}
		return table.Flush()
	})
	cmd.Annotations = map[string]string{withoutDatabase: findNothing}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON instead of a table")
	return cmd
}

func moment(t time.Time) string { return t.UTC().Format(time.RFC3339) }

func yesNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}
