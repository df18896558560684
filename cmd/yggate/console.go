package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/app"
	"github.com/yggate/yggate/internal/caller"
)

// console runs commands that are typed into a running server, as a game panel sends them.
type console struct {
	app *app.App
	// serve is the command whose input, output and --config are used.
	serve *cobra.Command
	stop  func()
}

type consoleKey struct{}

// consoleOf returns nil for a command that was run from a shell.
func consoleOf(cmd *cobra.Command) *console {
	c, _ := cmd.Context().Value(consoleKey{}).(*console)
	return c
}

// needShell are the commands that make no sense in a server that is running.
var needShell = []string{"serve", "init", "demo", "restore", "reload"}

// run returns when the input ends. The server goes on, since a service may have none.
func (c *console) run(ctx context.Context) {
	ctx = caller.As(context.WithValue(ctx, consoleKey{}, c), "console")
	fmt.Fprintln(c.serve.OutOrStdout(), "Type help for the commands, or stop.")
	for ctx.Err() == nil {
		line, err := readLine(c.serve.InOrStdin())
		if err == nil {
			err = c.execute(ctx, line)
		} else if !errors.Is(err, errLongLine) {
			return
		}
		if err != nil {
			c.serve.PrintErrln("yggate:", err)
		}
	}
}

func (c *console) execute(ctx context.Context, line string) error {
	words, err := splitWords(strings.TrimPrefix(strings.TrimSpace(line), "/"))
	if len(words) > 0 && words[0] == "yggate" { // as the messages and the manual write it
		words = words[1:]
	}
	if len(words) == 0 {
		return err
	}
	words[0] = strings.ToLower(words[0])
	root := rootCommand()
	root.RemoveCommand(slices.DeleteFunc(slices.Clone(root.Commands()), func(cmd *cobra.Command) bool { return !slices.Contains(needShell, cmd.Name()) })...)
	root.AddCommand(
		&cobra.Command{Use: "stop", Aliases: []string{"end", "exit", "quit"}, Short: "Finish what is under way, and exit", Args: takes(0), Run: func(*cobra.Command, []string) { c.stop() }},
		&cobra.Command{Use: "reload", Short: "Apply an edit of the configuration", Args: takes(0), Run: func(*cobra.Command, []string) {
			_ = c.app.Reread(ctx) // it logs its outcome
		}},
	)
	root.CompletionOptions.DisableDefaultCmd = true
	// The server's file, and no other: commands work on the server's database.
	inherited := root.PersistentFlags().Lookup("config")
	inherited.Hidden, inherited.Changed = true, c.serve.Flag("config").Changed
	_ = inherited.Value.Set(c.serve.Flag("config").Value.String()) // any text will do
	if slices.ContainsFunc(words, func(word string) bool { return word == "--config" || strings.HasPrefix(word, "--config=") }) {
		return errors.New("the console works on this server, so it takes no --config")
	}
	root.InitDefaultHelpCmd()
	if _, _, err := root.Find(words); err != nil { // not quoted, since it may be a password that was sent ahead
		return errors.New("that is no command here; type help")
	}
	root.SetArgs(words)
	root.SetIn(c.serve.InOrStdin())
	root.SetOut(c.serve.OutOrStdout())
	root.SetErr(c.serve.ErrOrStderr())
	return root.ExecuteContext(ctx)
}

// curlyQuotes are what a Chinese keyboard types for ".
var curlyQuotes = strings.NewReplacer("“", `"`, "”", `"`)

// splitWords lets quotes hold spaces. A backslash is itself, as in a Windows path.
func splitWords(line string) (words []string, err error) {
	line = curlyQuotes.Replace(line)
	for line = strings.TrimSpace(line); line != ""; line = strings.TrimSpace(line) {
		var word strings.Builder
		for line != "" && strings.IndexFunc(line, unicode.IsSpace) != 0 {
			// An apostrophe inside a word is no quote.
			if quote := line[:1]; quote == `"` || quote == "'" && word.Len() == 0 {
				quoted, rest, closed := strings.Cut(line[1:], quote)
				if !closed {
					return nil, fmt.Errorf("a %s is not closed", quote)
				}
				word.WriteString(quoted)
				line = rest
			} else {
				word.WriteByte(line[0])
				line = line[1:]
			}
		}
		words = append(words, word.String())
	}
	return words, nil
}
