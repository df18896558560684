package backends

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"net/url"
	"sync/atomic"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/background"
	"github.com/yggate/yggate/internal/cachefield"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/metrics/dropped"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/wire"
)

// dialect is what differs between types of backend.
type dialect interface {
	// builtIn returns the metadata that is known without asking, or nil.
	builtIn() *metadata
	// guess returns the metadata to use while the real metadata cannot be fetched.
	guess() *metadata
	fetchMetadata(ctx context.Context, c *client) (*metadata, error)
	// mayHave is false for a name that the backend would reject rather than look up.
	mayHave(name profile.Name) bool
	// mayHaveID is false for a UUID that the backend cannot have issued.
	mayHaveID(id profile.ID) bool
}

// upstream is a Backend reached over HTTP.
type upstream struct {
	settings     config.Backend
	dialect      dialect
	client       *client
	guard        *guard
	infoCache    *infoCache
	names        *batcher
	knownPlayers *knownPlayers
	stored       func(context.Context, profile.IdentityKey) *profile.Identity
	// loggedInAt is when a player of this backend was last admitted, in Unix nanoseconds.
	loggedInAt atomic.Int64
	published  cachefield.Cache[struct{}, wire.PublicKeys]
	dropped    *dropped.Tally
	log        *slog.Logger
	metrics    *metrics.Metrics
}

var _ Backend = (*upstream)(nil)

func newUpstream(settings config.Backend, options Options) *upstream {
	u := &upstream{settings: settings, log: options.Log.With("backend", settings.Name), metrics: options.Metrics, stored: options.Stored}
	u.dialect = authlibInjector{settings.URL}
	if settings.Type == config.TypeMojang {
		u.dialect = mojang{settings.Endpoints}
	}
	u.dropped = dropped.NewTally(settings.Name, u.log, options.Metrics, dropped.ImageURL, dropped.SkinDomain, dropped.Key, dropped.Player)
	u.client = newClient(settings, options)
	u.guard = newGuard(settings, u.log, options, u.checkRoute)
	u.knownPlayers = &knownPlayers{backend: settings.Name, stored: options.Players}
	u.infoCache = &infoCache{upstream: u, store: options.Metadata}
	u.names = &batcher{
		size: settings.BatchSize, send: u.lookUpNames, open: map[string]*batch{},
		pay: func(ctx context.Context) error { return u.guard.pay(ctx, opNames) },
	}
	u.published = cache.New(cache.Options[struct{}, wire.PublicKeys]{
		Name: "upstream_keys", Metrics: options.Metrics, Size: 1, TTL: refreshEvery, MissTTL: refreshEvery, Load: u.askForKeys,
	})
	options.Metrics.BadTextures.WithLabelValues(string(settings.Name))
	return u
}

func (u *upstream) Settings() *config.Backend { return &u.settings }

// retryLoginAfter gives the backend's rate limit time to allow one more request.
const retryLoginAfter = time.Second

// ask runs one request through the guard, with the backend's current metadata. It tries again once if the
// backend turns out to have moved, and a request for a login also after status 429.
func ask[T any](
	ctx context.Context, u *upstream, op operation, exchange func(context.Context, *backendInfo) (T, error),
) (result T, err error) {
	var used *backendInfo
	try := func() error {
		return u.guard.run(ctx, op, func(ctx context.Context) error {
			used = u.infoCache.get(ctx)
			result, err = exchange(ctx, used)
			return err
		})
	}
	err = try()
	if u.infoCache.movedAfter(ctx, used, outcomeOf(err)) {
		err = try()
	}
	if outcomeOf(err) != outcomeRateLimited || !caller.From(ctx).Login || !u.guard.budgets.enabled() {
		return result, err
	}
	budgetErr := u.guard.budgets.take(ctx, op)
	if budgetErr == nil && background.Sleep(ctx, retryLoginAfter) {
		err = try()
	}
	return result, err
}

