package web

import (
	"errors"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

const (
	// signInTicketCookie holds the ticket of a sign-in that is waiting for a code.
	signInTicketCookie = "yggate_sign_in"
	// totpSeedCookie keeps the QR code the same while the visitor reloads the page or confirms at a provider.
	totpSeedCookie  = "yggate_totp"
	totpSeedSeconds = 30 * 60
)

// askForCode continues a sign-in on the page for the second factor.
func (r *request) askForCode(needed account.CodeNeeded) error {
	r.setCookie(signInTicketCookie, string(needed.Ticket), int(account.CodeTimeout.Seconds()))
	return r.redirect("/login/totp", "")
}

func codePage(r *request) error {
	if r.cookie(signInTicketCookie) == "" || errors.Is(r.problem, fault.Expired) {
		return signInPage(r)
	}
	return show(r, "totp_code", struct{}{})
}

func signInWithCode(r *request) error {
	session, err := r.Accounts.FinishSignIn(r.ctx, r.cookie(signInTicketCookie), r.totpCode())
	if err == nil {
		r.setCookie(signInTicketCookie, "", -1)
	}
	return r.startSession(session, err, "")
}

func (r *request) totpCode() secret.Token { return secret.Token(r.field("totp")) }

// TOTP describes the visitor's two-factor authentication.
func (f pageContext) TOTP() (account.TOTPStatus, error) {
	return f.r.Accounts.TOTPStatus(f.r.ctx, f.r.visitor.ID)
}

// UsesTOTP reports whether an account has a second factor.
func (f pageContext) UsesTOTP(id profile.ID) (bool, error) {
	return f.r.Accounts.HasSecondFactor(f.r.ctx, id)
}

// serveIfEnrolled runs a handler. On an admin page, it first sends an administrator who must have a second factor to
// set one up.
func (r *request) serveIfEnrolled(required access, serve handler) error {
	if required != admin {
		return serve(r)
	}
	must, err := r.Accounts.MustEnableTOTP(r.ctx, r.visitor.Account)
	if must || err != nil {
		return r.finish(err, "/account/totp", "")
	}
	return serve(r)
}

type totpData struct {
	account.TOTPStatus
	// Required is true if accounts.require_totp applies to the visitor, who has no second factor yet.
	Required bool
	Secret   string
	QR       qrCode
}

// totpSeed combines a random cookie with the session. Someone who only copied the session earlier, or who can only set
// a cookie, therefore cannot learn the secret.
func (r *request) totpSeed() secret.Token {
	random := r.cookie(totpSeedCookie)
	if random == "" {
		random = secret.NewToken()
		r.setCookie(totpSeedCookie, string(random), totpSeedSeconds)
	}
	return random + " " + r.cookie(sessionCookie)
}

func totpPage(r *request) error {
	status, err := r.Accounts.TOTPStatus(r.ctx, r.visitor.ID)
	if err != nil {
		return err
	}
	data := totpData{TOTPStatus: status}
	if status.Enabled {
		return show(r, "totp", data)
	}
	data.Required, err = r.Accounts.MustEnableTOTP(r.ctx, r.visitor.Account)
	if err != nil {
		return err
	}
	setup, err := r.Accounts.PrepareTOTP(r.visitor.Account, r.totpSeed())
	if err != nil {
		return err
	}
	data.Secret = string(setup.Secret)
	data.QR, err = drawQRCode(string(setup.URL))
	if err != nil {
		return err
	}
	return show(r, "totp", data)
}

func enableTOTP(r *request) error {
	if r.cookie(totpSeedCookie) == "" {
		return fault.New(fault.Expired, "totp.setup_expired")
	}
	by, err := r.reauthenticate()
	if err != nil {
		return err
	}
	recovery, session, err := r.Accounts.EnableTOTP(r.ctx, by, r.totpSeed(), secret.Token(r.field("first")))
	if err != nil {
		return err
	}
	r.setCookie(totpSeedCookie, "", -1)
	if err := r.useNewSecret(session); err != nil {
		return err
	}
	return show(r, "totp_recovery", recovery)
}

func replaceRecoveryCodes(r *request) error {
	by, err := r.reauthenticate()
	if err != nil {
		return err
	}
	recovery, err := r.Accounts.ReplaceRecoveryCodes(r.ctx, by)
	if err != nil {
		return err
	}
	return show(r, "totp_recovery", recovery)
}

func disableTOTP(r *request) error {
	by, err := r.reauthenticate()
	if err != nil {
		return err
	}
	session, err := r.Accounts.DisableTOTP(r.ctx, by)
	if err != nil {
		return err
	}
	return r.finish(r.useNewSecret(session), "/account", "totp_off")
}

var removeTOTP = confirmation{
	name: "remove_totp", back: toAccounts, change: checkOthersAccount,
	apply: func(r *request, by account.Reauth) error {
		return r.finish(r.Accounts.RemoveTOTP(r.ctx, by, r.id()), "/admin/accounts", "totp_off")
	},
}
