package sso

import (
	"context"
	"errors"
	"net/http"

	"golang.org/x/oauth2"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
)

// Examine is doctor's check of a provider. Only a real sign-in shows whether it accepts the client.
func Examine(ctx context.Context, cfg *config.Config, p config.Provider) (found finding.List) {
	const fix = "Check its URLs, and that this machine can reach them. HTTPS_PROXY names a proxy."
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
			found.Warn("Check that it describes whoever the token belongs to.", "%s answers for a made-up token", address)
		default:
			found.Fault(fix, "%.300v", err)
		}
	}
	for _, address := range []config.URL{p.Issuer, p.TokenURL, p.UserURL} {
		if parsed := address.Parsed(); parsed.Scheme == "http" && !config.IsLoopback(parsed.Hostname()) {
			found.Warn("Use https://.", "%s is not encrypted, so anyone on the way can sign in as its users", address)
			break
		}
	}
	found.OK("the redirect URL to register there is %s", cfg.RedirectURL(p))
	return found
}
