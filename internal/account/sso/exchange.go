package sso

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"sync"

	"github.com/coreos/go-oidc/v3/oidc"
	"golang.org/x/oauth2"
)

// errClientRefused is wrapped by the error for a provider that does not accept yggate's client ID and secret.
var errClientRefused = errors.New("check client_id and client_secret")

// exchanger exchanges authorization codes for tokens. Its zero value is ready, and it is safe for concurrent use.
//
// A provider wants the client secret either in a header or in the form. If package oauth2 is not told which, it sends
// the code once in each way, but some providers spend the code on the first request. So the exchanger finds the way
// with a made-up code, and sends a real code only once.
type exchanger struct {
	mu     sync.Mutex
	styles map[clientKey]oauth2.AuthStyle
}

type clientKey struct{ tokenURL, clientID string }

// authStyles lists the ways in which a provider may want the client secret, most likely first. issuer is nil unless
// the provider uses OpenID Connect.
func authStyles(client oauth2.Config, issuer *oidc.Provider) []oauth2.AuthStyle {
	const header, form = oauth2.AuthStyleInHeader, oauth2.AuthStyleInParams
	switch {
	case client.Endpoint.AuthStyle != oauth2.AuthStyleAutoDetect:
		return []oauth2.AuthStyle{client.Endpoint.AuthStyle}
	case client.ClientSecret == "":
		return []oauth2.AuthStyle{form}
	case issuer == nil:
		return []oauth2.AuthStyle{form, header}
	}
	methods := metadataOf(issuer).AuthMethods
	switch inHeader, inForm := slices.Contains(methods, "client_secret_basic"), slices.Contains(methods, "client_secret_post"); {
	case inHeader && !inForm:
		return []oauth2.AuthStyle{header}
	case inForm && !inHeader:
		return []oauth2.AuthStyle{form}
	}
	return []oauth2.AuthStyle{header, form} // A provider that offers both may have registered this client for only one.
}

// exchange returns errDeclined if the provider rejects the code.
func (e *exchanger) exchange(
	ctx context.Context, client oauth2.Config, issuer *oidc.Provider, code, verifier string,
) (*oauth2.Token, error) {
	key, styles := clientKey{client.Endpoint.TokenURL, client.ClientID}, authStyles(client, issuer)
	if len(styles) == 1 {
		return requestToken(ctx, client, styles[0], code, verifier)
	}
	style, known := e.remembered(key)
	if !known {
		style, _ = probe(ctx, client, styles) // If the provider is failing, the real request reports that.
	}
	token, err := requestToken(ctx, client, style, code, verifier)
	switch {
	case err == nil:
		e.remember(key, style)
	case errors.Is(err, errClientRefused):
		// A provider that checks the code before the secret gives the probe no hint. Use the other way next time.
		e.remember(key, styles[1-slices.Index(styles, style)])
	}
	return token, err
}

func (e *exchanger) remembered(key clientKey) (style oauth2.AuthStyle, known bool) {
	e.mu.Lock()
	defer e.mu.Unlock()
	style, known = e.styles[key]
	return style, known
}

func (e *exchanger) remember(key clientKey, style oauth2.AuthStyle) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.styles == nil {
		e.styles = map[clientKey]oauth2.AuthStyle{}
	}
	e.styles[key] = style
}

// probe sends a made-up code, and returns the first style with which the provider objects only to the code. If there
// is none, it returns the first style and the error for that style.
func probe(ctx context.Context, client oauth2.Config, styles []oauth2.AuthStyle) (oauth2.AuthStyle, error) {
	var first error
	for _, style := range styles {
		_, err := requestToken(ctx, client, style, rand.Text(), oauth2.GenerateVerifier())
		if err == nil || errors.Is(err, errDeclined) {
			return style, nil
		}
		if first == nil {
			first = err
		}
		if _, answered := errors.AsType[statusError](err); !answered {
			break
		}
	}
	return styles[0], first
}

// requestToken sends one request to the token endpoint. Its errors never quote the reply, which could repeat a secret.
func requestToken(ctx context.Context, client oauth2.Config, style oauth2.AuthStyle, code, verifier string) (*oauth2.Token, error) {
	client.Endpoint.AuthStyle = style
	token, err := client.Exchange(oidc.ClientContext(ctx, httpClient), code, oauth2.VerifierOption(verifier))
	refusal, refused := errors.AsType[*oauth2.RetrieveError](err)
	if !refused {
		return token, err
	}
	status, name := statusError(refusal.Response.StatusCode), errorName.FindString(refusal.ErrorCode)
	switch {
	case name == "invalid_grant" || name == "bad_verification_code": // The second name is GitHub's.
		return nil, errDeclined
	case status == http.StatusUnauthorized,
		name == "invalid_client" || name == "unauthorized_client" || name == "incorrect_client_credentials": // The last name is GitHub's.
		return nil, fmt.Errorf("its token endpoint: %w and the error %q; %w", status, name, errClientRefused)
	}
	return nil, fmt.Errorf("its token endpoint: %w and the error %q", status, name)
}
