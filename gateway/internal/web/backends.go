package web

import (
	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/config"
)

// backendStatus is a backend as the public pages show it.
type backendStatus struct {
	*config.Backend
	// Health is "up" or "down". It is empty until yggate has contacted the backend.
	Health backends.State
}

// BackendStatuses lists the backends. It does not contact them or the database.
func (f pageContext) BackendStatuses() (list []backendStatus) {
	for _, backend := range f.r.Fleet.All() {
		s := backendStatus{Backend: backend.Settings(), Health: backends.StateDown}
		quarantined, _ := f.r.Directory.Quarantined(f.r.ctx, s.Name)
		switch state := backends.StatusOf(backend).State; {
		case quarantined:
		case state == backends.StateUnknown:
			s.Health = ""
		case state != backends.StateDown:
			s.Health = backends.StateUp // Anyone can cause a single failed request, so that does not count as down.
		}
		list = append(list, s)
	}
	return list
}
