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
	flowCookiePrefix  = "yggate_flow_"
	pendingUserCookie = "yggate_outside"
	reauthCookie      = "yggate_fresh"
	// maxFlows limits the sign-ins at providers that one browser has under way.
	maxFlows = 5
)

// ssoPurpose is the reason for sending a browser to a single sign-on (SSO) provider.
type ssoPurpose string

const (
	purposeSignIn  ssoPurpose = ""
	purposeAttach  ssoPurpose = "attach"
	purposeConfirm ssoPurpose = "confirm"
)

// flowState is what a browser keeps in a cookie while it is at a provider. Each sign-in has its own cookie, so that
// several tabs can be at providers at the same time.
type flowState struct {
	random secret.Token
	why    ssoPurpose
	// next is the page to show afterwards. After a sign-in, it is used only if the user has no account yet.
	next string
}

func (s flowState) encode() string { return string(s.random) + " " + string(s.why) + " " + s.next }

func decodeFlowState(cookie secret.Token) (state flowState, ok bool) {
	parts := strings.Split(string(cookie), " ")
	if len(parts) != 3 || !ownPage.MatchString(parts[2]) {
		return state, false
	}
	return flowState{secret.Token(parts[0]), ssoPurpose(parts[1]), parts[2]}, true
}

// flow binds an SSO request to its cookie, so that it cannot be completed for another purpose. A request that affects
// the visitor's account is also bound to the session. A sign-in is not, because another tab may sign in first.
func (r *request) flow(provider config.Provider, state flowState) sso.Flow {
	seed := secret.Token(state.encode())
	if state.why != purposeSignIn {
		seed += " " + r.cookie(sessionCookie)
	}
	return sso.Flow{Provider: provider, Seed: seed, Reauthenticate: state.why == purposeConfirm}
}

// flowCookies returns the names of this browser's flow cookies. Browsers send the oldest first.
func (r *request) flowCookies() (names []string) {
	for _, cookie := range r.c.Request.Cookies() {
		if strings.HasPrefix(cookie.Name, flowCookiePrefix) {
			names = append(names, cookie.Name)
		}
	}
	return names
}

func (r *request) provider() (config.Provider, error) {
	provider, ok := r.cfg.Provider(config.ProviderName(r.c.Param("name")))
	if !ok {
		return provider, fault.NotFound
	}
	return provider, nil
}

// startProvider redirects to the provider. It handles GET, because the Content-Security-Policy does not let a form
// redirect to another host. That is safe, since it changes no account.
func startProvider(r *request) error {
	provider, err := r.provider()
	if err != nil {
		return err
	}
	state := flowState{random: secret.NewToken(), why: ssoPurpose(r.c.Query("to")), next: r.c.Query("back")}
	fallback := "/account"
	if state.why != purposeAttach && state.why != purposeConfirm {
		state.why, state.next, fallback = purposeSignIn, "", "/register/provider"
		if invite := r.c.Query("invite"); invite != "" {
			state.next = fallback + "?code=" + url.QueryEscape(invite)
		}
	}
	if !ownPage.MatchString(state.next) {
		state.next = fallback
	}
	address, err := r.SSO.Begin(r.ctx, r.flow(provider, state))
	if err != nil {
		return err
	}
	earlier := r.flowCookies()
	for _, name := range earlier[:max(len(earlier)-(maxFlows-1), 0)] {
		r.setCookie(name, "", -1)
	}
	r.setCookie(flowCookiePrefix+string(state.random.Digest()[:8]), state.encode(), int(sso.HoldFor.Seconds()))
	r.c.Redirect(http.StatusSeeOther, address)
	return nil
}

// findFlow returns the cookie's name and the state of the sign-in that the provider is replying to.
func (r *request) findFlow(provider config.Provider) (string, flowState, error) {
	names := r.flowCookies()
	if len(names) == 0 {
		return "", flowState{}, fault.Expired
	}
	for _, name := range names {
		state, ok := decodeFlowState(r.cookie(name))
		if ok && r.flow(provider, state).HasState(r.c.Query("state")) {
			return name, state, nil
		}
	}
	return "", flowState{}, fault.New(fault.Expired, "sso.declined")
}

func finishProvider(r *request) error {
	provider, err := r.provider()
	if err != nil {
		return err
	}
	cookie, state, err := r.findFlow(provider)
	if err != nil {
		return err
	}
	proof, err := r.SSO.Finish(r.ctx, r.flow(provider, state), r.c.Request.URL.Query())
	if err != nil {
		return err
	}
	r.setCookie(cookie, "", -1)
	switch {
	case state.why == purposeSignIn:
		session, err := r.Accounts.SignInBySSO(r.ctx, proof.OutsideKey)
		if errors.Is(err, fault.NotFound) {
			return r.finish(r.keepPendingUser(proof), state.next, "")
		}
		return r.startSession(session, err, "")
	case r.visitor == nil:
		return r.redirect("/login", "")
	case state.why == purposeAttach:
		return r.finish(r.keepPendingUser(proof), "/account/attach", "")
	}
	return r.finish(r.rememberReauth(r.visitor, proof), state.next, "")
}

func (r *request) rememberReauth(v *localauth.Visitor, proof sso.Proof) error {
	ticket, err := r.Accounts.ConfirmBySSO(r.ctx, v.Token, proof.OutsideIdentity)
	if err == nil {
		r.setCookie(reauthCookie, string(ticket), int(sso.FreshFor.Seconds()))
	}
	return err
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
	if invite := f.Typed("code"); f.Name == "register" && invite != "" {
		query.Set("invite", invite)
	}
	for _, p := range f.Config.Portal.Providers {
		links = append(links, f.r.providerLink(p, query))
	}
	return links
}

// ReauthMethods tells a form that calls reauthenticate which fields and buttons to show.
func (f pageContext) ReauthMethods() (methods reauthMethods, err error) {
	r, back := f.r, f.r.here()
	switch f.Name { // A failed action shows these pages at a path that accepts only POST.
	case "account":
		back = "/account"
	case "totp":
		back = "/account/totp"
	}
	methods.Password = r.visitor.PasswordHash != ""
	methods.Done, err = r.Accounts.ConfirmedBySSO(r.ctx, r.visitor.Token, r.cookie(reauthCookie))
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
