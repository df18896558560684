package testkit

import (
	"bytes"
	"context"
	"crypto/x509"
	"encoding/pem"
	"log/slog"
	"net"
	"net/http"
	"net/netip"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/app"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/skin/texture"
)

// Password is the password of every account that testkit creates.
const Password secret.Password = "correct horse"

// Gateway is a yggate serving inside the test's process.
type Gateway struct {
	*app.App
	t             testing.TB
	URL, AdminURL string
	Client        yggclient.Client
	Key           signing.PublicKey
	Logs          *Buffer
	// Stop shuts it down early.
	Stop func()
}

// Option changes a test gateway's configuration.
type Option func(*config.Config)

// With lists backends, in order.
func With(backends ...config.Backend) Option {
	return func(cfg *config.Config) { cfg.Backends = backends }
}

// FetchFromLoopback lets the gateway download images from a test's own servers.
func FetchFromLoopback(cfg *config.Config) {
	cfg.FetchAllow = config.Networks{netip.MustParsePrefix("127.0.0.1/32")}
}

// KeyFile writes Key(name) as PEM and returns the path.
func KeyFile(t testing.TB, name string) string {
	path := filepath.Join(t.TempDir(), "key.pem")
	Must(t, os.WriteFile(path, pem.EncodeToMemory(&pem.Block{Type: "RSA PRIVATE KEY", Bytes: x509.MarshalPKCS1PrivateKey(Key(name))}), 0o600))
	return path
}

// StartGateway runs a gateway in this process until the test ends. Password throttling and the lookup rate limit are off
// unless the test passes Limited. Probes are off too.
func StartGateway(t testing.TB, options ...Option) *Gateway {
	t.Helper()
	cfg := config.Default()
	cfg.Listen, cfg.AdminListen, cfg.DataDir, cfg.SigningKey = "127.0.0.1:0", "127.0.0.1:0", migratedDataDir(t), KeyFile(t, "gateway")
	cfg.Accounts.LoginInterval, cfg.RateLimit.LookupsPerSecond, cfg.ProbeInterval, cfg.Log.Level = 0, 0, 0, slog.LevelDebug
	listeners, err := app.Listen(cfg)
	Must(t, err)
	g := &Gateway{
		t: t, URL: "http://" + listeners.Public.Addr().String(), AdminURL: "http://" + listeners.Admin.Addr().String(), Logs: &Buffer{},
	}
	cfg.PublicURL = config.URL(g.URL)
	for _, option := range options {
		option(cfg)
	}
	if cfg.HelpServer.Listen != "" {
		listeners.Help, err = net.Listen("tcp", cfg.HelpServer.Listen)
		Must(t, err)
		cfg.HelpServer.Address = listeners.Help.Addr().String()
	}
	g.App, err = app.Open(t.Context(), cfg, g.Logs)
	Must(t, err)

	ctx, cancel := context.WithCancel(context.Background())
	served := make(chan error, 1)
	go func() { served <- g.Serve(ctx, listeners) }()
	g.Stop = sync.OnceFunc(func() {
		// A connection that was opened and never used would hold up the shutdown.
		g.Client.HTTP.CloseIdleConnections()
		cancel()
		if err := <-served; err != nil {
			t.Error("serve:", err)
		}
		if err := g.Close(); err != nil {
			t.Error("close:", err)
		}
	})
	t.Cleanup(func() {
		g.Stop()
		if logs := g.Logs.String(); t.Failed() {
			t.Log("the end of the gateway's log:\n" + logs[max(len(logs)-4000, 0):])
		}
	})
	g.Client = yggclient.Client{Root: g.URL, HTTP: &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 64}}}
	g.Key, err = g.Client.PublicKey(t.Context())
	Must(t, err)
	return g
}

// Restart stops the gateway and starts one on the same data, at a new address.
func (g *Gateway) Restart(options ...Option) *Gateway {
	g.t.Helper()
	g.Stop()
	return g.Replica(options...)
}

// Replica starts another gateway with the same configuration, public_url included.
func (g *Gateway) Replica(options ...Option) *Gateway {
	g.t.Helper()
	return StartGateway(g.t, append([]Option{func(cfg *config.Config) { *cfg = *g.Config.Load() }}, options...)...)
}

