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

// readPassword never takes one from the arguments, which other users can see.
func (in invocation) readPassword() (secret.Password, error) {
	if consoleOf(in.cmd) != nil {
		typed, err := answer(in.cmd, "Password, or an empty line to cancel (this console shows it, and may log it):")
		if err == nil && typed == "" {
			err = errors.New("no password was given; nothing changed")
		}
		return secret.Password(typed), err
	}
	// A terminal gets the prompt even with the flag: reading it as a pipe would echo the password.
	if !term.IsTerminal(int(os.Stdin.Fd())) {
		if piped, _ := in.cmd.Flags().GetBool(passwordStdin); piped {
			return in.pipedPassword()
		}
		return "", errors.New("there is no terminal to ask for the password on; pipe it in and add --" + passwordStdin)
	}
	return in.promptedPassword()
}

func (in invocation) pipedPassword() (secret.Password, error) {
	const limit = 4 * password.MaxLength // room for UTF-16, its mark and the line's end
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
		in.cmd.PrintErrln("Note: the password starts or ends with a space, which is kept. In cmd.exe, put no space between it and the |.")
	}
	return secret.Password(line), nil
}

func (in invocation) promptedPassword() (secret.Password, error) {
	stdin := int(os.Stdin.Fd())
	state, err := term.MakeRaw(stdin) // raw, so that Ctrl-C ends the prompt and the echo comes back
	if err != nil {
		return "", err
	}
	defer func() { _ = term.Restore(stdin, state) }()
	// One terminal for both prompts, because it reads ahead and a password manager types both lines at once.
	terminal := term.NewTerminal(struct {
		io.Reader
		io.Writer
	}{os.Stdin, in.cmd.ErrOrStderr()}, "")
	var again string
	first, err := terminal.ReadPassword("Password: ")
	if err == nil {
		again, err = terminal.ReadPassword("Again: ")
	}
	switch {
	case errors.Is(err, io.EOF): // Ctrl-C or Ctrl-D
		in.cmd.PrintErr("\r\n")
		return "", errors.New("no password was given; nothing changed")
	case err != nil:
		return "", fmt.Errorf("cannot read the password: %w", err)
	case again != first:
		return "", errors.New("the passwords differ; nothing changed, so try again")
	}
	return secret.Password(first), nil
}
