package backends

import (
	"context"
	"fmt"
	"log/slog"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
)

// Options holds the backends' dependencies. Config, Log and Metrics are required, and NewFleet also requires Metadata.
type Options struct {
	Config   *config.Live
	Metadata MetadataStore
	// Players may be nil.
	Players Players
	// Stored, if set, returns a stored identity or nil. It avoids verifying the same textures again.
	Stored func(context.Context, profile.IdentityKey) *profile.Identity
	// GatewayID is sent with each request, so that the gateway recognises a request that is forwarded back to it.
	GatewayID caller.GatewayID
	Log       *slog.Logger
	Metrics   *metrics.Metrics
}

const useHTTPInstead = "These options need yggate's internal packages; other programs should use its HTTP API or command line."

// missing lists the unset fields that both NewFleet and Examine require.
func (o Options) missing() (fields []string) {
	if o.Config == nil {
		fields = append(fields, "Config")
	}
	if o.Log == nil {
		fields = append(fields, "Log")
	}
	if o.Metrics == nil {
		fields = append(fields, "Metrics")
	}
	return fields
}

// Fleet holds the configured backends. It is safe for concurrent use.
type Fleet struct {
	options Options
	all     atomic.Pointer[[]Backend]

	mu      sync.Mutex
	members []*member
	running context.Context // nil until Run
}

type member struct {
	*upstream
	stop context.CancelFunc
}

// NewFleet sets up the backends in options.Config, without contacting them. It fails if a required option is missing.
func NewFleet(ctx context.Context, options Options) (*Fleet, error) {
	missing := options.missing()
	if options.Metadata == nil {
		missing = append(missing, "Metadata")
	}
	if len(missing) > 0 {
		return nil, fmt.Errorf("backends.NewFleet: missing options: %s. %s", strings.Join(missing, ", "), useHTTPInstead)
	}
	f := &Fleet{options: options}
	return f, f.Configure(ctx, options.Config.Load().Backends)
}

// All returns the backends in order of trust. The caller must not change the slice.
func (f *Fleet) All() []Backend { return *f.all.Load() }

// Named returns the backend of that name, or nil.
func (f *Fleet) Named(name profile.Backend) Backend {
	for _, backend := range f.All() {
		if backend.Settings().Name == name {
			return backend
		}
	}
	return nil
}

// Configure replaces the backends. If it fails, nothing changes. A backend whose settings are unchanged keeps its
// connections and circuit breakers. Requests in progress are still answered.
func (f *Fleet) Configure(ctx context.Context, settings []config.Backend) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	members, all := make([]*member, len(settings)), make([]Backend, len(settings))
	for i, wanted := range settings {
		if at := slices.IndexFunc(f.members, func(m *member) bool { return m.settings == wanted }); at >= 0 {
			members[i] = f.members[at]
			if members[i].stop != nil { // The operator may be reloading because the backend has changed.
				members[i].infoCache.refreshSoon()
			}
		} else {
			members[i] = &member{upstream: newUpstream(wanted, f.options)}
			if err := members[i].infoCache.restore(ctx); err != nil {
				return err
			}
		}
		all[i] = members[i].upstream
	}
	for _, old := range f.members {
		if !slices.Contains(members, old) {
			old.retire()
		}
	}
	f.members = members
	f.all.Store(&all)
	f.startMembers()
	return nil
}

// Run keeps the backends' metadata fresh, and their connections open, until ctx ends.
func (f *Fleet) Run(ctx context.Context) {
	f.mu.Lock()
	f.running = ctx
	f.startMembers()
	f.mu.Unlock()
	<-ctx.Done()
	for _, m := range f.snapshot() {
		m.client.transport.CloseIdleConnections()
	}
}

func (f *Fleet) startMembers() {
	for _, m := range f.members {
		if f.running == nil || m.stop != nil {
			continue
		}
		var ctx context.Context
		ctx, m.stop = context.WithCancel(f.running)
		if m.dialect.builtIn() == nil {
			go m.infoCache.keepFresh(ctx)
		}
		if m.settings.KeepWarm {
			go m.keepWarm(ctx, warmEvery)
		}
	}
}

func (m *member) retire() {
	if m.stop != nil {
		m.stop()
	}
	m.client.transport.CloseIdleConnections()
}

func (f *Fleet) snapshot() []*member {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.members
}

// SkinDomains returns the hosts that backends' images may be on, as far as they
// are known. It never waits for a backend.
func (f *Fleet) SkinDomains() []string {
	var domains []string
	if f.options.Config.Load().MineSkin.Enabled {
		domains = slices.Clone(mojangSkinDomains)
	}
	for _, m := range f.snapshot() {
		domains = append(domains, mojangSkinDomains...)
		if info := m.infoCache.current.Load(); info != nil {
			domains = append(domains, info.SkinDomains...)
		}
	}
	slices.Sort(domains)
	return slices.Compact(domains)
}
