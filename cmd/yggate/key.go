package main

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/account/connect"
	"github.com/yggate/yggate/internal/app"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/signing/keyring"
)

const (
	whoRestarts = `  - Restart every game server that uses authlib-injector.
  - Ask players who use authlib-injector to restart their launcher and their game. They see default skins until they do.
  - Velocity and Gate do not use the key, and logins keep working.`

	whoRestartsNow = whoRestarts + `
  - Restart unmodified game servers that fetch their keys from yggate. Otherwise they trust the old key for up to 24 hours.`

	replaceKeyFile = `the signing key is in the file %s, which signing_key names, so nothing was changed.
To replace the key:
  1. Write a new key to that file on every replica, for example with: openssl genrsa -out FILE 4096
  2. Restart yggate on every replica, and delete all copies of the old file.
Or let yggate keep the key in its database, which also replaces the key of Yggdrasil Connect:
  1. Remove signing_key from the configuration.
  2. Run yggate key replace --now, and then restart yggate on every replica.
In both cases, afterwards:
%s`
)

var errNoKey = errors.New("there is no signing key yet; yggate creates the key when the server first starts")

func keyCommand() *cobra.Command {
	show := operation("show", "Show the public signing key, and any replacement that is under way", 0, showKey)
	// A key file can be shown without a database.
	show.Annotations = map[string]string{withoutDatabase: findNothing}
	return group("key", "Manage the key that signs skins and chat certificates", show, keyReplaceCommand())
}

func (in invocation) storedKeys(ctx context.Context) (keyring.Keys, error) {
	keys, err := keyring.Read(ctx, in.Store.Queries)
	if errors.Is(err, fault.NotFound) {
		return keys, errNoKey
	}
	return keys, err
}

func showKey(ctx context.Context, in invocation) error {
	var keys keyring.Keys
	var err error
	source := "the database"
	if path := in.Config.Load().SigningKey; path != "" {
		source = "the file " + path
		keys.Current, err = app.ReadKeyFile(path)
	} else {
		keys, err = in.storedKeys(ctx)
	}
	if err != nil {
		return err
	}
	public := signing.PublicKeyOf(keys.Current)
	lines := []string{
		fmt.Sprintf("Current key:  %s", public.ID()),
		fmt.Sprintf("              RSA, %d bits, stored in %s", public.N.BitLen(), source),
	}
	if keys.Next != nil {
		when := "from " + moment(keys.SwitchAt)
		if keys.Due() {
			when = "as soon as the server runs"
		}
		lines = append(lines, fmt.Sprintf("Next key:     %s", signing.PublicKeyOf(keys.Next).ID()), "              signs "+when)
	}
	for _, retired := range keys.Retired {
		lines = append(lines, fmt.Sprintf("Previous key: %s", retired.Key.ID()), "              published until "+moment(retired.Until))
	}
	return in.done(nil, "%s\n\n%s", strings.Join(lines, "\n"), strings.TrimSpace(public.PEM()))
}

func keyReplaceCommand() *cobra.Command {
	var now bool
	cmd := operation("replace", "Replace the signing key in 25 hours, or immediately with --now", 0,
		func(ctx context.Context, in invocation) error {
			if path := in.Config.Load().SigningKey; path != "" {
				return fmt.Errorf(replaceKeyFile, path, whoRestartsNow)
			}
			if now {
				return replaceKeyNow(ctx, in)
			}
			return planKeyReplacement(ctx, in)
		})
	cmd.Flags().BoolVar(&now, "now", false, "switch immediately, and also replace the key of Yggdrasil Connect (use this after a leak)")
	return asksFirst(cmd)
}

// confirmKeyChange asks for confirmation in a terminal or the console.
func (in invocation) confirmKeyChange(question string) error {
	if skip, _ := in.cmd.Flags().GetBool(yesFlag); skip || !in.interactive() {
		return nil
	}
	yes, err := agrees(in.cmd, question+" This cannot be undone.", false)
	if err != nil {
		return err
	}
	if !yes {
		return errors.New("the key was not replaced")
	}
	return nil
}

func planKeyReplacement(ctx context.Context, in invocation) error {
	keys, err := in.storedKeys(ctx)
	if err != nil {
		return err
	}
	if keys.Next != nil {
		return fmt.Errorf("%w for %s; to replace the key immediately, add --now", keyring.ErrPlanned, moment(keys.SwitchAt))
	}
	err = in.confirmKeyChange("Replace the signing key in 25 hours? Games that use authlib-injector must then be restarted.")
	if err != nil {
		return err
	}
	next, err := signing.GenerateKey()
	if err != nil {
		return err
	}
	switchAt := time.Now().Add(keyring.AnnounceFor).Truncate(time.Second)
	return in.done(keyring.Plan(ctx, in.Store, next, switchAt),
		`The next signing key is now published. Keep yggate running, so that games can learn it.
At %s, yggate switches to that key and deletes the old private key. You do not need to restart yggate.
After that time:
%s
If the key has leaked, do not wait. Run: yggate key replace --now`, moment(switchAt), whoRestarts)
}

func replaceKeyNow(ctx context.Context, in invocation) error {
	err := in.confirmKeyChange("Replace the signing key now? Players see default skins until game servers and games are restarted.")
	if err != nil {
		return err
	}
	signingKey, err := signing.GenerateKey()
	if err != nil {
		return err
	}
	connectKey, err := connect.GenerateKey()
	if err != nil {
		return err
	}
	return in.done(keyring.ReplaceNow(ctx, in.Store, signingKey, connectKey),
		`Replaced the signing key and the key of Yggdrasil Connect, and deleted the old private keys.
Every running yggate switches within seconds, without a restart. Now:
%s
Older backups still contain the old keys, so make a new backup.
If a backup has leaked, it also revealed password hashes, two-factor secrets, players' chat keys and the key from tls.acme.`,
		whoRestartsNow)
}
