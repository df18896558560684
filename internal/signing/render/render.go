// Package render builds and signs the JSON of a profile response.
//
// A signature takes as long as hundreds of requests, so responses are cached by their content. The cache needs no
// invalidation, because a changed profile has a different key.
package render

import (
	"context"
	"encoding/json"
	"sync"
	"sync/atomic"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/cachefield"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/wire"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/store"
)

// The oldest game versions reject a timestamp that is more than a day old. A response older than renewAfter is signed
// again in the background. A response older than maxAge is signed again before it is served, unless another request is
// already waiting for a renewal.
const (
	renewAfter = 6 * time.Hour
	maxAge     = 23 * time.Hour
)

const uploadable = "skin,cape"

// Renderer builds responses. It is safe for concurrent use.
type Renderer struct {
	signer *signing.Signer
	// renewingNow lets only one request wait for a renewal, so that many logins after a long idle period are not
	// delayed.
	renewingNow sync.Mutex
	archive     *archive
	signed      cachefield.Cache[content, *document]
	unsigned    cachefield.Cache[profile.View, *document]
	// constants holds the signature of uploadable, which changes only with the key.
	constants cachefield.Cache[signing.KeyID, string]
	overload  overload
}

// content is everything that a signed response depends on. It includes the key, so a response that a replaced key signed
// is never found again.
type content struct {
	profile.View
	key signing.KeyID
}

type document struct {
	body            []byte
	madeAt          time.Time
	renewing, saved atomic.Bool
}

// Options is what a Renderer needs.
type Options struct {
	Signer *signing.Signer
	Store  *store.Store
	// Shared lets replicas use each other's signatures. It may be nil.
	Shared  cache.Tier
	Limits  config.Cache
	Metrics *metrics.Metrics
}

// New returns a Renderer. Call Flush periodically.
func New(options Options) *Renderer {
	s, limits, m := options.Signer, options.Limits, options.Metrics
	r := &Renderer{signer: s, archive: &archive{
		store: options.Store, shared: options.Shared, unsaved: make(chan store.Response, maxUnsaved),
	}}
	r.overload.deferred, r.overload.skipped = make(chan *profile.View, maxDeferred), m.Load.UnsignedLogins
	r.signed = cache.New(cache.Options[content, *document]{
		Name: "signed_responses", Metrics: m, Size: limits.MaxEntries, Bytes: limits.Sixteenths(4), TTL: cache.Forever, Load: r.findOrSign,
	})
	r.unsigned = cache.New(cache.Options[profile.View, *document]{
		Name: "unsigned_responses", Metrics: m, Size: limits.MaxEntries, Bytes: limits.Sixteenths(1), TTL: renewAfter,
		Load: func(_ context.Context, view profile.View) (*document, error) {
			return assemble(view, profile.Signed{Value: wire.EncodeTextures(view.Ref, view.Textures, time.Now())}, "", time.Now()), nil
		},
	})
	r.constants = cache.New(cache.Options[signing.KeyID, string]{
		Name: "constant_signatures", Metrics: m, Size: 1, TTL: cache.Forever,
		Load: func(ctx context.Context, _ signing.KeyID) (string, error) { return s.Sign(ctx, []byte(uploadable)) },
	})
	return r
}

// Unsigned returns the response without signatures. The caller must not change it.
func (r *Renderer) Unsigned(ctx context.Context, view profile.View) ([]byte, error) {
	if view.Original.Value != "" {
		return assemble(view, profile.Signed{Value: view.Original.Value}, "", time.Time{}).body, nil
	}
	doc, err := r.unsigned.Get(ctx, view)
	if err != nil {
		return nil, err
	}
	return doc.body, nil
}

// Signed returns the response with signatures. The caller must not change it.
func (r *Renderer) Signed(ctx context.Context, wanted profile.View) ([]byte, error) {
	view := content{wanted, r.signer.KeyID()}
	if view.Original.Value != "" {
		// Do not cache this response, because the backend's timestamp makes each one different.
		doc, err := r.complete(ctx, view, view.Original, time.Time{})
		if err != nil {
			return nil, err
		}
		return doc.body, nil
	}
	doc, err := r.signed.Get(ctx, view)
	if err != nil {
		return nil, err
	}
	if age := time.Since(doc.madeAt); age > renewAfter && doc.renewing.CompareAndSwap(false, true) {
		if age > maxAge && r.renewingNow.TryLock() {
			doc = r.renew(ctx, view, doc)
			r.renewingNow.Unlock()
		} else {
			go r.renew(context.Background(), view, doc)
		}
	}
	if caller.From(ctx).Login {
		r.archive.save(view, doc)
	}
	return doc.body, nil
}

// renew signs a response again. It returns the old response if signing fails.
func (r *Renderer) renew(ctx context.Context, view content, old *document) *document {
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	doc := r.archive.find(ctx, view) // another replica may have renewed it
	if doc == nil || time.Since(doc.madeAt) > renewAfter {
		var err error
		if doc, err = r.sign(ctx, view); err != nil {
			old.renewing.Store(false)
			return old
		}
	}
	if old.saved.Load() {
		r.archive.save(view, doc)
	}
	r.signed.Put(view, doc)
	return doc
}

func (r *Renderer) findOrSign(ctx context.Context, view content) (*document, error) {
	if doc := r.archive.find(ctx, view); doc != nil {
		return doc, nil
	}
	return r.sign(ctx, view)
}

func (r *Renderer) sign(ctx context.Context, view content) (*document, error) {
	now := time.Now()
	value := wire.EncodeTextures(view.Ref, view.Textures, now)
	signature, err := r.signer.Sign(ctx, []byte(value))
	if err != nil {
		return nil, err
	}
	doc, err := r.complete(ctx, view, profile.Signed{Value: value, Signature: signature}, now)
	if err == nil {
		r.archive.share(ctx, view, doc)
	}
	return doc, err
}

// complete builds a response from signed textures, and signs the other properties.
func (r *Renderer) complete(ctx context.Context, view content, textures profile.Signed, madeAt time.Time) (doc *document, err error) {
	var uploadableSignature string
	if view.Uploadable {
		if uploadableSignature, err = r.constants.Get(ctx, view.key); err != nil {
			return nil, err
		}
	}
	return assemble(view.View, textures, uploadableSignature, madeAt), nil
}

func assemble(view profile.View, textures profile.Signed, uploadableSignature string, madeAt time.Time) *document {
	properties := []wire.Property{{Name: wire.Textures, Value: textures.Value, Signature: textures.Signature}}
	if view.Uploadable {
		properties = append(properties, wire.Property{Name: wire.UploadableTextures, Value: uploadable, Signature: uploadableSignature})
	}
	body, _ := json.Marshal(wire.Profile{Ref: view.Ref, Properties: properties}) // These types always encode.
	return &document{body: body, madeAt: madeAt}
}
