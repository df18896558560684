package web

import (
	"context"
	"net/url"
	"slices"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/account/sso"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/store"
)

// pendingUser is an SSO provider's user who has signed in with this browser, but is not attached to an account yet.
type pendingUser struct {
	sso.Proof
	At config.Provider
}

func (r *request) keepPendingUser(proof sso.Proof) error {
	ticket, err := r.SSO.Hold(r.ctx, proof)
	if err == nil {
		r.setCookie(pendingUserCookie, string(ticket), int(sso.HoldFor.Seconds()))
	}
	return err
}

// pendingUser returns this browser's pending user. It fails if the form was shown for a different user,
// which happens when the visitor has signed in as someone else in another tab.
func (r *request) pendingUser() (user pendingUser, err error) {
	user.Proof, user.At, err = r.SSO.Held(r.ctx, r.cookie(pendingUserCookie))
	if shown := r.field("outside"); err == nil && shown != "" && shown != user.Shown() {
		err = fault.Expired
	}
	return user, err
}

// Shown identifies the user in a hidden form field.
func (user pendingUser) Shown() string {
	return string(user.Provider) + ":" + url.QueryEscape(string(user.Subject))
}

func (r *request) dropPendingUser() error {
	ticket := r.cookie(pendingUserCookie)
	if ticket == "" {
		return nil
	}
	r.setCookie(pendingUserCookie, "", -1)
	return r.SSO.Drop(r.ctx, ticket)
}

func registerSSOPage(r *request) error {
	user, err := r.pendingUser()
	if err != nil {
		return err
	}
	return show(r, "register", registerData{SSOUser: &user, Policy: user.At.Registration})
}

func registerSSO(r *request) error {
	user, err := r.pendingUser()
	if err != nil {
		return err
	}
	return r.createAccount(&user.Proof, func(ctx context.Context, form account.Registration) (account.Match, error) {
		form.SSO, form.SSOPolicy, form.Sponsor = &user.OutsideIdentity, user.At.Registration, nil
		match, err := r.Accounts.Register(ctx, form)
		if err == nil {
			_ = r.dropPendingUser() // The user now belongs to an account, so a leftover record is harmless.
		}
		return match, err
	})
}

func attachPage(r *request) error {
	user, err := r.pendingUser()
	if err != nil {
		return err
	}
	return show(r, "attach", user)
}

func attach(r *request) error {
	user, err := r.pendingUser()
	if err != nil {
		return err
	}
	by, err := r.reauthenticate()
	if err != nil {
		return err
	}
	if err := r.Accounts.AttachSSO(r.ctx, by, user.OutsideIdentity); err != nil {
		return err
	}
	_ = r.dropPendingUser() // The user now belongs to an account, so a leftover record is harmless.
	return r.resumeOrRedirect("/account", "attached")
}

// attached is an SSO identity of the visitor's account, as the pages show it.
type attached struct {
	store.OutsideIdentity
	// Provider is the provider's label, or the issuer's URL if the provider is no longer configured.
	Provider string
	Works    bool
}

func (r *request) attached() (list []attached, err error) {
	identities, err := r.Records.SSOIdentitiesOf(r.ctx, r.visitor.ID)
	for _, identity := range identities {
		_, works := r.cfg.ProviderOf(identity.Issuer)
		list = append(list, attached{identity, r.cfg.IssuerLabel(identity.Issuer), works})
	}
	return list, err
}

func (r *request) toDetach() store.OutsideKey {
	return store.OutsideKey{Issuer: config.URL(r.c.Query("issuer")), Subject: store.Subject(r.c.Query("subject"))}
}

func detachPage(r *request) error {
	list, err := r.attached()
	if err != nil {
		return err
	}
	at := slices.IndexFunc(list, func(a attached) bool { return a.OutsideKey == r.toDetach() })
	if at < 0 {
		return fault.NotFound
	}
	return show(r, "confirm", confirmData{What: "detach", Back: "/account", Subject: list[at].Label + " · " + list[at].Provider})
}

func detach(r *request) error {
	by, err := r.reauthenticate()
	if err != nil {
		return err
	}
	session, err := r.Accounts.DetachSSO(r.ctx, by, r.toDetach())
	if err != nil {
		return err
	}
	return r.finish(r.useNewSecret(session), "/account", "detached")
}
