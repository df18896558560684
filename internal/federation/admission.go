package federation

import (
	"context"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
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
	if allowed, err := fault.Exists(r.AllowlistEntry(ctx, who)); allowed || err != nil {
		return err
	}
	return profile.Refuse(profile.ReasonNotAllowed, "admission.not_on_allowlist", who)
}

// CheckAdmission is the admission check. A first login, a link, a registration with a verification code and every
// prediction use it. It fails with a refusal if a ban, a suspension, an allowlist or a quarantine stops the identity
// from logging in, or if its backend has been removed. It reads only db, so it can run in a transaction. Names are
// granted separately, by Claim.
//
// CheckAdmission returns the identity's profile even with a refusal. The profile is nil for a new identity.
func (d *Directory) CheckAdmission(ctx context.Context, db store.Queries, who profile.IdentityKey) (*profile.Profile, error) {
	p, err := fault.Optional(db.ProfileByIdentity(ctx, who))
	if err != nil {
		return nil, err
	}
	backend := d.backends.Named(who.Backend)
	if backend == nil {
		return p, profile.Refuse(profile.ReasonNotAllowed, "admission.backend_removed", who.Backend)
	}
	if p != nil {
		if err := p.CheckLogin(who); err != nil {
			return p, err
		}
		return p, CheckStanding(ctx, db, backend, who.ID)
	}
	// Choosing the UUID can take requests to other backends. Assume that the identity keeps its own UUID if that is free.
	taken, err := fault.Exists(db.Profile(ctx, who.ID))
	if err != nil {
		return nil, err
	}
	newID := who.ID
	if taken || backend.Settings().UUIDs == config.UUIDsDerived {
		newID = profile.DerivedID(who, 0)
	}
	if err := d.checkNewIdentity(ctx, db, backend, who, newID); err != nil {
		return nil, err
	}
	// The assumption is wrong if an earlier backend knows the UUID. The login would then get the derived UUID, which no
	// other identity can have, so a ban on that UUID is meant for this identity.
	derived := profile.DerivedID(who, 0)
	taken, err = fault.Exists(db.Profile(ctx, derived))
	if taken || err != nil {
		return nil, err
	}
	return nil, checkUUID(ctx, db, derived)
}

// checkUUID refuses a new identity that would get a banned UUID.
func checkUUID(ctx context.Context, db store.Queries, id profile.ID) error {
	ban, err := db.BanOn(ctx, id)
	if err != nil {
		return err
	}
	if ban.ActiveAt(time.Now()) {
		// The ban may be on another person who had this UUID, so its name and reason stay private.
		return profile.Refuse(profile.ReasonBanned, "admission.uuid_banned", id)
	}
	return nil
}

// checkNewIdentity is the admission check for an identity that has no profile, and would get the UUID newID.
// store.AddNewcomer must reject every case that this function rejects.
func (d *Directory) checkNewIdentity(
	ctx context.Context, db store.Queries, backend backends.Backend, who profile.IdentityKey, newID profile.ID,
) error {
	if err := checkBan(db.BanCovering(ctx, who)); err != nil {
		return err
	}
	if err := CheckStanding(ctx, db, backend, who.ID); err != nil {
		return err
	}
	if err := checkUUID(ctx, db, newID); err != nil {
		return err
	}
	// A backend that relays another backend's players keeps their UUIDs, so check the bans of the earlier backends too.
	for _, earlier := range d.freshInquiry().namesBefore(who.Backend) {
		ban, err := db.BanCovering(ctx, profile.IdentityKey{Backend: earlier, ID: who.ID})
		if err != nil {
			return err
		}
		if ban.ActiveAt(time.Now()) {
			return profile.Refuse(profile.ReasonRelayed, "admission.relayed_banned", earlier)
		}
	}
	return nil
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
