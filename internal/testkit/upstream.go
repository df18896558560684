package testkit

import (
	"crypto"
	"crypto/rsa"
	"crypto/sha1"
	"encoding/base64"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/wire"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/signing"
)

// Dialect names the real server whose documented behaviour an Upstream imitates.
type Dialect string

// The dialects.
const (
	Standard     Dialect = "standard"
	Mojang       Dialect = "mojang"
	ElyBy        Dialect = "elyby"
	BlessingSkin Dialect = "blessing-skin"
	Drasl        Dialect = "drasl"
	Nide8        Dialect = "nide8"
)

// Route is a kind of request that an Upstream receives.
type Route string

// The routes.
const (
	RouteMetadata  Route = "metadata"
	RouteKeys      Route = "keys"
	RouteHasJoined Route = "hasJoined"
	RouteProfile   Route = "profile"
	RouteNames     Route = "names"
	RouteAuth      Route = "auth"
	RouteImage     Route = "image"
	RouteOther     Route = "other"
)

// Player is a profile at an Upstream.
type Player struct {
	profile.Ref
	Textures profile.Textures[profile.URL]
	// Login names the account, whose password is Password. It defaults to NAME@example.com.
	Login profile.Login
}

type joinKey struct {
	id     profile.ID
	server profile.ServerID
}

// Upstream is a stand-in Yggdrasil server.
type Upstream struct {
	Name profile.Backend
	// URL is the server's base address, and Root is its API root.
	URL, Root string
	dialect   Dialect

	mu       sync.Mutex
	key      *rsa.PrivateKey
	players  []Player
	joins    map[joinKey]bool
	sessions map[secret.Token]upstreamSession
	faults   map[Route]http.HandlerFunc
	received map[Route][]string
}

// StartUpstream serves until the test ends, signing with Key(name).
func StartUpstream(t testing.TB, name profile.Backend, dialect Dialect) *Upstream {
	u := &Upstream{
		Name: name, dialect: dialect, key: Key(string(name)), joins: map[joinKey]bool{}, sessions: map[secret.Token]upstreamSession{},
		faults: map[Route]http.HandlerFunc{}, received: map[Route][]string{},
	}
	server := httptest.NewUnstartedServer(http.HandlerFunc(u.serve))
	u.URL = "http://" + server.Listener.Addr().String()
	u.Root = u.URL + map[Dialect]string{
		ElyBy: "/api/authlib-injector", BlessingSkin: "/api/yggdrasil", Drasl: "/authlib-injector", Nide8: "/" + strings.Repeat("8", 32),
	}[dialect]
	server.Start()
	t.Cleanup(func() {
		_ = server.Listener.Close()
		server.CloseClientConnections()
		server.Close()
	})
	return u
}

// Backend returns the settings for this upstream, after any changes.
func (u *Upstream) Backend(changes ...func(*config.Backend)) config.Backend {
	backend := config.DefaultBackend(u.Name, config.TypeAuthlibInjector)
	backend.URL = config.URL(u.Root)
	if u.dialect == Mojang {
		backend = config.DefaultBackend(u.Name, config.TypeMojang)
		root := config.URL(u.Root)
		backend.Endpoints = config.Endpoints{Session: root + "/sessionserver", API: root + "/api", Services: root + "/minecraftservices"}
	}
	for _, change := range changes {
		change(&backend)
	}
	return backend
}

// LauncherLogin is an argument for Backend that enables launcher_login.
func LauncherLogin(backend *config.Backend) { backend.LauncherLogin = true }

// Add makes a player with a skin, and the kind of UUID that the dialect gives.
func (u *Upstream) Add(name profile.Name) Player {
	player := Player{Ref: profile.Ref{ID: profile.RandomID(), Name: name}, Login: profile.Login(name + "@example.com")}
	if u.dialect == BlessingSkin {
		player.ID = profile.OfflineID(name)
	}
	player.Textures.Images[profile.Skin] = u.ImageURL()
	return u.Put(player)
}

// ImageURL returns a new URL on the upstream's skin domain. For a Mojang upstream that is Mojang's real domain, so a
// test must not let the gateway fetch the URL.
func (u *Upstream) ImageURL() profile.URL {
	if u.dialect == Mojang {
		return profile.URL("http://textures.minecraft.net/texture/" + profile.RandomID().String())
	}
	return profile.URL(u.URL + "/textures/" + profile.RandomID().String())
}

// Put adds a player, or replaces the one with that UUID.
func (u *Upstream) Put(player Player) Player {
	u.Remove(player.ID)
	u.mu.Lock()
	defer u.mu.Unlock()
	u.players = append(u.players, player)
	return player
}

// Remove deletes a player.
func (u *Upstream) Remove(id profile.ID) {
	u.mu.Lock()
	defer u.mu.Unlock()
	u.players = slices.DeleteFunc(u.players, func(p Player) bool { return p.ID == id })
}

func (u *Upstream) find(matches func(Player) bool) (Player, bool) {
	u.mu.Lock()
	defer u.mu.Unlock()
	if at := slices.IndexFunc(u.players, matches); at >= 0 {
		return u.players[at], true
	}
	return Player{}, false
}

func (u *Upstream) named(name profile.Name) (Player, bool) {
	return u.find(func(p Player) bool { return p.Name.Key() == name.Key() })
}

// Join records that a player's game has joined with a new server ID, and returns the ID.
func (u *Upstream) Join(name profile.Name) profile.ServerID {
	server := profile.MadeUpServerID()
	u.JoinWith(name, server)
	return server
}

// JoinWith is Join under a given server ID.
func (u *Upstream) JoinWith(name profile.Name, server profile.ServerID) {
	player, _ := u.named(name)
	u.mu.Lock()
	defer u.mu.Unlock()
	u.joins[joinKey{player.ID, server}] = true
}

// SetKey changes the key that the upstream publishes and signs with.
func (u *Upstream) SetKey(key *rsa.PrivateKey) {
	u.mu.Lock()
	defer u.mu.Unlock()
	u.key = key
}

// PublicKey returns the key that the upstream publishes.
func (u *Upstream) PublicKey() signing.PublicKey {
	u.mu.Lock()
	defer u.mu.Unlock()
	return signing.PublicKey{PublicKey: &u.key.PublicKey}
}

// Override makes handler answer the routes, or all routes if none is given. A nil handler restores the normal behaviour.
func (u *Upstream) Override(handler http.HandlerFunc, routes ...Route) {
	if len(routes) == 0 {
		routes = []Route{RouteMetadata, RouteKeys, RouteHasJoined, RouteProfile, RouteNames, RouteAuth, RouteImage, RouteOther}
	}
	u.mu.Lock()
	defer u.mu.Unlock()
	for _, route := range routes {
		u.faults[route] = handler
	}
}

// Received returns the target and the body of each request on a route so far.
func (u *Upstream) Received(route Route) []string {
	u.mu.Lock()
	defer u.mu.Unlock()
	return slices.Clone(u.received[route])
}

// SignedProfile returns a player's profile as signed with key.
func SignedProfile(player Player, key *rsa.PrivateKey) wire.Profile {
	value := wire.EncodeTextures(player.Ref, player.Textures, time.Now())
	digest := sha1.Sum([]byte(value))
	signature, err := rsa.SignPKCS1v15(nil, key, crypto.SHA1, digest[:])
	if err != nil {
		panic(err)
	}
	return wire.Profile{Ref: player.Ref, Properties: []wire.Property{
		{Name: wire.Textures, Value: value, Signature: base64.StdEncoding.EncodeToString(signature)},
	}}
}
