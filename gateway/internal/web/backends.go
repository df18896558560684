package web

import (
	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/config"
)

// site is a backend as players see it.
type backendStatus struct {
	*config.Backend
	// Health is "up" or "down", or "" while it has not been asked.
	Health backends.State
}

// Sites lists the backends without asking them, or the database.
func (f pageContext) BackendStatuses() (list []backendStatus) {
	for _, backend := range f.r.Fleet.All() {
		s := backendStatus{Backend: backend.Settings(), Health: backends.StateDown}
		quarantined, _ := f.r.Directory.Quarantined(f.r.ctx, s.Name)
		switch state := backends.StatusOf(backend).State; {
		case quarantined:
		case state == backends.StateUnknown:
			s.Health = ""
		case state != backends.StateDown:
			s.Health = backends.StateUp // strangers can provoke single failures
		}
		list = append(list, s)
	}
	return list
}
