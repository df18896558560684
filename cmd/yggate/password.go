package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/yggate/yggate/internal/account/password"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/textfile"
)

const passwordStdin = "password-stdin"

func asksForPassword(cmd *cobra.Command) *cobra.Command {
	cmd.Flags().Bool(passwordStdin, false, "read the password from standard input")
	return cmd
}

// readPassword reads a password from the console, a terminal or a pipe. A password is never an argument, because other
// users of the machine can see arguments.
func (in invocation) readPassword() (secret.Password, error) {
	if consoleOf(in.cmd) != nil {
		typed, err := answer(in.cmd, "Type the password, or an empty line to cancel (this console shows the password, and may log it):")
		if err == nil && typed == "" {
			err = errors.New("no password was given; nothing was changed")
		}
		return secret.Password(typed), err
	}
	// On a terminal, prompt even if the flag is set. Reading a terminal like a pipe would show the password.
	if !term.IsTerminal(int(os.Stdin.Fd())) {
		if piped, _ := in.cmd.Flags().GetBool(passwordStdin); piped {
			return in.pipedPassword()
		}
		return "", errors.New("cannot ask for the password without a terminal; pipe it to standard input and add --" + passwordStdin)
	}
	return in.promptedPassword()
}

func (in invocation) pipedPassword() (secret.Password, error) {
	const limit = 4 * password.MaxLength // This leaves room for UTF-16, a byte-order mark and a line ending.
	data, err := io.ReadAll(io.LimitReader(in.cmd.InOrStdin(), limit+1))
	if err != nil {
		return "", err
	}
	if len(data) > limit {
		return "", fmt.Errorf("standard input is too long; give only the password, of at most %d bytes", password.MaxLength)
	}
	if data, err = textfile.Decode(data); err != nil {
		return "", errors.New("the password is neither UTF-8 nor UTF-16; pipe it as UTF-8, or type it at the prompt")
	}
	line := strings.TrimRight(string(data), "\r\n")
	switch {
	case line == "":
		return "", errors.New("standard input is empty; pipe the password in")
	case strings.ContainsAny(line, "\r\n"):
		return "", errors.New("standard input has more than one line; give only the password")
	}
	if strings.TrimSpace(line) != line {
		in.cmd.PrintErrln("Note: the password starts or ends with a space, and the space is part of it. " +
			"In cmd.exe, do not type a space before the |.")
	}
	return secret.Password(line), nil
}

func (in invocation) promptedPassword() (secret.Password, error) {
	stdin := int(os.Stdin.Fd())
	// In raw mode, Ctrl-C ends the prompt instead of the process, so that the terminal's echo can be restored.
	state, err := term.MakeRaw(stdin)
	if err != nil {
		return "", err
	}
	defer func() { _ = term.Restore(stdin, state) }()
	// Both prompts share one Terminal, because it buffers input and a password manager may type both lines at once.
	terminal := term.NewTerminal(struct {
		io.Reader
		io.Writer
	}{os.Stdin, in.cmd.ErrOrStderr()}, "")
	var again string
	first, err := terminal.ReadPassword("Password: ")
	if err == nil {
		again, err = terminal.ReadPassword("Repeat the password: ")
	}
	switch {
	case errors.Is(err, io.EOF): // Ctrl-C or Ctrl-D
		in.cmd.PrintErr("\r\n")
		return "", errors.New("no password was given; nothing was changed")
	case err != nil:
		return "", fmt.Errorf("cannot read the password: %w", err)
	case again != first:
		return "", errors.New("the passwords do not match; nothing was changed, so try again")
	}
	return secret.Password(first), nil
}
