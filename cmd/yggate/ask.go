package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/ownership"
)

const (
	yesFlag = "yes"
	maxLine = 4096
)

var errLongLine = fmt.Errorf("a line may have %d bytes", maxLine)

// readLine takes one byte at a time, so that what follows is left for the next reader.
func readLine(r io.Reader) (string, error) {
	var line []byte
	for next := []byte{0}; ; {
		if _, err := io.ReadFull(r, next); err != nil && len(line) == 0 {
			return "", err
		} else if err != nil || next[0] == '\n' {
			break
		}
		if len(line) <= maxLine {
			line = append(line, next[0])
		}
	}
	if len(line) > maxLine {
		return "", errLongLine
	}
	return strings.TrimPrefix(strings.TrimSuffix(string(line), "\r"), "\ufeff"), nil
}

// answer asks on a line of its own, since a panel shows only whole lines.
func answer(cmd *cobra.Command, question string) (string, error) {
	cmd.PrintErrln(question)
	line, err := cache.Go(func() (string, error) { return readLine(cmd.InOrStdin()) }).Wait(cmd.Context()) // so that Ctrl-C ends it
	if errors.Is(err, context.Canceled) {
		err = errors.New("interrupted; nothing changed")
	} else if errors.Is(err, io.EOF) {
		err = errors.New("the input ended with no answer; nothing changed")
	}
	if serving := consoleOf(cmd); serving != nil && strings.TrimSpace(line) == "stop" { // a panel's button cannot see the question
		serving.stop()
		return "", errors.New("stopping; nothing changed")
	}
	return line, err
}

func agrees(cmd *cobra.Command, question string, usual bool) (bool, error) {
	hint := " [y/N]"
	if usual {
		hint = " [Y/n]"
	}
	for {
		line, err := answer(cmd, question+hint)
		switch line = strings.ToLower(strings.TrimSpace(line)); {
		case err != nil || line == "":
			return usual, err
		case slices.Contains([]string{"y", "yes", "是"}, line):
			return true, nil
		case slices.Contains([]string{"n", "no", "否"}, line), consoleOf(cmd) != nil: // there it was probably the next command
			return false, nil
		}
	}
}

func (in invocation) interactive() bool {
	return consoleOf(in.cmd) != nil || term.IsTerminal(int(os.Stdin.Fd())) && term.IsTerminal(int(os.Stdout.Fd()))
}

func asksFirst(cmd *cobra.Command) *cobra.Command {
	cmd.Flags().Bool(yesFlag, false, "do not ask; a script is never asked")
	return cmd
}

// confirmed shows a person what a change would do, and makes it only if they agree.
func (in invocation) confirmed(what string, change func(*ownership.Service) (ownership.Effects, error)) (ownership.Effects, error) {
	if skip, _ := in.cmd.Flags().GetBool(yesFlag); !skip && in.interactive() {
		effects, err := change(in.Ownership.Preview())
		if err != nil {
			return nil, err
		}
		if len(effects) > 0 {
			in.cmd.PrintErrln("If you agree:")
		}
		for _, effect := range effects {
			in.cmd.PrintErrln("  " + effect.String())
		}
		if yes, err := agrees(in.cmd, what+"? This cannot be undone.", false); !yes {
			return nil, cmp.Or(err, errors.New("nothing was deleted"))
		}
	}
	return change(in.Ownership)
}
