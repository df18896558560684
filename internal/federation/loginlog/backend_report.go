package loginlog

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// BackendReport is a backend as operators see it.
type BackendReport struct {
	Name profile.Backend    `json:"name"`
	Type config.BackendType `json:"type"`
	URL  config.URL         `json:"url,omitempty"`
	backends.Status
	Quarantined bool `json:"quarantined"`
}

// BackendReports describes the backends, in order of trust, without asking them.
func (l *Log) BackendReports(ctx context.Context) ([]BackendReport, error) {
	reports := []BackendReport{}
	for _, backend := range l.backends.All() {
		settings := backend.Settings()
		quarantined, err := l.store.Quarantined(ctx, settings.Name)
		if err != nil {
			return nil, err
		}
		reports = append(reports, BackendReport{settings.Name, settings.Type, settings.URL, backends.StatusOf(backend), quarantined})
	}
	return reports, nil
}

// WarnOfOrphans logs a warning for each backend that has stored identities but is not in the configuration.
func (l *Log) WarnOfOrphans(ctx context.Context) {
	inUse, err := l.store.BackendsInUse(ctx)
	if err != nil && ctx.Err() == nil {
		l.log.Warn("could not list the backends that have players", "cause", err)
	}
	for _, name := range inUse {
		if l.backends.Named(name) == nil {
			l.log.Warn("the database has players from a backend that is not in the config; they cannot log in, and their names stay taken. "+
				"If you renamed the backend, restore its old name, and set its title to change what players see. "+
				"If you removed it, yggate profile purge deletes its profiles", "backend", name)
		}
	}
}

// KnownBackend checks a backend name from a list filter, ignoring letter case. It also accepts a backend that was
// removed from the configuration but still has identities.
func (l *Log) KnownBackend(ctx context.Context, typed profile.Backend) (profile.Backend, error) {
	name := profile.Backend(strings.ToLower(string(typed)))
	if name == "" || name == profile.Local || l.backends.Named(name) != nil {
		return name, nil
	}
	inUse, err := l.store.BackendsInUse(ctx)
	if err == nil && !slices.Contains(inUse, name) {
		err = fault.New(fault.Invalid, "loginlog.unknown_backend", fmt.Sprintf("%.40q", typed))
	}
	return name, err
}
