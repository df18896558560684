// Package microsoft takes a player through the device-code sign-in, Xbox Live and
// XSTS, to the identity token that Mojang accepts. It keeps none of the tokens.
package microsoft

import (
	"bytes"
	"context"
	"crypto/tls"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"time"

	"golang.org/x/oauth2"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/secret"
)

const maxReply = 64 << 10

// Xbox's hosts ask for TLS renegotiation.
var transport = &http.Transport{TLSClientConfig: &tls.Config{Renegotiation: tls.RenegotiateFreelyAsClient}, IdleConnTimeout: 30 * time.Second}

// Prompt is a sign-in that the player is to finish at URL, by typing UserCode.
type Prompt struct {
	URL        string
	UserCode   string
	DeviceCode secret.Token
}

func oauthConfig(settings config.Microsoft) *oauth2.Config {
	base := string(settings.Login) + "/consumers/oauth2/v2.0"
	return &oauth2.Config{
		ClientID: settings.ClientID, Scopes: []string{"XboxLive.signin"},
		Endpoint: oauth2.Endpoint{DeviceAuthURL: base + "/devicecode", TokenURL: base + "/token", AuthStyle: oauth2.AuthStyleInParams},
	}
}

func withClient(ctx context.Context, rt http.RoundTripper) context.Context {
	return context.WithValue(ctx, oauth2.HTTPClient, &http.Client{Transport: rt})
}

// Start begins a sign-in.
func Start(ctx context.Context, settings config.Microsoft) (Prompt, error) {
	started, err := oauthConfig(settings).DeviceAuth(withClient(ctx, transport))
	if err != nil {
		return Prompt{}, fmt.Errorf("starting a Microsoft sign-in; check portal.microsoft.client_id: %w", err)
	}
	if link, err := url.Parse(started.VerificationURI); err != nil || link.Scheme != "https" && link.Scheme != "http" || started.DeviceCode == "" {
		return Prompt{}, errors.New("starting a Microsoft sign-in: the reply has no usable link or code")
	}
	return Prompt{started.VerificationURI, started.UserCode, secret.Token(started.DeviceCode)}, nil
}

// oneAttempt ends the library's polling after one request: our pages ask again themselves.
type oneAttempt struct{ used bool }

func (o *oneAttempt) RoundTrip(r *http.Request) (*http.Response, error) {
	if o.used {
		return nil, fault.New(fault.Pending, "xbox.pending")
	}
	o.used = true
	return transport.RoundTrip(r)
}

// Finish returns the identity token for Mojang. It fails with fault.Pending until
// the player has signed in, and with fault.Expired if they declined or were too slow.
func Finish(ctx context.Context, settings config.Microsoft, prompt Prompt) (secret.Token, error) {
	token, err := oauthConfig(settings).DeviceAccessToken(withClient(ctx, &oneAttempt{}), &oauth2.DeviceAuthResponse{DeviceCode: string(prompt.DeviceCode), Interval: 1})
	if refused, ok := errors.AsType[*oauth2.RetrieveError](err); ok && refused.Response.StatusCode < http.StatusInternalServerError {
		return "", fault.New(fault.Expired, "xbox.ended", fmt.Sprintf("%.64s", refused.ErrorCode))
	}
	if err != nil {
		return "", err
	}
	user, err := askXbox(ctx, settings.XboxUser+"/user/authenticate", xboxRequest{
		RelyingParty: "http://auth.xboxlive.com",
		Properties:   xboxProperties{AuthMethod: "RPS", SiteName: "user.auth.xboxlive.com", RpsTicket: "d=" + secret.Token(token.AccessToken)},
	})
	if err != nil {
		return "", err
	}
	granted, err := askXbox(ctx, settings.XSTS+"/xsts/authorize", xboxRequest{
		RelyingParty: "rp://api.minecraftservices.com/",
		Properties:   xboxProperties{SandboxID: "RETAIL", UserTokens: []secret.Token{user.Token}},
	})
	if err != nil {
		return "", err
	}
	return secret.Token("XBL3.0 x="+granted.DisplayClaims.Users[0].Hash+";") + granted.Token, nil
}

type xboxRequest struct {
	Properties   xboxProperties
	RelyingParty string
	TokenType    string
}

type xboxProperties struct {
	AuthMethod string         `json:",omitempty"`
	SiteName   string         `json:",omitempty"`
	RpsTicket  secret.Token   `json:",omitempty"`
	SandboxID  string         `json:"SandboxId,omitempty"`
	UserTokens []secret.Token `json:",omitempty"`
}

type xboxReply struct {
	Token         secret.Token
	DisplayClaims struct {
		Users []struct {
			Hash string `json:"uhs"`
		} `json:"xui"`
	}
	XErr int64
}

// The values of XErr that a player can do something about.
const (
	errNoXboxAccount = 2148916233
	errChildAccount  = 2148916238
)

func askXbox(ctx context.Context, address config.URL, payload xboxRequest) (reply xboxReply, err error) {
	payload.TokenType = "JWT"
	body, _ := json.Marshal(payload) // holds nothing that can fail
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, string(address), bytes.NewReader(body))
	if err != nil {
		return reply, err
	}
	request.Header = http.Header{"Content-Type": {"application/json"}, "Accept": {"application/json"}}
	response, err := transport.RoundTrip(request)
	if err != nil {
		return reply, fmt.Errorf("%s: %w", address, err)
	}
	defer response.Body.Close()
	_ = json.NewDecoder(io.LimitReader(response.Body, maxReply)).Decode(&reply) // what is missing shows below
	switch {
	case reply.XErr == errNoXboxAccount:
		return reply, fault.New(fault.NoXboxAccount, "xbox.no_profile")
	case reply.XErr == errChildAccount:
		return reply, fault.New(fault.ChildAccount, "xbox.child_account")
	case response.StatusCode == http.StatusUnauthorized:
		return reply, fault.New(fault.Forbidden, "xbox.refused", reply.XErr)
	case response.StatusCode != http.StatusOK || reply.Token == "" || len(reply.DisplayClaims.Users) == 0:
		return reply, fmt.Errorf("%s: status %d with no token", address, response.StatusCode)
	}
	return reply, nil
}
