package directory

import (
	"context"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/config"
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
func (d *Directory) BackendReports(ctx context.Context) ([]BackendReport, error) {
	reports := []BackendReport{}
	for _, backend := range d.backends.All() {
		settings := backend.Settings()
		quarantined, err := d.records.Quarantined(ctx, settings.Name)
		if err != nil {
			return nil, err
		}
		reports = append(reports, BackendReport{settings.Name, settings.Type, settings.URL, backends.StatusOf(backend), quarantined})
	}
	return reports, nil
}
