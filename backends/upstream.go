package backends

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/wire"
)

// dialect is what differs between types of backend.
type dialect interface {
	// builtIn returns the metadata that is known without asking, or nil.
	builtIn() *metadata
	fetchMetadata(ctx context.Context, c *client) (*metadata, error)
	// mayHave is false for a name that the backend would reject rather than look up.
	mayHave(name profile.Name) bool
}

// upstream is a Backend reached over HTTP.
type upstream struct {
	settings  config.Backend
	dialect   dialect
	client    *client
	guard     *guard
	sites     *siteKeeper
	names     *batcher
	published *cache.Cache[struct{}, wire.PublicKeys]
	log       *slog.Logger
	metrics   *metrics.Metrics
}

var _ Backend = (*upstream)(nil)

func newUpstream(settings config.Backend, options Options) *upstream {
	u := &upstream{settings: settings, log: options.Log.With("backend", settings.Name), metrics: options.Metrics}
	u.dialect = authlibInjector{settings.URL}
	if settings.Type == config.TypeMojang {
		u.dialect = mojang{settings.Endpoints}
	}
	u.client = newClient(settings, options)
	u.guard = newGuard(settings, u.log, options.Metrics)
	u.sites = &siteKeeper{upstream: u, store: options.Metadata}
	u.names = &batcher{size: settings.BatchSize, send: u.lookUpNames}
	u.published = cache.New(cache.Options[struct{}, wire.PublicKeys]{
		Name: "upstream_keys", Metrics: options.Metrics, Size: 1, TTL: refreshEvery, MissTTL: refreshEvery, Load: u.askForKeys,
	})
	options.Metrics.BadTextures.WithLabelValues(string(settings.Name))
	return u
}

func (u *upstream) Settings() *config.Backend { return &u.settings }

// ask runs one exchange under the guard, once the backend's addresses are known.
func ask[T any](ctx context.Context, u *upstream, op operation, exchange func(context.Context, *site) (T, error)) (result T, err error) {
	err = u.guard.run(ctx, op, func(ctx context.Context) error {
		site, err := u.sites.get(ctx)
		if err == nil {
			result, err = exchange(ctx, site)
		}
		return err
	})
	return result, err
}

func (s *site) hasJoinedURL(join Join) string {
	address := s.Session + "/session/minecraft/hasJoined?username=" + url.QueryEscape(string(join.Name)) + "&serverId=" + url.QueryEscape(string(join.ServerID))
	if join.Addr.IsValid() {
		address += "&ip=" + url.QueryEscape(join.Addr.String())
	}
	return address
}

func (u *upstream) HasJoined(ctx context.Context, join Join) (Player, error) {
	return ask(ctx, u, opHasJoined, func(ctx context.Context, site *site) (Player, error) {
		askedAt := time.Now()
		reply, err := u.client.send(ctx, request{url: site.hasJoinedURL(join), once: true})
		if err != nil {
			return Player{}, err
		}
		if reply.saysNotJoined() {
			return Player{}, fault.NotFound
		}
		var body playerBody
		if err := reply.decode(&body); err != nil {
			usual := join.Name.Standard() && strings.Trim(string(join.ServerID), "-0123456789abcdef") == ""
			return Player{}, blame(err, usual)
		}
		return u.readPlayer(ctx, site, body, askedAt)
	})
}

func (u *upstream) ByID(ctx context.Context, id profile.ID) (Player, error) {
	return ask(ctx, u, opProfile, func(ctx context.Context, site *site) (Player, error) {
		askedAt := time.Now()
		reply, err := u.client.send(ctx, request{url: site.Session + "/session/minecraft/profile/" + id.String() + "?unsigned=false"})
		if err != nil {
			return Player{}, err
		}
		// A 401 or 403 is a fault here: reading it as "gone" would give away names and UUIDs.
		if reply.saysNo(http.StatusNotFound) {
			return Player{}, fault.NotFound
		}
		var body playerBody
		if err := reply.decode(&body); err != nil {
			return Player{}, err
		}
		player, err := u.readPlayer(ctx, site, body, askedAt)
		switch {
		case err != nil:
			return Player{}, err
		case player.ID.IsZero() || player.Name == "":
			return Player{}, errors.New("the profile has no valid id or no name")
		case player.ID != id:
			return Player{}, fault.NotFound // Drasl answers an offline UUID with another player's profile
		}
		return player, nil
	})
}

// playerBody is loose where servers differ: an id may be dashed or malformed.
type playerBody struct {
	ID         string          `json:"id"`
	Name       profile.Name    `json:"name"`
	Properties []looseProperty `json:"properties"`
	Error      string          `json:"error"`
}

// looseProperty leaves the value raw, since only that of textures has to be a string.
type looseProperty struct {
	Name      wire.PropertyName `json:"name"`
	Value     json.RawMessage   `json:"value"`
	Signature string            `json:"signature"`
}

func (p looseProperty) text() (text string, err error) {
	// Base64 seldom has escapes, and the decoder has checked the rest.
	if len(p.Value) >= 2 && p.Value[0] == '"' && bytes.IndexByte(p.Value, '\\') < 0 {
		return string(p.Value[1 : len(p.Value)-1]), nil
	}
	err = json.Unmarshal(p.Value, &text)
	return text, err
}

// maxReportedName is enough for any name that a backend really has, in characters.
const maxReportedName = 64

func (b playerBody) ref() profile.Ref {
	id, _ := profile.ParseID(b.ID) // zero stands for malformed
	if len(b.Name) > maxReportedName {
		b.Name = profile.Name(fmt.Sprintf("%.*s", maxReportedName, b.Name))
	}
	return profile.Ref{ID: id, Name: b.Name}
}

func (u *upstream) readPlayer(ctx context.Context, site *site, body playerBody, askedAt time.Time) (Player, error) {
	switch body.Error {
	case "":
	case "ForbiddenOperationException":
		return Player{}, fault.NotFound
	default:
		return Player{}, fmt.Errorf("status 200 with the error %.64q", body.Error)
	}
	player := Player{Ref: body.ref(), Verified: true, AskedAt: askedAt}
	for _, property := range body.Properties {
		if property.Name != wire.Textures {
			continue
		}
		signed := profile.Signed{Signature: property.Signature}
		var err error
		signed.Value, err = property.text()
		if err == nil {
			player.Appearance, err = u.readTextures(ctx, site, signed)
		}
		if err != nil {
			player.Verified = false
			u.metrics.BadTextures.WithLabelValues(string(u.settings.Name)).Inc()
			u.log.Warn("textures dropped", "name", player.Name, "cause", err)
		}
		break // the game reads only the first
	}
	return player, nil
}
