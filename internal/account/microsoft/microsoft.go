// Package microsoft signs a player in with a Microsoft account. It goes through Microsoft's device-code sign-in,
// Xbox Live and XSTS, and returns the identity token that Mojang accepts. It stores none of the tokens.
package microsoft

import (
	"bytes"
	"context"
	"crypto/tls"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"

	"golang.org/x/oauth2"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/httpclient"
	"github.com/yggate/yggate/internal/secret"
)

const maxReply = 64 << 10

// tlsConfig allows renegotiation, which Xbox's servers require.
var tlsConfig = &tls.Config{Renegotiation: tls.RenegotiateFreelyAsClient}

var httpClient = httpclient.New(httpclient.Options{MaxReply: maxReply, TLS: tlsConfig})

// Prompt is a sign-in in progress. The player finishes it by opening URL and typing UserCode.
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

// withClient tells the oauth2 library which client to use.
func withClient(ctx context.Context, client *http.Client) context.Context {
	return context.WithValue(ctx, oauth2.HTTPClient, client)
}

// Start begins a sign-in.
func Start(ctx context.Context, settings config.Microsoft) (Prompt, error) {
	started, err := oauthConfig(settings).DeviceAuth(withClient(ctx, httpClient))
	if err != nil {
		return Prompt{}, fmt.Errorf("starting a Microsoft sign-in; check portal.microsoft.client_id: %w", err)
	}
	link, err := url.Parse(started.VerificationURI)
	if err != nil || link.Scheme != "https" && link.Scheme != "http" || started.DeviceCode == "" {
		return Prompt{}, errors.New("starting a Microsoft sign-in: the reply has no usable link or code")
	}
	return Prompt{started.VerificationURI, started.UserCode, secret.Token(started.DeviceCode)}, nil
}

// oneAttempt stops the library's polling after one request. The portal's page asks again when the player
// continues.
type oneAttempt struct{ used bool }

func (o *oneAttempt) RoundTrip(r *http.Request) (*http.Response, error) {
	if o.used {
		return nil, fault.New(fault.Pending, "xbox.pending")
	}
	o.used = true
	return httpClient.Transport.RoundTrip(r)
}

// Finish returns the identity token for Mojang. It fails with fault.Pending until
// the player has signed in, and with fault.Expired if they declined or were too slow.
func Finish(ctx context.Context, settings config.Microsoft, prompt Prompt) (secret.Token, error) {
	client := *httpClient
	client.Transport = &oneAttempt{}
	started := &oauth2.DeviceAuthResponse{DeviceCode: string(prompt.DeviceCode), Interval: 1}
	token, err := oauthConfig(settings).DeviceAccessToken(withClient(ctx, &client), started)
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
	body, _ := json.Marshal(payload) // These types always encode.
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, string(address), bytes.NewReader(body))
	if err != nil {
		return reply, err
	}
	request.Header = http.Header{"Content-Type": {"application/json"}, "Accept": {"application/json"}}
	response, err := httpClient.Do(request)
	if err != nil {
		return reply, err
	}
	defer response.Body.Close()
	_ = json.NewDecoder(response.Body).Decode(&reply) // The checks below catch an incomplete reply.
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
