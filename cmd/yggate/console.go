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
	// serve is the running serve command. Console commands use its input, its output and its --config flag.
	serve *cobra.Command
	stop  func()
}

type consoleKey struct{}

// consoleOf returns nil for a command that was run from a shell.
func consoleOf(cmd *cobra.Command) *console {
	c, _ := cmd.Context().Value(consoleKey{}).(*console)
	return c
}

// needShell lists the commands that are not available in the console of a running server.
var needShell = []string{"serve", "init", "demo", "restore", "reload"}

// run executes commands until the input ends. The server keeps running after that, because a system service has no
// input.
func (c *console) run(ctx context.Context) {
	ctx = caller.As(context.WithValue(ctx, consoleKey{}, c), "console")
	fmt.Fprintln(c.serve.OutOrStdout(), "Type help to list the commands, or stop to shut down.")
	for ctx.Err() == nil {
		line, err := readLine(c.serve.InOrStdin())
		if err == nil {
			err = c.execute(ctx, line)
		} else if !errors.Is(err, errLongLine) && !errors.Is(err, errNotUTF8) {
			return
		}
		if err != nil {
			c.serve.PrintErrln("yggate:", err)
		}
	}
}

func (c *console) execute(ctx context.Context, line string) error {
	words, err := splitWords(strings.TrimPrefix(strings.TrimSpace(line), "/"))
	// The manual and the messages write commands with the program's name, so accept that too.
	if len(words) > 0 && words[0] == "yggate" {
		words = words[1:]
	}
	if len(words) == 0 {
		return err
	}
	words[0] = strings.ToLower(words[0])
	root := rootCommand()
	for _, cmd := range slices.Clone(root.Commands()) {
		if slices.Contains(needShell, cmd.Name()) {
			root.RemoveCommand(cmd)
		}
	}
	root.AddCommand(
		&cobra.Command{
			Use: "stop", Aliases: []string{"end", "exit", "quit"}, Short: "Finish the current requests and shut down", Args: takes(0),
			Run: func(*cobra.Command, []string) { c.stop() },
		},
		&cobra.Command{
			Use: "reload", Short: "Reload the configuration file", Args: takes(0),
			RunE: func(cmd *cobra.Command, _ []string) error { return reloadServer(ctx, c.app).print(cmd.OutOrStdout()) },
		},
	)
	root.CompletionOptions.DisableDefaultCmd = true
	// Console commands work on the server's database, so they must use the server's configuration file.
	inherited := root.PersistentFlags().Lookup("config")
	inherited.Hidden, inherited.Changed = true, c.serve.Flag("config").Changed
	_ = inherited.Value.Set(c.serve.Flag("config").Value.String()) // Setting a string flag cannot fail.
	if slices.ContainsFunc(words, func(word string) bool { return word == "--config" || strings.HasPrefix(word, "--config=") }) {
		return errors.New("--config cannot be used in the console, because commands always apply to this server")
	}
	root.InitDefaultHelpCmd()
	// Do not repeat the input in the error, because it may be a password that was typed too early.
	if _, _, err := root.Find(words); err != nil {
		return unknownCommand(root, words[0])
	}
	root.SetArgs(words)
	root.SetIn(c.serve.InOrStdin())
	root.SetOut(c.serve.OutOrStdout())
	root.SetErr(c.serve.ErrOrStderr())
	return root.ExecuteContext(ctx)
}

// curlyQuotes converts the quotation marks that a Chinese keyboard types into ASCII ones.
var curlyQuotes = strings.NewReplacer("“", `"`, "”", `"`)

// splitWords splits a line at spaces that are outside quotes. A backslash is an ordinary character, so that Windows
// paths work.
func splitWords(line string) (words []string, err error) {
	line = curlyQuotes.Replace(line)
	for line = strings.TrimSpace(line); line != ""; line = strings.TrimSpace(line) {
		var word strings.Builder
		for line != "" && strings.IndexFunc(line, unicode.IsSpace) != 0 {
			// An apostrophe inside a word does not start a quotation.
			if quote := line[:1]; quote == `"` || quote == "'" && word.Len() == 0 {
				quoted, rest, closed := strings.Cut(line[1:], quote)
				if !closed {
					return nil, fmt.Errorf("the closing %s is missing", quote)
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
