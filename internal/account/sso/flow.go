package sso

import (
	"cmp"
	"context"
	"crypto/subtle"
	"errors"
	"fmt"
	"net/url"
	"regexp"
	"strings"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"golang.org/x/oauth2"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/textfile"
)

const (
	finishTimeout = 15 * time.Second
	maxCode       = 4096
	maxLabel      = 64
)

var (

	// errorName matches the only part of a provider's error that is logged. The rest could repeat a secret.
	errorName = regexp.MustCompile(`^[a-z_]{1,40}$`)

	errDeclined = fault.New(fault.Expired, "sso.declined")
)

// Flow is one browser's sign-in at a provider. Its state, nonce and PKCE verifier are all derived from Seed, which
// only that browser has. Starting a Flow therefore stores nothing, and any replica can finish it.
type Flow struct {
	Provider config.Provider
	Seed     secret.Token
	// Reauthenticate asks the provider to authenticate the user again, even if the browser is signed in there.
	Reauthenticate bool
}

// HasState reports whether a provider's reply with this state parameter belongs to the Flow.
func (f Flow) HasState(state string) bool {
	return subtle.ConstantTimeCompare([]byte(state), []byte(f.derive("state"))) == 1
}

func (f Flow) derive(purpose string) string {
	return string(secret.Token(purpose + " " + string(f.Provider.Name) + " " + string(f.Seed)).Digest())
}

// Proof is an identity that a provider has verified.
type Proof struct {
	Provider config.ProviderName
	store.OutsideIdentity
}

// Begin returns the provider's page to send the browser to.
func (s *Service) Begin(ctx context.Context, f Flow) (address string, err error) {
	err = s.withRateLimit(ctx, f, func() error {
		client, _, err := s.clientFor(ctx, f.Provider)
		options := []oauth2.AuthCodeOption{oauth2.S256ChallengeOption(f.derive("verifier"))}
		if f.Provider.Type == config.ProviderOIDC {
			options = append(options, oidc.Nonce(f.derive("nonce")))
		}
		options = append(options, f.reauthenticationOptions()...)
		address = client.AuthCodeURL(f.derive("state"), options...)
		return err
	})
	return address, err
}

// Finish completes a sign-in. The reply is the query string with which the provider redirected the browser back.
func (s *Service) Finish(ctx context.Context, f Flow, reply url.Values) (proof Proof, err error) {
	if !f.HasState(reply.Get("state")) {
		return proof, errDeclined
	}
	ctx, cancel := context.WithTimeout(oidc.ClientContext(ctx, httpClient), finishTimeout)
	defer cancel()
	err = s.withRateLimit(ctx, f, func() error {
		found, err := s.identify(ctx, f, reply)
		if err != nil {
			return err
		}
		if found.subject == "" || !textfile.IsLine(string(found.subject), store.MaxSubject) {
			return fmt.Errorf("the user's ID is missing or longer than %d characters; for type oauth2, check id_field", store.MaxSubject)
		}
		proof.Provider, proof.OutsideKey = f.Provider.Name, store.OutsideKey{Issuer: f.Provider.Issuer, Subject: found.subject}
		proof.Label = fmt.Sprintf("%.*s", maxLabel, cmp.Or(textfile.OneLine(found.name), textfile.OneLine(string(found.subject))))
		s.count(f, accepted)
		return nil
	})
	return proof, err
}

// withRateLimit runs work that contacts a provider. Only a failure counts against the client's rate limit.
func (s *Service) withRateLimit(ctx context.Context, f Flow, work func() error) error {
	who := clientAtProvider{caller.From(ctx).Network(), f.Provider.Name}
	if err := s.failures.Take(ctx, who, 1, limit.FailedSSORate); err != nil {
		return err
	}
	err := work()
	switch code, _ := fault.Describe(err); {
	case err == nil:
		s.failures.Charge(who, -1, limit.FailedSSORate)
		return nil
	case code != fault.Unavailable || errors.Is(ctx.Err(), context.Canceled):
		s.count(f, refused)
		return err
	}
	s.count(f, unavailable)
	return fmt.Errorf("provider %s: %.300s", f.Provider.Name, textfile.OneLine(err.Error()))
}

func (s *Service) count(f Flow, o outcome) {
	s.metrics.ProviderSignIns.WithLabelValues(string(f.Provider.Name), string(o)).Inc()
}

// clientFor returns the OAuth settings for a provider. For an OpenID Connect provider, it also returns the
// discovered configuration.
func (s *Service) clientFor(ctx context.Context, p config.Provider) (client oauth2.Config, issuer *oidc.Provider, err error) {
	if p.Type == config.ProviderOIDC {
		issuer, err = s.discovered.Get(ctx, p.Issuer)
		if err != nil {
			return client, nil, err
		}
	}
	return oauthConfig(s.config.Load(), p, issuer), issuer, nil
}

// oauthConfig needs an issuer only for an OpenID Connect provider.
func oauthConfig(cfg *config.Config, p config.Provider, issuer *oidc.Provider) oauth2.Config {
	client := oauth2.Config{ClientID: p.ClientID, ClientSecret: p.ClientSecret.Reveal(), RedirectURL: cfg.RedirectURL(p)}
	switch p.Type {
	case config.ProviderOIDC:
		client.Endpoint, client.Scopes = issuer.Endpoint(), []string{oidc.ScopeOpenID, "profile"}
	case config.ProviderDiscord:
		client.Endpoint, client.Scopes = discordEndpoint(p), discordScopes(p)
	case config.ProviderOAuth2:
		client.Endpoint = oauth2.Endpoint{AuthURL: string(p.AuthorizeURL), TokenURL: string(p.TokenURL)}
	}
	client.Scopes = append(client.Scopes, strings.Fields(p.Scopes)...)
	return client
}

// user is a person's ID and display name at a provider.
type user struct {
	subject store.Subject
	name    string
}

func (s *Service) identify(ctx context.Context, f Flow, reply url.Values) (user, error) {
	if cause := reply.Get("error"); cause != "" && cause != "access_denied" {
		return user{}, fmt.Errorf("the sign-in came back with the error %q", errorName.FindString(cause))
	}
	code := reply.Get("code")
	if code == "" || len(code) > maxCode {
		return user{}, errDeclined
	}
	client, issuer, err := s.clientFor(ctx, f.Provider)
	if err != nil {
		return user{}, err
	}
	token, err := s.exchanger.exchange(ctx, client, issuer, code, f.derive("verifier"))
	switch {
	case err != nil:
		return user{}, err
	case issuer != nil:
		return openIDUser(ctx, f, issuer, token)
	case f.Provider.Type == config.ProviderDiscord:
		return discordUser(ctx, f.Provider, token)
	}
	return fetchUser(ctx, string(f.Provider.UserURL), token, f.Provider.IDField, f.Provider.NameField)
}
