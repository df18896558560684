package importer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

var errDryRun = errors.New("dry run")

// Apply writes a batch in one transaction. It only adds data, and never changes existing accounts or profiles.
// With dryRun it does the same work, and then rolls the transaction back.
func Apply(ctx context.Context, db *store.Store, batch *Batch, dryRun bool, progress store.Progress) (*Report, error) {
	// The report appends to these lists, so copy them to leave the caller's batch unchanged.
	own := *batch
	own.Skipped, own.Notes = slices.Clone(batch.Skipped), slices.Clone(batch.Notes)
	w := writer{
		Report:   &Report{Batch: &own, DryRun: dryRun},
		accounts: map[profile.ID]bool{}, images: map[imageFile]imageResult{}, names: map[profile.NameKey]bool{},
	}
	for i := range batch.Profiles {
		w.names[batch.Profiles[i].Name.Key()] = true
	}
	ctx = store.WithoutEvents(ctx)
	err := db.Write(ctx, func(tx *store.Tx) error {
		w.tx = tx
		if err := each(ctx, "accounts", batch.Accounts, progress, w.account); err != nil {
			return err
		}
		if err := each(ctx, "profiles", batch.Profiles, progress, w.profile); err != nil {
			return err
		}
		if err := each(ctx, "allowlist", batch.Allowlist, progress, w.allowlistEntry); err != nil {
			return err
		}
		if err := w.adoptKey(ctx); err != nil {
			return err
		}
		if dryRun {
			return errDryRun
		}
		if !w.addedAny() {
			return nil
		}
		return tx.Record(ctx, store.ActionImport, profile.ID{}, w.counts())
	})
	if err != nil && !errors.Is(err, errDryRun) {
		return nil, fmt.Errorf("nothing was imported: %w", err)
	}
	return w.Report, nil
}

func each[T any](ctx context.Context, stage string, items []T, progress store.Progress, write func(context.Context, T) error) error {
	for i, item := range items {
		if err := write(ctx, item); err != nil {
			return err
		}
		progress(stage, int64(i+1))
	}
	return nil
}

type writer struct {
	*Report
	tx *store.Tx
	// accounts holds the IDs of the batch's accounts that exist in the database, from this run or an earlier one.
	accounts map[profile.ID]bool
	images   map[imageFile]imageResult
	// names holds the names of the batch's profiles.
	names map[profile.NameKey]bool
}

// absent reports whether err is fault.NotFound. It returns any other error.
func absent(err error) (bool, error) {
	if errors.Is(err, fault.NotFound) {
		return true, nil
	}
	return false, err
}

func (w *writer) profile(ctx context.Context, from Profile) error {
	if ok, err := w.canAdd(ctx, from); !ok {
		return err
	}
	p := &profile.Profile{Ref: from.Ref, Account: from.Account, CreatedAt: cmp.Or(from.CreatedAt, time.Now())}
	for i, identity := range from.Identities {
		if err := w.attach(ctx, p, from.Row, identity, i == 0 && from.Account.IsZero()); err != nil {
			return err
		}
	}
	for _, kind := range profile.Kinds {
		if from.Images[kind] == "" {
			continue
		}
		image, err := w.image(ctx, imageFile{from.Images[kind], kind})
		if err != nil {
			return err
		}
		p.Uploads.Images[kind] = image.hash
		if image.unusable != nil {
			w.Skip(from.Row, "only its %s: %v", kind, image.unusable)
		}
		p.AccountUploads[kind] = image.hash != "" && !p.Account.IsZero()
	}
	p.Uploads.Slim = from.Slim && p.Uploads.Images[profile.Skin] != ""
	w.ProfileCount.Added++
	w.IdentityCount.Added += len(p.Identities)
	return w.tx.CreateProfile(ctx, p)
}

