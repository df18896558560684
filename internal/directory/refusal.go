package directory

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// refusal is a definite no from the rules. Its message may be shown to the player.
type refusal struct {
	reason  profile.Reason
	message string
}

func refuse(reason profile.Reason, format string, args ...any) error {
	return &refusal{reason, fmt.Sprintf(format, args...)}
}

func (r *refusal) Error() string { return r.message }

func (r *refusal) Unwrap() error {
	code := fault.Forbidden
	switch r.reason {
	case profile.ReasonBanned:
		code = fault.Banned
	case profile.ReasonNameTaken, profile.ReasonNameReserved:
		code = fault.NameTaken
	default:
	}
	return &fault.Error{Code: code, Message: r.message}
}

// reasonOf is ReasonUnverifiable for anything but a refusal.
func reasonOf(err error) profile.Reason {
	if r, ok := errors.AsType[*refusal](err); ok {
		return r.reason
	}
	return profile.ReasonUnverifiable
}

func isRefusal(err error) bool { return reasonOf(err) != profile.ReasonUnverifiable }

// CheckBan fails with fault.Banned while a ban holds.
func CheckBan(p *profile.Profile) error {
	if !p.Ban.ActiveAt(time.Now()) {
		return nil
	}
	message := fmt.Sprintf("%s is banned", p.Name)
	if !p.Ban.Until.IsZero() {
		message += " until " + p.Ban.Until.UTC().Format(time.RFC3339)
	}
	if p.Ban.Reason != "" {
		message += ": " + p.Ban.Reason
	}
	return &refusal{profile.ReasonBanned, message}
}

// checkStanding refuses an identity whose backend may not vouch for it.
func (q *inquiry) checkStanding(ctx context.Context, backend backends.Backend, id profile.ID) error {
	settings := backend.Settings()
	quarantined, err := q.Quarantined(ctx, settings.Name)
	if quarantined {
		return refuse(profile.ReasonQuarantined, "%s is quarantined for saying yes to a made-up login", settings.Name)
	}
	if err != nil || !settings.Allowlist {
		return err
	}
	who := profile.IdentityKey{Backend: settings.Name, ID: id}
	if allowed, err := exists(q.Allowance(ctx, who)); allowed || err != nil {
		return err
	}
	return refuse(profile.ReasonNotAllowed, "%s is not on the allowlist", who)
}
