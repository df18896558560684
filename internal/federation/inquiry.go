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

// inquiry gathers the facts for one decision, under one configuration.
type inquiry struct {
	records
	d        *Directory
	config   *config.Config
	backends []backends.Backend
	// fresh inquiries lead to writes, so they read no cache.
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

// profileOf returns nil for an identity that is new.
func (q *inquiry) profileOf(ctx context.Context, who profile.IdentityKey) (*profile.Profile, error) {
	id, err := q.Owner(ctx, who)
	if err != nil {
		return fault.Optional[*profile.Profile](nil, err)
	}
	p, err := fault.Optional(q.Profile(ctx, id))
	if p == nil || p.Identity(who) == nil {
		return nil, err // it moved between the two reads
	}
	return p, nil
}
