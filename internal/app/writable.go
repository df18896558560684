package app

import (
	"context"
	"errors"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/metrics"
)

const checkWritableEvery = 5 * time.Second

// writableCheck notices a database that answers reads but refuses writes, such as a read-only primary or a full disk.
//
// /readyz stays 200 in that state. All replicas share the database, so a load balancer has no better replica to choose,
// and removing all of them would also shut out the returning players, who need no write.
type writableCheck struct {
	app      *App
	readOnly bool
}

func (c *writableCheck) run(ctx context.Context) {
	a := c.app
	err := a.Store.TTLStore().Set(ctx, "writable", nil, time.Minute)
	// A timeout only shows that the database is busy, and an outage has its own metric.
	if ctx.Err() != nil || errors.Is(err, context.DeadlineExceeded) || errors.Is(err, fault.RateLimited) || a.Store.Down() {
		return
	}
	switch {
	case err != nil && !c.readOnly:
		a.Log.Error("the database refuses writes; new players and launcher sign-ins fail until it accepts them again", "cause", err)
	case err == nil && c.readOnly:
		a.Log.Info("the database accepts writes again")
	}
	c.readOnly = err != nil
	a.Metrics.Load.DatabaseWritable.Set(metrics.Flag(err == nil))
}
