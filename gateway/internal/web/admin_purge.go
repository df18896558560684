package web

import (
	"slices"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
)

// RemovedBackends lists the backends that have players in the database, but are not in the configuration.
func (f pageContext) RemovedBackends() ([]profile.Backend, error) {
	inUse, err := f.r.Records.BackendsInUse(f.r.ctx)
	return slices.DeleteFunc(inUse, func(name profile.Backend) bool {
		return slices.ContainsFunc(f.Config.Backends, func(b config.Backend) bool { return b.Name == name })
	}), err
}

type purgeData struct {
	ownership.Purged
	Backend profile.Backend
}

func purgePage(r *request) error {
	backend := profile.Backend(r.c.Param("name"))
	preview, err := r.Ownership.Preview().Purge(r.ctx, backend)
	if err != nil {
		return err
	}
	return show(r, "admin_purge", purgeData{preview, backend})
}

func purge(r *request) error {
	if _, err := r.reauthenticate(); err != nil {
		return err
	}
	_, err := r.Ownership.Purge(r.ctx, profile.Backend(r.c.Param("name")))
	return r.finish(err, "/admin", "saved")
}
