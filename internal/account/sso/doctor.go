package sso

import (
	"context"
	"errors"
	"net/http"

	"golang.org/x/oauth2"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
)

// Examine checks a provider for the doctor command. It cannot check the client ID and secret, because that takes a
// real sign-in.
func Examine(ctx context.Context, cfg *config.Config, p config.Provider) (found finding.List) {
	const fix = "Check the provider's URLs, and that this machine can reach them. To use a proxy, set HTTPS_PROXY."
	if p.Type == config.ProviderOIDC {
		if _, err := discover(ctx, p.Issuer); err != nil {
			found.Fault(fix, "discovery failed: %.300v", err)
		} else {
			found.OK("its OpenID configuration is in order")
		}
	} else {
		address := string(p.UserURL)
		if p.Type == config.ProviderDiscord {
			address = discordUserURL(p)
		}
		_, err := getJSON[struct{}](ctx, address, &oauth2.Token{AccessToken: "none"})
		switch status, _ := errors.AsType[statusError](err); {
		case status == http.StatusBadRequest || status == http.StatusUnauthorized || status == http.StatusForbidden:
			found.OK("it answers, and refuses a made-up token")
		case err == nil:
			found.Warn("Check that this URL returns the user that a token belongs to.", "%s answers for a made-up token", address)
		default:
			found.Fault(fix, "%.300v", err)
		}
	}
	for _, address := range []config.URL{p.Issuer, p.TokenURL, p.UserURL} {
		if parsed := address.Parsed(); parsed.Scheme == "http" && !config.IsLoopback(parsed.Hostname()) {
			found.Warn("Use https://.", "%s is not encrypted, so anyone who intercepts the traffic can sign in as its users", address)
			break
		}
	}
	found.OK("the redirect URL to register there is %s", cfg.RedirectURL(p))
	return found
}
