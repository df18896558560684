package federation

import (
	"context"
	"sync"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// inquiry reads the facts for one decision. It keeps the configuration and the backends that were current when it
// began, so a reload cannot change them halfway.
type inquiry struct {
	records
	d        *Directory
	config   *config.Config
	backends []backends.Backend
	// fresh is true if the decision leads to a write. A fresh inquiry bypasses all caches.
	fresh bool

	charge  sync.Once
	limited error
}

func (d *Directory) cachedInquiry() *inquiry {
	return &inquiry{records: d.records, d: d, config: d.config.Load(), backends: d.backends.All()}
}

func (d *Directory) freshInquiry() *inquiry {
	return &inquiry{records: d.store, d: d, config: d.config.Load(), backends: d.backends.All(), fresh: true}
}

func (q *inquiry) nameUse(ctx context.Context, name profile.Name) (store.NameUse, error) {
	return fault.Optional(q.NameUse(ctx, name.Key()))
}

// profileOf returns the profile that an identity plays as, or nil for a new identity.
func (q *inquiry) profileOf(ctx context.Context, who profile.IdentityKey) (*profile.Profile, error) {
	id, err := q.Owner(ctx, who)
	if err != nil {
		return fault.Optional[*profile.Profile](nil, err)
	}
	p, err := fault.Optional(q.Profile(ctx, id))
	if p == nil || p.Identity(who) == nil {
		return nil, err // The identity moved between the two reads.
	}
	return p, nil
}
