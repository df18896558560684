package sso

import (
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"golang.org/x/oauth2"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
)

// reauthenticationOptions returns the parameters that make a provider authenticate the user again. Discord can only
// ask for consent again, and plain OAuth 2.0 has no such parameter.
func (f Flow) reauthenticationOptions() []oauth2.AuthCodeOption {
	switch {
	case f.Reauthenticate && f.Provider.Type == config.ProviderOIDC:
		return []oauth2.AuthCodeOption{oauth2.SetAuthURLParam("prompt", "login"), oauth2.SetAuthURLParam("max_age", "0")}
	case f.Reauthenticate && f.Provider.Type == config.ProviderDiscord:
		return []oauth2.AuthCodeOption{oauth2.SetAuthURLParam("prompt", "consent")}
	}
	return nil
}

// checkAuthenticationTime refuses a re-authentication if the ID token says that the user last authenticated long ago.
// That happens when someone removes the parameters from the provider's URL. A token without auth_time is accepted,
// because some providers never send that claim.
func (f Flow) checkAuthenticationTime(token *oidc.IDToken) error {
	if !f.Reauthenticate {
		return nil
	}
	var claims struct {
		AuthTime float64 `json:"auth_time"`
	}
	if err := token.Claims(&claims); err != nil {
		return err
	}
	if claims.AuthTime > 0 && time.Since(time.Unix(int64(claims.AuthTime), 0)) > HoldFor {
		return fault.New(fault.Forbidden, "sso.not_reauthenticated", f.Provider.Label())
	}
	return nil
}
