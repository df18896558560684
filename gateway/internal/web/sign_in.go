package web

import (
	"context"
	"errors"
	"strings"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/account/sso"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

func home(r *request) error { return show(r, "home", struct{}{}) }

func signInPage(r *request) error { return show(r, "login", struct{}{}) }

func signIn(r *request) error {
	if strings.Contains(r.field("login"), "#") { // Only a username at a backend contains #.
		return verifyByPassword(r)
	}
	session, err := r.Accounts.SignIn(r.ctx, account.Attempt{Login: profile.Login(r.field("login")), Password: r.password("password")})
	return r.startSession(session, err, "")
}

func (r *request) startSession(session secret.Token, err error, done string) error {
	if needed, ok := errors.AsType[account.CodeNeeded](err); ok {
		return r.askForCode(needed)
	}
	if err != nil {
		return err
	}
	r.setCookie(sessionCookie, string(session), int(r.cfg.Accounts.TokenStaleAfter.Seconds()))
	return r.redirect(r.afterSignIn(), done)
}

func signOut(r *request) error {
	err := r.Accounts.RevokeSession(r.ctx, r.visitor.Token, r.visitor.Token.SessionID())
	if err == nil {
		r.forgetSession()
		err = errors.Join(r.dropVerifications(), r.dropPendingUser())
	}
	return r.finish(err, "/", "signed_out")
}

func (r *request) forgetSession() {
	r.setCookie(sessionCookie, "", -1)
	r.visitor = nil
}

type registerData struct {
	SetUp bool
	// Sponsor is the verified identity that lets the visitor register without an invite, or nil.
	Sponsor *ownership.Verified
	// SSOUser is the SSO provider's user who registers without a password, or nil.
	SSOUser *pendingUser
	Policy  config.Registration
}

func registerPage(r *request) error {
	return show(r, "register", registerData{Sponsor: r.sponsor(), Policy: r.cfg.Accounts.Registration})
}

func (r *request) sponsor() *ownership.Verified {
	if r.cfg.Accounts.Registration != config.RegistrationPlayers {
		return nil
	}
	verified, err := r.verified()
	if err != nil {
		return nil
	}
	return &verified
}

func register(r *request) error { return r.createAccount(nil, r.Accounts.Register) }

func setUpPage(r *request) error {
	if err := r.Accounts.CheckSetUpCode(r.ctx, r.code()); err != nil {
		return err
	}
	return show(r, "register", registerData{SetUp: true})
}

func setUp(r *request) error { return r.createAccount(nil, r.Accounts.SetUp) }

func (r *request) code() secret.Token {
	return secret.Token(r.value("code"))
}

// createAccount creates an account and signs the visitor in. proof is nil unless the visitor registers through SSO.
func (r *request) createAccount(proof *sso.Proof, create func(context.Context, account.Registration) (account.Match, error)) error {
	if _, err := r.newPassword(); err != nil {
		return err
	}
	name := profile.Name(r.field("name"))
	match, err := create(r.ctx, account.Registration{
		Login:          profile.Login(r.field("login")),
		Password:       r.password("password"),
		Name:           name,
		WithoutProfile: name == "",
		Invite:         r.code(),
		Sponsor:        r.sponsor(),
	})
	if err != nil {
		return err
	}
	session, err := r.Accounts.StartSession(r.ctx, match)
	if err != nil {
		return err
	}
	// The account exists now. Errors in the next steps are ignored, because the visitor can repeat them on the account page.
	if v, err := r.Auth.Visitor(r.ctx, session); err == nil {
		r.offerConfirmation(v)
		if proof != nil { // Let the visitor create a launcher password without another SSO sign-in.
			_ = r.rememberReauth(v, *proof)
		}
	}
	return r.startSession(session, nil, "registered")
}

func resetPage(r *request) error {
	if _, err := r.Accounts.CheckSecret(r.ctx, store.ResetSecret, r.code()); err != nil {
		return err
	}
	return show(r, "reset", struct{}{})
}

func reset(r *request) error {
	plain, err := r.newPassword()
	if err != nil {
		return err
	}
	id, err := r.Accounts.ResetPassword(r.ctx, r.code(), plain)
	return r.reportRemainingAccess(id, err, "/login", "password")
}
