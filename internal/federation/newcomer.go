package federation

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// finishRushWithin replaces the usual deadline for a confirmed first login during a rush. Otherwise a slow machine would
// refuse the whole rush just before writing it. Velocity waits 30 seconds, and with BungeeCord the player's next try
// finds the profile already written.
const finishRushWithin = 20 * time.Second

// admitNewcomer admits a new identity whose name is free. During a rush it keeps working after ctx has ended, for
// up to finishRushWithin in total.
func (d *Directory) admitNewcomer(ctx context.Context, backend backends.Backend, player backends.Player) (*profile.Profile, error) {
	arrivedInRush := d.newcomers.Add(1) > rushSize
	defer d.newcomers.Add(-1)
	extended, cancel := context.WithTimeout(context.WithoutCancel(ctx), finishRushWithin)
	defer cancel()
	// When the first players of a rush arrive, few logins are waiting yet. So count the logins again when ctx ends.
	stop := context.AfterFunc(ctx, func() {
		if !arrivedInRush && d.WaitingNewcomers() <= rushSize {
			cancel()
		}
	})
	defer stop()
	created, err := d.createNewcomer(extended, backend, player)
	if errors.Is(err, context.Canceled) && ctx.Err() != nil {
		err = fmt.Errorf("creating the profile: %w", ctx.Err()) // This tells a timeout from a client that left.
	}
	return created, err
}

// createNewcomer is a faster form of admit. It makes its plan from the records that the login has just cached. That is safe
// because the write checks those records again.
func (d *Directory) createNewcomer(ctx context.Context, backend backends.Backend, player backends.Player) (*profile.Profile, error) {
	charged := chargedTo(ctx, keyOf(backend, player.ID))
	q := d.freshInquiry()
	q.records = newcomerRecords{records: d.records, fresh: d.store}
	p, err := q.plan(charged, backend, player)
	if err != nil {
		return nil, err
	}
	created, err := d.commitWith(charged, p, d.writePlainFirstLogin)
	if errors.Is(err, store.ErrUnmet) {
		// Another change came first. Plan again before taking the write lock, because the result is often a refusal.
		return d.admit(ctx, backend, player)
	}
	return created, err
}

// WaitingNewcomers is the number of confirmed first logins that are still in progress. Each will need a signature.
func (d *Directory) WaitingNewcomers() int { return int(d.newcomers.Load()) }

// newcomerRecords reads profiles from the database, and everything else from the caches. A cached profile might have been
// deleted, and would then make the newcomer lose their UUID, which no later check would notice.
type newcomerRecords struct {
	records
	fresh records
}

func (r newcomerRecords) Profile(ctx context.Context, id profile.ID) (*profile.Profile, error) {
	return r.fresh.Profile(ctx, id)
}
