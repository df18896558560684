package sso

import (
	"context"
	"errors"
	"net/http"
	"slices"
	"strings"

	"github.com/coreos/go-oidc/v3/oidc"
	"golang.org/x/oauth2"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
)

const (
	unreachableFix = "Check the provider's URLs, and that this machine can reach them. To use a proxy, set HTTPS_PROXY."
	signingKeyFix  = "Make the provider sign ID tokens with RS256. In Authentik, choose a Signing Key in the provider's settings."
	// entraConsumerTenant is the tenant of all personal Microsoft accounts.
	entraConsumerTenant = "9188040d-6c67-4c5b-b112-36a304b66dad"
)

// Examine checks a provider for the doctor command. It makes the requests of a sign-in, with a made-up code and token.
func Examine(ctx context.Context, cfg *config.Config, p config.Provider) (found finding.List) {
	if p.Type != config.ProviderOIDC {
		found = slices.Concat(examineUserURL(ctx, p), examineClient(ctx, cfg, p, nil))
	} else if issuer, err := discover(ctx, p.Issuer); err != nil {
		found.Fault(discoveryFix(err), "discovery failed: %.300v", err)
	} else {
		found = slices.Concat(examineKeys(ctx, issuer), examineClient(ctx, cfg, p, issuer))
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

func discoveryFix(err error) string {
	mismatch, mismatched := errors.AsType[*oidc.IssuerMismatchError](err)
	switch {
	case mismatched && strings.Contains(mismatch.Discovered, "{tenantid}"):
		return "Microsoft Entra needs the issuer of one tenant. Replace common or organizations in issuer with your tenant ID, " +
			"or with " + entraConsumerTenant + " for personal accounts."
	case mismatched:
		return "The provider names another issuer. If that is the right provider, copy its issuer into the configuration."
	case errors.Is(err, errNoPublicKey):
		return signingKeyFix
	}
	return finding.ConnectionFix(err, unreachableFix)
}

func examineKeys(ctx context.Context, issuer *oidc.Provider) (found finding.List) {
	type key struct {
		Type string `json:"kty"`
		Use  string `json:"use"`
	}
	published, err := getJSON[struct{ Keys []key }](ctx, metadataOf(issuer).Keys, nil)
	switch {
	case err != nil:
		found.Fault(finding.ConnectionFix(err, unreachableFix), "its signing keys could not be read: %.300v", err)
	case !slices.ContainsFunc(published.Keys, func(k key) bool { return k.Type != "oct" && k.Use != "enc" }):
		found.Fault(signingKeyFix, "it publishes no key with which to verify its ID tokens")
	default:
		found.OK("its OpenID configuration and signing keys are usable")
	}
	return found
}

func examineUserURL(ctx context.Context, p config.Provider) (found finding.List) {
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
		found.Fault(finding.ConnectionFix(err, unreachableFix), "%.300v", err)
	}
	return found
}

// examineClient can miss a wrong secret, because some providers check the code first.
func examineClient(ctx context.Context, cfg *config.Config, p config.Provider, issuer *oidc.Provider) (found finding.List) {
	client := oauthConfig(cfg, p, issuer)
	_, err := probe(ctx, client, authStyles(client, issuer))
	switch status, _ := errors.AsType[statusError](err); {
	case err == nil:
		found.OK("its token endpoint answers, and did not reject client_id or client_secret")
	case errors.Is(err, errClientRefused):
		found.Fault("Copy the client ID and the secret from the provider again.", "%.300v", err)
	case status == http.StatusOK || status == http.StatusBadRequest:
		found.Warn("Sign in once to test the client ID, the secret and the redirect URL.", "%.300v", err)
	default:
		found.Fault(finding.ConnectionFix(err, unreachableFix), "%.300v", err)
	}
	return found
}
