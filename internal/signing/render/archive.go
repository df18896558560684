package render

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/store"
)

const (
	// archiveWait limits a database read. After about this long, signing again would be faster, even under load.
	archiveWait = time.Second
	maxUnsaved  = 4096
)

// archive stores signed responses outside this process. Redis shares them with other replicas, and the database keeps
// those of players who log in across restarts. Entries are keyed by their content, so a changed profile never gets an
// old response.
type archive struct {
	store   *store.Store
	shared  cache.Tier // may be nil
	unsaved chan store.Response
}

func (a *archive) digest(view content) store.ContentDigest {
	sum := sha256.Sum256(fmt.Appendf(view.key[:], "%s %q %q %t %t", view.ID, view.Name, view.Images, view.Slim, view.Uploadable))
	return store.ContentDigest(hex.EncodeToString(sum[:]))
}

// find returns nil if no response is kept, or none can be read.
func (a *archive) find(ctx context.Context, view content) *document {
	digest := a.digest(view)
	if a.shared != nil {
		var kept store.Response
		if encoded, err := a.shared.Get(ctx, cache.Key("response:"+digest)); err == nil && json.Unmarshal(encoded, &kept) == nil {
			return &document{body: kept.Body, madeAt: kept.SignedAt}
		}
	}
	ctx, cancel := context.WithTimeout(ctx, archiveWait)
	defer cancel()
	kept, err := a.store.Response(ctx, view.ID, digest)
	if err != nil {
		return nil
	}
	doc := &document{body: kept.Body, madeAt: kept.SignedAt}
	doc.saved.Store(true)
	return doc
}

func (a *archive) response(view content, doc *document) store.Response {
	return store.Response{Profile: view.ID, Digest: a.digest(view), SignedAt: doc.madeAt, Body: doc.body}
}

func (a *archive) share(ctx context.Context, view content, doc *document) {
	if a.shared != nil {
		response := a.response(view, doc)
		encoded, _ := json.Marshal(response) // These types always encode.
		_ = a.shared.Set(ctx, cache.Key("response:"+response.Digest), encoded, maxAge)
	}
}

// save queues a response for the database, once.
func (a *archive) save(view content, doc *document) {
	if doc.saved.Load() || !doc.saved.CompareAndSwap(false, true) {
		return
	}
	select {
	case a.unsaved <- a.response(view, doc):
	default:
		doc.saved.Store(false) // the next login tries again
	}
}

// Flush writes the queued responses to the database. If the write fails, they are dropped and must be signed again
// after a restart.
func (r *Renderer) Flush(ctx context.Context) error {
	var due []store.Response
	for range len(r.archive.unsaved) {
		due = append(due, <-r.archive.unsaved)
	}
	if len(due) == 0 {
		return nil
	}
	return r.archive.store.SaveResponses(ctx, due)
}
