package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/ownership/playerlist"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

func allowCommand() *cobra.Command {
	var from, backend string
	var existing bool
	const short = "Add an identity to its backend's allowlist, or add many with --from or --existing"
	cmd := operation("allow WHO", short, 1, func(ctx context.Context, in invocation) error {
		switch {
		case existing:
			report, err := in.Ownership.AllowExisting(ctx, profile.Backend(backend))
			if err != nil {
				return err
			}
			return printAllowReport(in, report)
		case from != "":
			return allowFromFile(ctx, in, from, profile.Backend(backend))
		default:
			return allowOne(ctx, in)
		}
	})
	cmd.Long = short + ".\n\n" +
		"A file has one player on each line, written as NAME, UUID, BACKEND:NAME or BACKEND:UUID. It can also be a CSV\n" +
		"table whose header row names the columns name, uuid or backend. The encoding can be UTF-8, UTF-16 or GBK."
	cmd.Flags().StringVar(&from, "from", "", "add the players that `FILE` lists, instead of WHO; use - for standard input")
	cmd.Flags().BoolVar(&existing, "existing", false, "add the backend's players who already have a profile here, instead of WHO")
	cmd.Flags().StringVar(&backend, "backend", "", "the `NAME` of the backend for --existing, or for the lines of FILE that name none")
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		switch {
		case existing && from != "":
			return errors.New("use either --from or --existing, not both")
		case existing && backend == "":
			return errors.New("--existing needs --backend NAME")
		case (existing || from != "") && len(args) > 0:
			return errors.New("give no WHO together with --from or --existing")
		case existing || from != "":
			return nil
		case backend != "":
			return errors.New("--backend works only with --from or --existing; for one player, write BACKEND:NAME")
		}
		return takes(1)(cmd, args)
	}
	return creating(cmd)
}

func allowOne(ctx context.Context, in invocation) error {
	who, err := ownership.ParseWho(in.args[0])
	if err != nil {
		return err
	}
	who, err = in.Ownership.Allow(ctx, who)
	if err != nil {
		return err
	}
	if !in.Directory.Backend(who.Backend).Settings().Allowlist {
		in.cmd.PrintErrf("Note: all players of %s can join until you set `allowlist: true` for that backend.\n", who.Backend)
	}
	return in.done(nil, "Allowed %s (%s).", who, who.ID)
}

func allowFromFile(ctx context.Context, in invocation, path string, backend profile.Backend) error {
	source := in.cmd.InOrStdin()
	switch {
	case path != "-":
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		defer file.Close()
		source = file
	case consoleOf(in.cmd) != nil:
		return errors.New("--from - does not work in the console; give a file, or paste the names in the portal")
	}
	// Read in the background, so that Ctrl-C can interrupt the wait for standard input.
	list, err := cache.Go(func() ([]byte, error) { return io.ReadAll(io.LimitReader(source, playerlist.MaxSize+1)) }).Wait(ctx)
	if err != nil {
		return err
	}
	progress := progressTo(in.cmd.ErrOrStderr())
	report, err := in.Ownership.AllowList(ctx, list, ownership.AllowListOptions{
		Backend: backend, Progress: func(names int) { progress("names looked up", int64(names)) },
	})
	if err != nil {
		return err
	}
	return printAllowReport(in, report)
}

// printAllowReport returns an error if any player was not added, so that a script notices.
func printAllowReport(in invocation, report ownership.AllowReport) error {
	var err error
	added, failed := report.With(ownership.AllowAdded), report.Failed()
	for _, result := range added {
		err = in.done(err, "Allowed %s (%s).", result.Who(), result.ID)
	}
	for _, note := range report.Notes {
		in.cmd.PrintErrln("Note:", note)
	}
	for _, result := range failed {
		in.cmd.PrintErrf("Line %d, %q: %s\n", result.Line, result.Text, result.Problem)
	}
	err = in.done(err, "Added: %d. Already on the allowlist: %d.", len(added), len(report.With(ownership.AllowAlreadyListed)))
	if err == nil && len(failed) > 0 {
		return fmt.Errorf("entries that were not added: %d; see the lines above. It is safe to run the command again", len(failed))
	}
	return err
}

func allowlistCommand() *cobra.Command {
	var search string
	cmd := listing("allowlist", "List the entries of all allowlists, sorted by name", 0,
		func(ctx context.Context, in invocation) ([]store.AllowlistEntry, error) {
			return in.Store.FindAllowlistEntries(ctx, search, everything)
		}, allowlistRows)
	cmd.Flags().StringVar(&search, "search", "", "list only entries whose name contains `TEXT`, or whose UUID it is")
	return cmd
}
