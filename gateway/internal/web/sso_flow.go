package web

import (
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/yggate/yggate/internal/account/sso"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/localauth"
)

const (
	flowCookie        = "yggate_flow"
	pendingUserCookie = "yggate_outside"
	reauthCookie      = "yggate_fresh"
)

// ssoPurpose is the reason for sending a browser to a single sign-on (SSO) provider.
type ssoPurpose string

const (
	purposeSignIn  ssoPurpose = ""
	purposeAttach  ssoPurpose = "attach"
	purposeConfirm ssoPurpose = "confirm"
)

// flow binds an SSO request to its cookie and to the session, so that it cannot be completed for another purpose or account.
func (r *request) flow(cookie secret.Token) (sso.Flow, error) {
	provider, ok := r.cfg.Provider(config.ProviderName(r.c.Param("name")))
	if !ok {
		return sso.Flow{}, fault.NotFound
	}
	return sso.Flow{Provider: provider, Seed: cookie + " " + r.cookie(sessionCookie)}, nil
}

// startProvider redirects to the provider. It handles GET, because the Content-Security-Policy does not let a form
// redirect to another host. That is safe, since it changes no account.
func startProvider(r *request) error {
	why, back := ssoPurpose(r.c.Query("to")), r.c.Query("back")
	if why != purposeAttach && why != purposeConfirm {
		why = purposeSignIn
	}
	if !ownPage.MatchString(back) {
		back = "/account"
	}
	cookie := strings.Join([]string{string(secret.NewToken()), string(why), back}, " ")
	flow, err := r.flow(secret.Token(cookie))
	if err != nil {
		return err
	}
	address, err := r.SSO.Begin(r.ctx, flow)
	if err == nil {
		r.setCookie(flowCookie, cookie, int(sso.HoldFor.Seconds()))
		r.c.Redirect(http.StatusSeeOther, address)
	}
	return err
}

func finishProvider(r *request) error {
	flow, err := r.flow(r.cookie(flowCookie))
	if err != nil {
		return err
	}
	parts := strings.Split(string(r.cookie(flowCookie)), " ")
	if len(parts) != 3 || !ownPage.MatchString(parts[2]) {
		return fault.Expired
	}
	proof, err := r.SSO.Finish(r.ctx, flow, r.c.Request.URL.Query())
	if err != nil {
		return err
	}
	r.setCookie(flowCookie, "", -1)
	switch why := ssoPurpose(parts[1]); {
	case why == purposeSignIn:
		session, err := r.SSO.SignIn(r.ctx, proof)
		if errors.Is(err, fault.NotFound) {
			return r.finish(r.keepPendingUser(proof), "/register/provider", "")
		}
		return r.startSession(session, err, "")
	case r.visitor == nil:
		return r.redirect("/login", "")
	case why == purposeAttach:
		return r.finish(r.keepPendingUser(proof), "/account/attach", "")
	}
	return r.finish(r.rememberReauth(r.visitor, proof), parts[2], "")
}

func (r *request) rememberReauth(v *localauth.Visitor, proof sso.Proof) error {
	ticket, err := r.SSO.Confirm(r.ctx, v, proof)
	if err == nil {
		r.setCookie(reauthCookie, string(ticket), int(sso.FreshFor.Seconds()))
	}
	return err
}

func (r *request) reauthenticatedBySSO() (bool, error) {
	return r.SSO.Confirmed(r.ctx, r.visitor, r.cookie(reauthCookie))
}

// reauthMethods lists how the visitor can authenticate again. Done is true if they recently did so through SSO.
type reauthMethods struct {
	Done, Password bool
	Providers      []providerLink
}

type providerLink struct{ Label, URL string }

func (r *request) providerLink(p config.Provider, query url.Values) providerLink {
	return providerLink{p.Label(), strings.TrimSuffix(r.base()+"/providers/"+string(p.Name)+"/start?"+query.Encode(), "?")}
}

// Providers returns a link to each SSO provider for the given purpose.
func (f pageContext) Providers(why ssoPurpose) (links []providerLink) {
	query := url.Values{}
	if why != purposeSignIn {
		query.Set("to", string(why))
	}
	for _, p := range f.Config.Portal.Providers {
		links = append(links, f.r.providerLink(p, query))
	}
	return links
}

// ReauthMethods tells a form that calls reauthenticate which fields and buttons to show.
func (f pageContext) ReauthMethods() (methods reauthMethods, err error) {
	r, back := f.r, f.r.here()
	if f.Name == "account" { // A failed action shows this page at a path that accepts only POST.
		back = "/account"
	}
	methods.Password = r.visitor.PasswordHash != ""
	methods.Done, err = r.reauthenticatedBySSO()
	if err != nil || len(r.cfg.Portal.Providers) == 0 {
		return methods, err
	}
	attached, err := r.Records.SSOIdentitiesOf(r.ctx, r.visitor.ID)
	for _, p := range r.cfg.Portal.Providers {
		if slices.ContainsFunc(attached, func(o store.SSOIdentity) bool { return o.Issuer == p.Issuer }) {
			methods.Providers = append(methods.Providers, r.providerLink(p, url.Values{"to": {string(purposeConfirm)}, "back": {back}}))
		}
	}
	return methods, err
}
