package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/skin/texture"
	"github.com/yggate/yggate/internal/store"
)

func profileCommand() *cobra.Command {
	cmd := group("profile", "Manage profiles (the characters in the game), links, allowlists and bans",
		profileAddCommand(), profileListCommand(), profileShowCommand(), profileTextureCommand(),
		profilePurgeCommand(),
		onProfile("rename NAME NEW_NAME", "Rename a profile", 2, func(ctx context.Context, in invocation, p *profile.Profile) error {
			effects, err := in.Ownership.Rename(ctx, ownership.Operator, p.ID, profile.Name(in.args[1]))
			return in.report(effects, err, "Renamed %s to %s.", p.Name, in.args[1])
		}),
		asksFirst(operation("delete NAME", "Delete a profile, so that its name and UUID can be used again", 1,
			func(ctx context.Context, in invocation) error {
				p, err := in.Ownership.FindToDelete(ctx, in.args[0])
				if err != nil {
					return err
				}
				effects, err := in.confirmed("Delete the profile "+string(p.Name), func(on *ownership.Service) (ownership.Effects, error) {
					return on.Delete(ctx, p.ID)
				})
				if err == nil && p.Ban.ActiveAt(time.Now()) {
					in.cmd.PrintErrf("Note: the profile's ban still applies. To remove the ban, run: yggate profile unban %s\n", p.ID)
				}
				effects = slices.DeleteFunc(effects, func(e ownership.Effect) bool { return e.Kind == ownership.Deleted })
				return in.report(effects, err, "Deleted %s (%s).", p.Name, p.ID)
			})),
	)
	cmd.Long = cmd.Short + ".\n\nNAME is a profile's name or UUID.\n" +
		"WHO is an identity (a player's account at a backend), written as BACKEND:NAME or BACKEND:UUID."
	cmd.AddCommand(accessCommands()...)
	cmd.AddCommand(profileRetrySkinCommand())
	return cmd
}

// onProfile makes a command whose first argument is an existing profile.
func onProfile(use, short string, count int, run func(context.Context, invocation, *profile.Profile) error) *cobra.Command {
	return operation(use, short, count, func(ctx context.Context, in invocation) error {
		p, err := in.Ownership.Find(ctx, in.args[0])
		if err != nil {
			return err
		}
		return run(ctx, in, p)
	})
}

func profileAddCommand() *cobra.Command {
	var uuid string
	run := func(ctx context.Context, in invocation, account store.Account) (err error) {
		var id profile.ID
		if in.cmd.Flags().Changed("uuid") {
			if id, err = profile.ParseID(uuid); err != nil || id.IsZero() {
				return fmt.Errorf("--uuid %.64q is not a valid player UUID", uuid)
			}
		}
		p, err := in.Auth.AddProfile(ctx, account.ID, profile.Name(in.args[1]), id)
		if err != nil {
			return err
		}
		if banned := p.Ban.Check(); banned != nil {
			in.cmd.PrintErrf("Note: this UUID is banned (%v).\n", banned)
		}
		return in.done(nil, "Added %s (%s) to %s.", p.Name, p.ID, account.Login)
	}
	cmd := onAccount("add LOGIN NAME", "Add a profile to an account", 2, run)
	cmd.Flags().StringVar(&uuid, "uuid", "", "use this `UUID`, so that the player keeps an existing inventory")
	return cmd
}

func profileTextureCommand() *cobra.Command {
	var slim, remove bool
	run := func(ctx context.Context, in invocation, p *profile.Profile) error {
		kind, err := profile.ParseKind(in.args[1])
		if err != nil {
			return err
		}
		if remove {
			return in.done(in.Skins.ClearTexture(ctx, ownership.Operator, p.ID, kind), "%s has no uploaded %s now.", p.Name, kind)
		}
		if slim && kind != profile.Skin {
			return errors.New("--slim applies only to a skin")
		}
		file, err := os.Open(in.args[2])
		if err != nil {
			return err
		}
		defer file.Close()
		image, err := texture.Read(file, kind)
		if err != nil {
			return fmt.Errorf("%s: %w", in.args[2], err)
		}
		err = in.Skins.SetTexture(ctx, ownership.Operator, p.ID, kind, image, slim)
		return in.done(err, "Set the %s of %s: %s", kind, p.Name, in.Skins.ImageURL(image.Hash))
	}
	cmd := onProfile("texture NAME skin|cape|elytra FILE",
		"Set a profile's skin, cape or elytra from a PNG file, or remove it with --remove", 3, run)
	cmd.Flags().BoolVar(&slim, "slim", false, "use the slim model, which has thin arms")
	cmd.Flags().BoolVar(&remove, "remove", false, "remove the uploaded image (give no FILE); the backend's image is then used again")
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if remove {
			return takes(2)(cmd, args)
		}
		return takes(3)(cmd, args)
	}
	return cmd
}
