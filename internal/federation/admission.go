package federation

import (
	"context"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// CheckStanding refuses an identity whose backend may not vouch for it.
func CheckStanding(ctx context.Context, r records, backend backends.Backend, id profile.ID) error {
	settings := backend.Settings()
	quarantined, err := r.Quarantined(ctx, settings.Name)
	if quarantined {
		return profile.Refuse(profile.ReasonQuarantined, "admission.quarantined", settings.Name)
	}
	if err != nil || !settings.Allowlist {
		return err
	}
	who := keyOf(backend, id)
	if allowed, err := fault.Exists(r.Allowance(ctx, who)); allowed || err != nil {
		return err
	}
	return profile.Refuse(profile.ReasonNotAllowed, "admission.not_on_allowlist", who)
}

// checkBan passes on the failure to read a ban, or else the ban's own verdict.
func checkBan(ban profile.Ban, err error) error {
	if err != nil {
		return err
	}
	return ban.Check()
}

// Quarantined reports whether a backend's word is being ignored.
func (d *Directory) Quarantined(ctx context.Context, backend profile.Backend) (bool, error) {
	return d.records.Quarantined(ctx, backend)
}
