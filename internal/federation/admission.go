package federation

import (
	"context"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// CheckStanding refuses an identity if its backend is quarantined, or has an allowlist that does not include it.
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

// checkBan takes the result of reading a ban. It returns the read error, or a refusal if the ban is active.
func checkBan(ban profile.Ban, err error) error {
	if err != nil {
		return err
	}
	return ban.Check()
}

// Quarantined reports whether yggate is ignoring a backend because it confirmed a made-up login.
func (d *Directory) Quarantined(ctx context.Context, backend profile.Backend) (bool, error) {
	return d.records.Quarantined(ctx, backend)
}
