package backends

import (
	"context"
	"errors"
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
