// Package dropped leaves a trace of input that is ignored, so that an operator can find out why.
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

// The kinds.
const (
	ImageURL   What = "image_url"   // not on the backend's skin domains, or unreadable to Java
	SkinDomain What = "skin_domain" // an entry that can match no host
	Key        What = "key"         // a backend's public key that cannot be used
	Player     What = "player"      // one whose name the game cannot carry, or whose UUID is malformed
	Question   What = "question"    // a hasJoined that no game sends, or from outside game_servers
)

// logEvery is for each kind, since anyone can provoke most of them.
const logEvery = time.Second

// Tally counts and logs what is dropped of one backend's. It is safe for concurrent use.
type Tally struct {
	log   *slog.Logger
	kinds map[What]*kind
}

type kind struct {
	count   prometheus.Counter
	logging rate.Sometimes
}

// NewTally starts the series of those kinds at zero.
func NewTally(backend profile.Backend, log *slog.Logger, m *metrics.Metrics, kinds ...What) *Tally {
	t := &Tally{log, map[What]*kind{}}
	for _, what := range kinds {
		t.kinds[what] = &kind{
			count: m.Dropped.WithLabelValues(string(backend), string(what)), logging: rate.Sometimes{First: 10, Interval: logEvery},
		}
	}
	return t
}

// Note counts one value of a kind that the Tally was made for.
func (t *Tally) Note(what What, value, why string) {
	k := t.kinds[what]
	k.count.Inc()
	k.logging.Do(func() { t.log.Warn("dropped", "what", what, "value", fmt.Sprintf("%.200s", value), "why", why) })
}
