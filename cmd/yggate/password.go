package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/yggate/yggate/internal/password"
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
	if piped, _ := in.cmd.Flags().GetBool(passwordStdin); piped {
		data, err := io.ReadAll(io.LimitReader(in.cmd.InOrStdin(), 4*password.MaxLength))
		if err != nil {
			return "", err
		}
		if data, err = textfile.Decode(data); err != nil {
			return "", errors.New("the password is neither UTF-8 nor UTF-16")
		}
		line := strings.TrimRight(string(data), "\r\n")
		if strings.ContainsAny(line, "\r\n") {
			return "", errors.New("standard input has more than one line; give only the password")
		}
		return secret.Password(line), nil
	}
	if !term.IsTerminal(int(os.Stdin.Fd())) {
		return "", errors.New("there is no terminal to ask for the password on; pipe it in and add --" + passwordStdin)
	}
	first, err := in.prompt("Password: ")
	if err != nil {
		return "", err
	}
	again, err := in.prompt("Again: ")
	if err == nil && again != first {
		err = errors.New("the passwords differ")
	}
	return first, err
}

func (in invocation) prompt(label string) (secret.Password, error) {
	stdin := int(os.Stdin.Fd())
	state, err := term.MakeRaw(stdin) // raw, so that Ctrl-C ends the prompt and the echo comes back
	if err != nil {
		return "", err
	}
	defer func() { _ = term.Restore(stdin, state) }()
	typed, err := term.NewTerminal(struct {
		io.Reader
		io.Writer
	}{os.Stdin, in.cmd.ErrOrStderr()}, "").ReadPassword(label)
	if err != nil {
		return "", fmt.Errorf("no password was given: %w", err)
	}
	return secret.Password(typed), nil
}