// canAdd reports whether a profile can be added. If not, it records the profile as already imported or as skipped.
func (w *writer) canAdd(ctx context.Context, from Profile) (bool, error) {
	skip := func(format string, args ...any) (bool, error) {
		w.Skip(from.Row, format, args...)
		return false, nil
	}
	switch {
	case from.ID.IsZero():
		return skip("it has no UUID")
	case !from.Name.Playable():
		return skip("the game does not allow the name %.64q", from.Name)
	case !from.Account.IsZero() && !w.accounts[from.Account]:
		return skip("its account was not imported")
	}
	if existing, err := w.tx.Profile(ctx, from.ID); err == nil {
		w.compare(from, existing)
		return false, nil
	} else if !errors.Is(err, fault.NotFound) {
		return false, err
	}
	holder, err := w.holderOf(ctx, from.Name)
	if err != nil {
		return false, err
	}
	if !holder.IsZero() {
		return skip("the name belongs to the existing profile %s; rename that profile and import again", holder)
	}
	// Skip a profile whose identities all belong to other profiles. Nobody could log in as it, and it would block its
	// name.
	taken := 0
	var owner profile.ID
	for _, identity := range from.Identities {
		if id, err := w.tx.Owner(ctx, identity.IdentityKey); err == nil {
			taken, owner = taken+1, id
		} else if !errors.Is(err, fault.NotFound) {
			return false, err
		}
	}
	if taken > 0 && taken == len(from.Identities) && from.Account.IsZero() {
		return skip("this player already logs in as the existing profile %s; delete that profile and import again", owner)
	}
	return true, nil
}

// compare handles a profile whose UUID already exists. The existing profile is either the result of an earlier import,
// or somebody else's.
func (w *writer) compare(from Profile, existing *profile.Profile) {
	var missing []profile.IdentityKey
	for _, identity := range from.Identities {
		if existing.Identity(identity.IdentityKey) == nil {
			missing = append(missing, identity.IdentityKey)
		}
	}
	sameOwner := len(from.Identities) == 0 || len(missing) < len(from.Identities)
	if !from.Account.IsZero() {
		sameOwner = existing.Account == from.Account
	}
	if !sameOwner {
		w.Skip(from.Row, "the UUID %s belongs to the existing profile %s, from %s; if an earlier import made that profile by mistake, "+
			"delete the profile and import again", existing.ID, existing.Name, existing.Source())
		return
	}
	w.ProfileCount.Here++
	w.IdentityCount.Here += len(from.Identities) - len(missing)
	for _, who := range missing {
		w.Skip(from.Row, "only its identity %s: the profile already exists; add the identity with `yggate profile link`", who)
	}
}

func (w *writer) holderOf(ctx context.Context, name profile.Name) (profile.ID, error) {
	use, err := w.tx.NameUse(ctx, name.Key())
	_, err = absent(err)
	return use.Holder, err
}

func (w *writer) attach(ctx context.Context, p *profile.Profile, row Row, from Identity, created bool) error {
	owner, err := w.tx.Owner(ctx, from.IdentityKey)
	if free, err := absent(err); !free || p.Identity(from.IdentityKey) != nil {
		w.Skip(row, "only its identity %s: that identity already logs in as the profile %s", from.IdentityKey, cmp.Or(owner, p.ID))
		return err
	}
	identity := profile.Identity{IdentityKey: from.IdentityKey, LinkedBy: profile.ByOperator}
	if created {
		identity.Home, identity.LinkedBy = p.ID, ""
	}
	if from.Name.Playable() {
		identity.Name = from.Name
		// The identity must not reserve a name that another profile in this batch needs.
		holder, err := w.holderOf(ctx, from.Name)
		if err != nil {
			return err
		}
		identity.HoldsName = from.Name.Key() == p.Name.Key() || holder.IsZero() && !w.names[from.Name.Key()]
		if !identity.HoldsName {
			w.Namesakes++
		}
	}
	p.Attach(identity)
	return nil
}

func (w *writer) allowlistEntry(ctx context.Context, entry store.AllowlistEntry) error {
	who := profile.IdentityKey{Backend: entry.Backend, ID: entry.ID}
	_, err := w.tx.AllowlistEntry(ctx, who)
	if free, err := absent(err); !free {
		w.AllowlistCount.Here++
		return err
	}
	if !entry.Name.Playable() {
		entry.Name = ""
	}
	w.AllowlistCount.Added++
	return w.tx.Allow(ctx, who, entry.Name)
}
