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
	cmd := group("profile", "Manage players, local and upstream",
		profileAddCommand(), profileListCommand(), profileShowCommand(), profileTextureCommand(),
		onProfile("rename NAME NEW_NAME", "Rename a profile", 2, func(ctx context.Context, in invocation, p *profile.Profile) error {
			effects, err := in.Ownership.Rename(ctx, ownership.Operator, p.ID, profile.Name(in.args[1]))
			return in.report(effects, err, "Renamed %s to %s.", p.Name, in.args[1])
		}),
		asksFirst(operation("delete NAME", "Delete a profile, which frees its name and its UUID", 1, func(ctx context.Context, in invocation) error {
			p, err := in.Ownership.FindToDelete(ctx, in.args[0])
			if err != nil {
				return err
			}
			effects, err := in.confirmed("Delete the profile "+string(p.Name), func(on *ownership.Service) (ownership.Effects, error) { return on.Delete(ctx, p.ID) })
			if err == nil && p.Ban.ActiveAt(time.Now()) {
				in.cmd.PrintErrf("Note: its ban stays. To lift it, run: yggate profile unban %s\n", p.ID)
			}
			return in.report(slices.DeleteFunc(effects, func(e ownership.Effect) bool { return e.Kind == ownership.Deleted }), err, "Deleted %s (%s).", p.Name, p.ID)
		})),
	)
	cmd.Long = "Manage players, local and upstream.\n\nNAME is a profile's name or UUID. WHO is BACKEND:NAME or BACKEND:UUID."
	cmd.AddCommand(accessCommands()...)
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
	cmd := onAccount("add LOGIN NAME", "Give an account a player", 2, func(ctx context.Context, in invocation, account store.Account) (err error) {
		var id profile.ID
		if in.cmd.Flags().Changed("uuid") {
			if id, err = profile.ParseID(uuid); err != nil || id.IsZero() {
				return fmt.Errorf("--uuid %.64q is not a UUID that a player can have", uuid)
			}
		}
		p, err := in.Auth.AddProfile(ctx, account.ID, profile.Name(in.args[1]), id)
		if err != nil {
			return err
		}
		if banned := p.Ban.Check(); banned != nil {
			in.cmd.PrintErrf("Note: that UUID has a ban (%v).\n", banned)
		}
		return in.done(nil, "Added %s (%s) to %s.", p.Name, p.ID, account.Login)
	})
	cmd.Flags().StringVar(&uuid, "uuid", "", "the player's `UUID`, to keep an existing inventory")
	return cmd
}

func profileTextureCommand() *cobra.Command {
	var slim, remove bool
	cmd := onProfile("texture NAME skin|cape|elytra FILE", "Set a profile's image from a PNG file, or with --remove and no FILE take it off", 3, func(ctx context.Context, in invocation, p *profile.Profile) error {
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
		return in.done(in.Skins.SetTexture(ctx, ownership.Operator, p.ID, kind, image, slim), "Set the %s of %s: %s", kind, p.Name, in.Skins.ImageURL(image.Hash))
	})
	cmd.Flags().BoolVar(&slim, "slim", false, "the skin is for the model with thin arms")
	cmd.Flags().BoolVar(&remove, "remove", false, "take the uploaded image off; a backend's own then shows again")
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if remove {
			return takes(2)(cmd, args)
		}
		return takes(3)(cmd, args)
	}
	return cmd
}
