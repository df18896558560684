// Package yggclient is a Yggdrasil client that acts as a launcher, a game client and a game server. The demo, the tests
// and the benchmark use it.
package yggclient

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"time"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/wire"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/signing"
)

const maxReply = 1 << 20

// sharedClient does not use internal/httpclient, because the benchmark needs a large pool of idle connections.
var sharedClient = &http.Client{
	Timeout: time.Minute, Transport: &http.Transport{MaxIdleConnsPerHost: 64, IdleConnTimeout: 30 * time.Second},
}

// Client talks to one API root.
type Client struct {
	Root string
	HTTP *http.Client
}

// New returns a Client for the API root.
func New(root string) Client { return Client{root, sharedClient} }

// StatusError is a reply with an unexpected status.
type StatusError struct {
	Status int
	Body   string
}

func (e *StatusError) Error() string { return fmt.Sprintf("status %d %s", e.Status, e.Body) }

// Status returns the status of a StatusError, and otherwise 0.
func Status(err error) int {
	if status, ok := errors.AsType[*StatusError](err); ok {
		return status.Status
	}
	return 0
}

func (c Client) send(ctx context.Context, method, path string, body []byte, want int) ([]byte, error) {
	request, err := http.NewRequestWithContext(ctx, method, c.Root+path, bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	if body != nil {
		request.Header.Set("Content-Type", "application/json")
	}
	response, err := c.HTTP.Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	reply, err := io.ReadAll(io.LimitReader(response.Body, maxReply))
	if err == nil && response.StatusCode != want {
		err = &StatusError{response.StatusCode, string(reply)}
	}
	return reply, err
}

func (c Client) get(ctx context.Context, path string) ([]byte, error) {
	return c.send(ctx, http.MethodGet, path, nil, http.StatusOK)
}

func post[T any](ctx context.Context, c Client, path string, payload T, want int) ([]byte, error) {
	body, err := json.Marshal(payload)
	if err != nil {
		return nil, err
	}
	return c.send(ctx, http.MethodPost, path, body, want)
}

func decode[T any](reply []byte, err error) (T, error) {
	var value T
	if err == nil {
		err = json.Unmarshal(reply, &value)
	}
	return value, err
}

// PublicKey returns the key in the metadata.
func (c Client) PublicKey(ctx context.Context) (signing.PublicKey, error) {
	metadata, err := decode[struct {
		Key signing.PublicKey `json:"signaturePublickey"`
	}](c.get(ctx, "/"))
	return metadata.Key, err
}

// Session is a launcher's sign-in.
type Session struct {
	AccessToken secret.Token       `json:"accessToken"`
	ClientToken secret.ClientToken `json:"clientToken,omitempty"`
	Selected    profile.Ref        `json:"selectedProfile,omitzero"`
	Available   []profile.Ref      `json:"availableProfiles,omitempty"`
}

// Authenticate signs in.
func (c Client) Authenticate(ctx context.Context, login profile.Login, password secret.Password) (Session, error) {
	return decode[Session](post(ctx, c, "/authserver/authenticate", struct {
		Login    profile.Login   `json:"username"`
		Password secret.Password `json:"password"`
		Agent    json.RawMessage `json:"agent"`
	}{login, password, json.RawMessage(`{"name":"Minecraft","version":1}`)}, http.StatusOK))
}

// Refresh replaces a session, and selects choice unless that is zero.
func (c Client) Refresh(ctx context.Context, session Session, choice profile.Ref) (Session, error) {
	request := Session{AccessToken: session.AccessToken, ClientToken: session.ClientToken, Selected: choice}
	return decode[Session](post(ctx, c, "/authserver/refresh", request, http.StatusOK))
}

// Validate returns nil for a valid token.
func (c Client) Validate(ctx context.Context, session Session) error {
	_, err := post(ctx, c, "/authserver/validate", Session{AccessToken: session.AccessToken}, http.StatusNoContent)
	return err
}

// Join is the game client's half of a login.
func (c Client) Join(ctx context.Context, session Session, server profile.ServerID) error {
	_, err := post(ctx, c, "/sessionserver/session/minecraft/join", struct {
		AccessToken secret.Token     `json:"accessToken"`
		Selected    profile.ID       `json:"selectedProfile"`
		ServerID    profile.ServerID `json:"serverId"`
	}{session.AccessToken, session.Selected.ID, server}, http.StatusNoContent)
	return err
}

// Player is a profile as a game receives it.
type Player struct{ wire.Profile }

// HasJoined is the game server's half of a login.
func (c Client) HasJoined(ctx context.Context, name profile.Name, server profile.ServerID) (Player, error) {
	query := url.Values{"username": {string(name)}, "serverId": {string(server)}}
	return decode[Player](c.get(ctx, "/sessionserver/session/minecraft/hasJoined?"+query.Encode()))
}

// Profile returns a signed profile.
func (c Client) Profile(ctx context.Context, id profile.ID) (Player, error) {
	return decode[Player](c.get(ctx, "/sessionserver/session/minecraft/profile/"+id.String()+"?unsigned=false"))
}

// Names looks players up by name.
func (c Client) Names(ctx context.Context, names ...profile.Name) ([]profile.Ref, error) {
	return decode[[]profile.Ref](post(ctx, c, "/api/profiles/minecraft", names, http.StatusOK))
}

// Textures returns the player's textures. It fails unless key signed them.
func (p Player) Textures(key signing.PublicKey) (profile.Textures[profile.URL], error) {
	for _, property := range p.Properties {
		if property.Name == wire.Textures && key.Verifies(profile.Signed{Value: property.Value, Signature: property.Signature}) {
			return wire.DecodeTextures(property.Value)
		}
	}
	return profile.Textures[profile.URL]{}, errors.New("no textures property is signed with that key")
}
