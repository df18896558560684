package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/ownership"
)

const (
	yesFlag = "yes"
	maxLine = 4096
)

var (
	errLongLine = fmt.Errorf("the line is longer than the limit of %d bytes", maxLine)
	// errNotUTF8 does not guess the encoding, because a wrong guess would silently change a name or a password.
	errNotUTF8 = errors.New("the line is not UTF-8, and may be GBK; set the input encoding of your console or game panel to UTF-8")
)

// readLine reads one line. It reads byte by byte, so that the rest of the input stays available to the next reader.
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
	if !utf8.Valid(line) {
		return "", errNotUTF8
	}
	return strings.TrimPrefix(strings.TrimSuffix(string(line), "\r"), "\ufeff"), nil
}

// answer prints a question and reads the reply. The question ends with a newline, because game panels show only whole
// lines.
func answer(cmd *cobra.Command, question string) (string, error) {
	cmd.PrintErrln(question)
	// Read in the background, so that Ctrl-C can interrupt the wait.
	line, err := cache.Go(func() (string, error) { return readLine(cmd.InOrStdin()) }).Wait(cmd.Context())
	if errors.Is(err, context.Canceled) {
		err = errors.New("interrupted; nothing was changed")
	} else if errors.Is(err, io.EOF) {
		err = errors.New("the input ended before the question was answered; nothing was changed")
	}
	// A game panel's Stop button sends "stop", even while a question is waiting for its answer.
	if serving := consoleOf(cmd); serving != nil && strings.TrimSpace(line) == "stop" {
		serving.stop()
		return "", errors.New("the server is stopping; nothing was changed")
	}
	return line, err
}

// agrees asks a yes-or-no question. An empty reply selects the default.
func agrees(cmd *cobra.Command, question string, byDefault bool) (bool, error) {
	hint := " [y/N]"
	if byDefault {
		hint = " [Y/n]"
	}
	for {
		line, err := answer(cmd, question+hint)
		switch line = strings.ToLower(strings.TrimSpace(line)); {
		case err != nil || line == "":
			return byDefault, err
		case slices.Contains([]string{"y", "yes", "是"}, line):
			return true, nil
		// In the console, any other reply was probably meant as the next command, so it counts as "no".
		case slices.Contains([]string{"n", "no", "否"}, line), consoleOf(cmd) != nil:
			return false, nil
		}
	}
}

func (in invocation) interactive() bool {
	return consoleOf(in.cmd) != nil || term.IsTerminal(int(os.Stdin.Fd())) && term.IsTerminal(int(os.Stdout.Fd()))
}

func asksFirst(cmd *cobra.Command) *cobra.Command {
	cmd.Flags().Bool(yesFlag, false, "do not ask for confirmation (scripts are never asked)")
	return cmd
}

// confirmed makes a change. In a terminal or the console, it first shows the effects and asks for confirmation.
func (in invocation) confirmed(what string, change func(*ownership.Service) (ownership.Effects, error)) (ownership.Effects, error) {
	if skip, _ := in.cmd.Flags().GetBool(yesFlag); !skip && in.interactive() {
		effects, err := change(in.Ownership.Preview())
		if err != nil {
			return nil, err
		}
		if len(effects) > 0 {
			in.cmd.PrintErrln("If you continue:")
		}
		for _, effect := range effects {
			in.cmd.PrintErrln("  " + effect.String())
		}
		yes, err := agrees(in.cmd, what+"? This cannot be undone.", false)
		if err != nil {
			return nil, err
		}
		if !yes {
			return nil, errors.New("nothing was deleted")
		}
	}
	return change(in.Ownership)
}
