package web

import (
	"errors"
	"time"

	"github.com/yggate/yggate/internal/account/connect"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

// justSignedIn reports whether the session is so new that the consent page need not ask for the password again.
func (r *request) justSignedIn() bool { return time.Since(r.visitor.Token.IssuedAt) < 5*time.Minute }

type consentData struct {
	connect.Question
	Profiles     []*profile.Profile
	JustSignedIn bool
}

func consentPage(r *request) error {
	if r.code() == "" {
		return show(r, "device_code", struct{}{})
	}
	question, err := r.Connect.Ask(r.ctx, secret.Code(r.code()))
	if errors.Is(err, fault.BadDeviceCode) || errors.Is(err, fault.RateLimited) {
		r.problem = err
		return show(r, "device_code", struct{}{})
	} else if err != nil {
		return err
	}
	profiles, err := r.Records.ProfilesInPlay(r.ctx, r.visitor.ID)
	if err != nil {
		return err
	}
	return show(r, "consent", consentData{question, profiles, r.justSignedIn()})
}

func consent(r *request) error {
	code := secret.Code(r.code())
	if r.field("answer") != "allow" {
		return r.finish(r.Connect.Deny(r.ctx, code), "/account", "denied")
	}
	if !r.justSignedIn() {
		if err := r.reauthenticate(); err != nil {
			return err
		}
	}
	chosen, _ := profile.ParseID(r.field("profile")) // An invalid ID becomes zero, which Allow rejects.
	return r.finish(r.Connect.Allow(r.ctx, r.visitor, code, chosen), "/account", "launcher_allowed")
}
