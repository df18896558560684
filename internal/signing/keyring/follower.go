package keyring

import (
	"context"
	"log/slog"
	"sync/atomic"

	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/store"
)

// Follower keeps a Signer up to date with the keys in the database.
type Follower struct {
	store  *store.Store
	signer *signing.Signer
	log    *slog.Logger
	// changed is true while keys may differ from the database.
	changed atomic.Bool
	keys    Keys
}

// Follow returns a Follower. Call Update periodically, from one goroutine at a time.
func Follow(db *store.Store, signer *signing.Signer, log *slog.Logger) *Follower {
	f := &Follower{store: db, signer: signer, log: log}
	f.changed.Store(true)
	db.Subscribe(func(change store.Change) {
		if change.Topic == store.TopicKeys || change.Topic == store.TopicEverything {
			f.changed.Store(true)
		}
	})
	return f
}

// Update applies any change of the keys, and makes a planned switch when it is due. Otherwise it does not use the
// database.
func (f *Follower) Update(ctx context.Context) error {
	if err := f.reload(ctx); err != nil {
		return err
	}
	if !f.keys.Due() {
		return nil
	}
	if err := switchIfDue(ctx, f.store); err != nil {
		return err
	}
	f.changed.Store(true)
	return f.reload(ctx)
}

func (f *Follower) reload(ctx context.Context) error {
	if !f.changed.Swap(false) {
		return nil
	}
	keys, err := Read(ctx, f.store.Queries)
	if err != nil {
		f.changed.Store(true)
		return err
	}
	f.keys = keys
	before := f.signer.KeyID()
	var next signing.PublicKey
	if keys.Next != nil {
		next = signing.PublicKeyOf(keys.Next)
	}
	signing.SetKeys(f.signer, keys.Current, next, keys.Retired)
	if after := f.signer.KeyID(); after != before {
		f.log.Warn("the signing key was replaced; restart the game servers that use authlib-injector", "fingerprint", after.String())
	}
	return nil
}
