package render

import (
	"context"
	"encoding/json"
	"errors"
	"sync/atomic"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/yggate/yggate/internal/background"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/wire"
)

const (
	// maxWaitingLogins is how many logins may wait for a signature. Two processors sign that many in about half a second.
	maxWaitingLogins = 128
	// signWithin is counted from the start of the request. It leaves most of BungeeCord's five seconds unused.
	signWithin = 2 * time.Second
	// minSigningWait gives a login whose backend was slow enough time for a signature on a gateway that is not busy.
	minSigningWait = 250 * time.Millisecond
	// maxDeferred bounds the responses that wait to be signed in the background.
	maxDeferred = 10_000
	// quietBeforeSigning is how long background signing waits after a login went without a signature.
	quietBeforeSigning = 3 * time.Second
)

// overload is the state of logins that compete for signatures.
type overload struct {
	waiting atomic.Int32
	// lastSkipped is when a login last went without a signature, in Unix nanoseconds.
	lastSkipped atomic.Int64
	deferred    chan *profile.View
	skipped     prometheus.Counter
}

// ForLogin returns the response to a hasJoined request that arrived at the given time. If the signature would take too
// long, the response has no properties. The player then has a default skin for this visit, which is better than a
// refusal, and SignDeferred prepares the signature for the next login.
//
// behind is the number of logins that will soon need a signature too. They count as part of the queue, because signing
// would take the processors that they need first.
func (r *Renderer) ForLogin(ctx context.Context, view profile.View, arrived time.Time, behind int) ([]byte, error) {
	waiting := r.overload.waiting.Add(1)
	defer r.overload.waiting.Add(-1)
	if int(waiting)+behind > maxWaitingLogins && !r.hasSignature(ctx, content{view, r.signer.KeyID()}) {
		return r.skipSignature(view)
	}
	limited, cancel := context.WithTimeout(ctx, max(time.Until(arrived.Add(signWithin)), minSigningWait))
	defer cancel()
	body, err := r.Signed(limited, view)
	if errors.Is(err, context.DeadlineExceeded) || errors.Is(err, fault.RateLimited) {
		return r.skipSignature(view)
	}
	return body, err
}

// hasSignature reports whether a response can be served without making a signature.
func (r *Renderer) hasSignature(ctx context.Context, view content) bool {
	if _, cached := r.signed.Cached(view); cached || view.Original.Value != "" {
		return true
	}
	ctx, cancel := context.WithTimeout(ctx, minSigningWait)
	defer cancel()
	doc := r.archive.find(ctx, view)
	if doc != nil {
		r.signed.Put(view, doc)
	}
	return doc != nil
}

func (r *Renderer) skipSignature(view profile.View) ([]byte, error) {
	r.overload.skipped.Inc()
	r.overload.lastSkipped.Store(time.Now().UnixNano())
	select {
	case r.overload.deferred <- &view:
	default: // The player's next login makes the signature instead.
	}
	// The list must be present although it is empty, because Velocity hangs on a profile without it.
	return json.Marshal(wire.Profile{Ref: view.Ref, Properties: []wire.Property{}})
}

// SignDeferred signs and stores the responses that ForLogin skipped, one at a time and only while logins are not short of
// signatures. It returns when ctx ends.
func (r *Renderer) SignDeferred(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case view := <-r.overload.deferred:
			if !r.overload.awaitQuiet(ctx) {
				return
			}
			// After a failure, the player's next login makes the signature.
			wanted := content{*view, r.signer.KeyID()}
			if doc, err := r.signed.Get(ctx, wanted); err == nil {
				r.archive.save(wanted, doc)
			}
		}
	}
}

// awaitQuiet returns false if ctx ends first.
func (o *overload) awaitQuiet(ctx context.Context) bool {
	for time.Since(time.Unix(0, o.lastSkipped.Load())) < quietBeforeSigning {
		if !background.Sleep(ctx, quietBeforeSigning) {
			return false
		}
	}
	return true
}