// Backend returns the settings that let another gateway use this gateway as a backend.
func (g *Gateway) Backend(name profile.Backend) config.Backend {
	backend := config.DefaultBackend(name, config.TypeAuthlibInjector)
	backend.URL = config.URL(g.URL)
	return backend
}

// AddAccount makes an account with Password, and its profiles.
func (g *Gateway) AddAccount(login profile.Login, names ...profile.Name) (players []profile.Ref) {
	g.t.Helper()
	owner, err := g.Accounts.Create(g.t.Context(), account.WithoutSession, login, Password, false)
	Must(g.t, err)
	for _, name := range names {
		p, err := g.Auth.AddProfile(g.t.Context(), owner.ID, name, profile.ID{})
		Must(g.t, err)
		players = append(players, p.Ref)
	}
	return players
}

// AddPlayer makes the account NAME@example.com with one profile, and signs it in.
func (g *Gateway) AddPlayer(name profile.Name) yggclient.Session {
	g.t.Helper()
	login := profile.Login(name + "@example.com")
	g.AddAccount(login, name)
	session, err := g.Client.Authenticate(g.t.Context(), login, Password)
	Must(g.t, err)
	return session
}

// Dress sets a single-colour texture on a profile, and returns its URL.
func (g *Gateway) Dress(id profile.ID, kind profile.Kind, shade uint8) profile.URL {
	g.t.Helper()
	image, err := texture.Read(bytes.NewReader(PNG(64, 32, shade)), kind)
	Must(g.t, err)
	Must(g.t, g.Skins.SetTexture(g.t.Context(), ownership.Operator, id, kind, image, false))
	return g.Skins.ImageURL(image.Hash)
}

// Unban lifts a ban, and fails the test if the profile was not banned.
func (g *Gateway) Unban(id profile.ID) {
	g.t.Helper()
	lifted, _, err := g.Ownership.Unban(g.t.Context(), id)
	Must(g.t, err)
	Equal(g.t, "a ban was lifted", lifted, true)
}

// Get requests a path.
func (g *Gateway) Get(path string) Reply {
	g.t.Helper()
	return Send(g.t, Request{URL: g.URL + path})
}

// Post sends JSON to a path.
func (g *Gateway) Post(path, body string) Reply {
	g.t.Helper()
	return Send(g.t, Request{Method: http.MethodPost, URL: g.URL + path, Body: body})
}

// Metric reads a metric of this gateway. See the function Metric.
func (g *Gateway) Metric(name string, labels ...string) float64 {
	g.t.Helper()
	return Metric(g.t, g.AdminURL, name, labels...)
}

// LogIn joins at an upstream, and asks the gateway as a game server would.
func (g *Gateway) LogIn(at *Upstream, name profile.Name) (yggclient.Player, error) {
	return g.Client.HasJoined(g.t.Context(), name, at.Join(name))
}

// MustLogIn fails the test unless LogIn admits the player.
func (g *Gateway) MustLogIn(at *Upstream, name profile.Name) yggclient.Player {
	g.t.Helper()
	player, err := g.LogIn(at, name)
	Must(g.t, err)
	return player
}

// Play joins at the gateway with one of its tokens, and asks as a game server would.
func (g *Gateway) Play(session yggclient.Session) (yggclient.Player, error) {
	server := profile.MadeUpServerID()
	if err := g.Client.Join(g.t.Context(), session, server); err != nil {
		return yggclient.Player{}, err
	}
	return g.Client.HasJoined(g.t.Context(), session.Selected.Name, server)
}

// Wears returns a player's textures, and fails the test unless the gateway's key signed them.
func (g *Gateway) Wears(player yggclient.Player) profile.Textures[profile.URL] {
	g.t.Helper()
	textures, err := player.Textures(g.Key)
	Must(g.t, err)
	return textures
}

// WornBy looks up a profile and returns its textures, like Wears.
func (g *Gateway) WornBy(id profile.ID) profile.Textures[profile.URL] {
	g.t.Helper()
	player, err := g.Client.Profile(g.t.Context(), id)
	Must(g.t, err)
	return g.Wears(player)
}

// WantStatus fails the test unless a yggclient call failed with the status.
func WantStatus(t testing.TB, err error, status int) {
	t.Helper()
	if yggclient.Status(err) != status {
		t.Fatalf("got %v, want status %d", err, status)
	}
}