func (s *backendInfo) hasJoinedURL(join Join) string {
	address := s.Session + "/session/minecraft/hasJoined?username=" + url.QueryEscape(string(join.Name)) +
		"&serverId=" + url.QueryEscape(string(join.ServerID))
	if join.Addr.IsValid() {
		address += "&ip=" + url.QueryEscape(join.Addr.String())
	}
	return address
}

func (s *backendInfo) profileURL(id profile.ID) string {
	return s.Session + "/session/minecraft/profile/" + id.String() + "?unsigned=false"
}

func (u *upstream) HasJoined(ctx context.Context, join Join) (Player, error) {
	return ask(ctx, u, opHasJoined, func(ctx context.Context, info *backendInfo) (Player, error) {
		return u.sendHasJoined(ctx, info, join)
	})
}

var errRepeatedNo = errors.New("the connection was lost; the retry was refused, possibly because the first request had arrived")

func (u *upstream) sendHasJoined(ctx context.Context, info *backendInfo, join Join) (player Player, err error) {
	askedAt := time.Now()
	reply, err := u.client.send(ctx, request{url: info.hasJoinedURL(join)})
	if err != nil {
		return Player{}, err
	}
	var body playerBody
	if reply.saysNotJoined() {
		err = fault.NotFound
	} else if err = reply.decode(&body); err == nil {
		player, err = u.readPlayer(ctx, info, body, askedAt)
	}
	if reply.repeated && errors.Is(err, fault.NotFound) {
		err = errRepeatedNo // Ely.by deletes a join after the first hasJoined.
	}
	return player, err
}

func (u *upstream) ByID(ctx context.Context, id profile.ID) (Player, error) {
	if !u.dialect.mayHaveID(id) {
		return Player{}, fault.NotFound
	}
	if err := u.guard.pay(ctx, opProfile); err != nil {
		return Player{}, err
	}
	player, err := ask(ctx, u, opProfile, func(ctx context.Context, info *backendInfo) (Player, error) { return u.sendByID(ctx, info, id) })
	if err != nil || id != profile.OfflineID(player.Name) {
		return player, err
	}
	// Drasl also answers for the offline-mode UUID of each of its names. Check that this is the player's real UUID.
	named, err := u.ByName(ctx, player.Name)
	if err != nil {
		return Player{}, err
	}
	if named.ID != id {
		return Player{}, fault.NotFound
	}
	return player, nil
}

func (u *upstream) sendByID(ctx context.Context, info *backendInfo, id profile.ID) (Player, error) {
	return resolveUnclear(ctx, u, opProfile, func() (Player, error) { return u.fetchProfile(ctx, info, id) }, func(known profile.Ref) error {
		_, err := u.fetchProfile(ctx, info, known.ID)
		return err
	})
}

func (u *upstream) fetchProfile(ctx context.Context, info *backendInfo, id profile.ID) (Player, error) {
	askedAt := time.Now()
	reply, err := u.client.send(ctx, request{url: info.profileURL(id)})
	switch {
	case err != nil:
		return Player{}, err
	case reply.provesAbsence(http.StatusNotFound):
		u.saidNoClearly(opProfile)
		return Player{}, fault.NotFound
	case reply.mayMeanNo():
		return Player{}, unclearReply(reply)
	}
	var body playerBody
	if err := reply.decode(&body); err != nil {
		return Player{}, err
	}
	player, err := u.readPlayer(ctx, info, body, askedAt)
	switch {
	case errors.Is(err, fault.NotFound):
		return Player{}, unclearReply(reply) // The body is a 403 error, although the status is 200.
	case err != nil:
		return Player{}, err
	case player.ID.IsZero() || player.Name == "":
		return Player{}, errors.New("the profile has no valid id or no name")
	case player.ID != id:
		return Player{}, fault.NotFound // An older Drasl answers an offline-mode UUID with its own player.
	}
	return player, nil
}

// PassesViaOn reports whether a backend is another yggate. Only such a backend reads the header that lists the gateways
// that a request has passed through, so only its answers can depend on that header.
func PassesViaOn(ctx context.Context, backend Backend) bool {
	u, ok := backend.(*upstream)
	return ok && u.infoCache.get(ctx).Gateway
}
