// Package dropped counts and logs input that yggate ignores, such as a skin URL on the wrong domain, so that an
// operator can find out why.
package dropped

import (
	"fmt"
	"log/slog"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"golang.org/x/time/rate"

	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
)

// What is a kind of input. The values are metric labels.
type What string

// These are the kinds of input that can be dropped.
const (
	ImageURL   What = "image_url"   // a URL outside the backend's skin domains, or one that Java cannot parse
	SkinDomain What = "skin_domain" // a skin domain that cannot match any host
	Key        What = "key"         // a backend's public key that cannot be used
	Player     What = "player"      // a player with a malformed UUID, or a name that the game does not allow
	Question   What = "question"    // a malformed hasJoined request, or one from outside game_servers
)

// logEvery limits the log lines of each kind, because anyone can cause most kinds.
const logEvery = time.Second

// Tally counts and logs the dropped input of one backend. It is safe for concurrent use.
type Tally struct {
	log   *slog.Logger
	kinds map[What]*kind
}

type kind struct {
	count   prometheus.Counter
	logging rate.Sometimes
}

// NewTally returns a Tally for the given kinds, and starts their counters at zero.
func NewTally(backend profile.Backend, log *slog.Logger, m *metrics.Metrics, kinds ...What) *Tally {
	t := &Tally{log, map[What]*kind{}}
	for _, what := range kinds {
		t.kinds[what] = &kind{
			count: m.Dropped.WithLabelValues(string(backend), string(what)), logging: rate.Sometimes{First: 10, Interval: logEvery},
		}
	}
	return t
}

// Note counts and logs one dropped value. The kind must be one that was passed to NewTally.
func (t *Tally) Note(what What, value, why string) {
	k := t.kinds[what]
	k.count.Inc()
	k.logging.Do(func() { t.log.Warn("dropped", "what", what, "value", fmt.Sprintf("%.200s", value), "why", why) })
}
