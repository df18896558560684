package web

import (
	"cmp"
	"errors"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/account/connect"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

type consentData struct {
	connect.Question
	Profiles     []*profile.Profile
	JustSignedIn bool
}

// userCode returns the code that the launcher shows. XMCL passes it as user_code.
func (r *request) userCode() secret.Code {
	return secret.Code(cmp.Or(r.value("code"), r.value("user_code")))
}

func consentPage(r *request) error {
	code := r.userCode()
	if code == "" {
		return show(r, "device_code", struct{}{})
	}
	if r.Connect.AllowedBy(r.ctx, r.visitor.ID, code) { // The player pressed Allow twice, or went back.
		return r.finishConsent(nil, "launcher_allowed")
	}
	question, err := r.Connect.Ask(r.ctx, code)
	if errors.Is(err, fault.BadDeviceCode) || errors.Is(err, fault.RateLimited) {
		r.problem = err
		r.forgetLauncher()
		return show(r, "device_code", struct{}{})
	} else if err != nil {
		return err
	}
	profiles, err := r.Records.ProfilesInPlay(r.ctx, r.visitor.ID)
	if err != nil {
		return err
	}
	r.rememberLauncher()
	_, justSignedIn := account.RecentSignIn(r.visitor.Account, r.visitor.Token)
	return show(r, "consent", consentData{question, profiles, justSignedIn})
}

func consent(r *request) error {
	if r.field("answer") != "allow" {
		return r.finishConsent(r.Connect.Deny(r.ctx, r.userCode()), "denied")
	}
	by, justSignedIn := account.RecentSignIn(r.visitor.Account, r.visitor.Token)
	if !justSignedIn {
		var err error
		by, err = r.reauthenticate()
		if err != nil {
			return err
		}
	}
	chosen, _ := profile.ParseID(r.field("profile")) // An invalid ID becomes zero, which Approve rejects.
	return r.finishConsent(r.Connect.Approve(r.ctx, by, r.userCode(), chosen), "launcher_allowed")
}

func (r *request) finishConsent(err error, done string) error {
	if err == nil {
		r.forgetLauncher()
	}
	return r.finish(err, "/account", done)
}
