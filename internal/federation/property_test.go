package federation_test

import (
	"context"
	"errors"
	"flag"
	"log/slog"
	"maps"
	"slices"
	"sync"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/background"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/federation/loginlog"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/skin"
	"github.com/yggate/yggate/internal/store"
)

// Few names and UUIDs, so that they collide all the time.
var (
	modelNames = []profile.Name{"Ann", "ANN", "Bob", "Cy", "Di"}
	modelIDs   = []profile.ID{{1}, {2}, {3}}
)

type modelBackend struct {
	settings config.Backend
	mu       sync.Mutex
	players  map[profile.ID]profile.Name
	joined   profile.ServerID
	down     bool
}

func (b *modelBackend) Settings() *config.Backend { return &b.settings }

func (b *modelBackend) locked(change func()) {
	b.mu.Lock()
	defer b.mu.Unlock()
	change()
}

func (b *modelBackend) find(matches func(profile.Ref) bool) (backends.Player, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.down {
		return backends.Player{}, errors.New("down")
	}
	for id, name := range b.players {
		if ref := (profile.Ref{ID: id, Name: name}); matches(ref) {
			return backends.Player{Ref: ref, Verified: true, AskedAt: time.Now()}, nil
		}
	}
	return backends.Player{}, fault.NotFound
}

func (b *modelBackend) HasJoined(_ context.Context, join backends.Join) (backends.Player, error) {
	return b.find(func(p profile.Ref) bool { return p.Name.Key() == join.Name.Key() && b.joined == join.ServerID })
}

func (b *modelBackend) ByID(_ context.Context, id profile.ID) (backends.Player, error) {
	return b.find(func(p profile.Ref) bool { return p.ID == id })
}

func (b *modelBackend) ByName(_ context.Context, name profile.Name) (profile.Ref, error) {
	player, err := b.find(func(p profile.Ref) bool { return p.Name.Key() == name.Key() })
	return player.Ref, err
}

// model knows, apart from the directory, which profile each identity must get.
type model struct {
	*federation.Directory
	roster   *ownership.Service
	store    *store.Store
	config   *config.Live
	ctx      context.Context
	upstream []*modelBackend
	owner    map[profile.IdentityKey]profile.ID
	home     map[profile.IdentityKey]profile.ID
	profiles []profile.ID
}

func (m *model) All() (all []backends.Backend) {
	for _, b := range m.upstream {
		all = append(all, b)
	}
	return all
}

func (m *model) Named(name profile.Backend) backends.Backend {
	return m.upstream[slices.IndexFunc(m.upstream, func(b *modelBackend) bool { return b.settings.Name == name })]
}

func keyOf(b *modelBackend, id profile.ID) profile.IdentityKey {
	return profile.IdentityKey{Backend: b.settings.Name, ID: id}
}

func (m *model) Joined(context.Context, profile.ID, profile.ServerID) (federation.LocalJoin, error) {
	return federation.LocalJoin{}, fault.NotFound
}

func (m *model) pick(t *rapid.T) (*modelBackend, backends.Player) {
	b := rapid.SampledFrom(m.upstream).Draw(t, "backend")
	id := rapid.SampledFrom(modelIDs).Draw(t, "id")
	if b.players[id] == "" {
		t.Skip("no such player")
	}
	return b, backends.Player{Ref: profile.Ref{ID: id, Name: b.players[id]}}
}

func (m *model) anyDown() bool {
	return slices.ContainsFunc(m.upstream, func(b *modelBackend) bool { return b.down })
}

func (m *model) logIn(t *rapid.T, b *modelBackend, player profile.Ref) profile.Ref {
	server, who := profile.MadeUpServerID(), keyOf(b, player.ID)
	b.locked(func() { b.joined = server })
	view, err := m.HasJoined(m.ctx, backends.Join{Name: player.Name, ServerID: server}, m)
	switch {
	case err != nil && !errors.Is(err, fault.NotFound) && !m.anyDown():
		t.Fatalf("unavailable with every backend up: %v", err)
	case errors.Is(err, fault.NotFound) && b.down:
		t.Fatalf("a no, though %s could not be asked", who.Backend)
	case err != nil:
		return profile.Ref{}
	}
	if want, known := m.owner[who]; known && view.ID != want {
		t.Fatalf("%s got %s, and is linked to %s", who, view.ID, want)
	} else if !known {
		if slices.Contains(m.profiles, view.ID) {
			t.Fatalf("the new identity %s got the existing profile %s", who, view.ID)
		}
		m.owner[who], m.home[who], m.profiles = view.ID, view.ID, append(m.profiles, view.ID)
	}
	if use, _ := m.store.NameUse(m.ctx, player.Name.Key()); use.Holder != view.ID && m.config.Load().OnNameClash == config.ClashRefuse {
		t.Fatalf("%s got in under the name %s, which %s holds", who, player.Name, use.Holder)
	}
	return view.Ref
}

func (m *model) renameUpstream(t *rapid.T) {
	b, id, name := rapid.SampledFrom(m.upstream).Draw(t, "backend"), rapid.SampledFrom(modelIDs).Draw(t, "id"),
		rapid.SampledFrom(modelNames).Draw(t, "name")
	b.locked(func() {
		maps.DeleteFunc(b.players, func(_ profile.ID, other profile.Name) bool { return other.Key() == name.Key() })
		b.players[id] = name
	})
}

func (m *model) link(t *rapid.T) {
	if len(m.profiles) == 0 {
		t.Skip("nothing to link to")
	}
	b, player := m.pick(t)
	target := rapid.SampledFrom(m.profiles).Draw(t, "target")
	_, err := m.roster.Link(m.ctx, target, b.settings.Name, player)
	if err == nil {
		m.owner[keyOf(b, player.ID)] = target
	} else if !profile.IsRefusal(err) && !errors.Is(err, fault.Conflict) && !m.anyDown() {
		t.Fatal(err)
	}
}

func (m *model) unlink(t *rapid.T) {
	b, player := m.pick(t)
	who := keyOf(b, player.ID)
	isLink := m.owner[who] != m.home[who]
	if _, err := m.roster.Unlink(m.ctx, ownership.Operator, who); (err == nil) != isLink {
		t.Fatalf("unlink of %s, which is a link: %t, gave %v", who, isLink, err)
	}
	if home, ok := m.home[who]; ok {
		m.owner[who] = home
	} else {
		delete(m.owner, who)
	}
}

// predict looks a name up, and then lets those who have it log in, in order of trust.
func (m *model) predict(t *rapid.T) {
	name := rapid.SampledFrom(modelNames).Draw(t, "name")
	before, _ := m.store.NameUse(m.ctx, name.Key())
	predicted, err := fault.Optional(m.ByName(m.ctx, name))
	if !before.Holder.IsZero() && predicted.ID != before.Holder {
		t.Fatalf("%s resolves to %v (%v), and is held by %s", name, predicted, err, before.Holder)
	}
	if m.anyDown() || !before.Holder.IsZero() {
		return
	}
	if byID, _ := m.ByID(m.ctx, predicted.ID); err != nil || byID.ID != predicted.ID {
		t.Fatalf("%s resolves to %v (%v), whose UUID resolves to %v", name, predicted, err, byID.Ref)
	}
	var got profile.Ref
	for _, b := range m.upstream {
		if player, err := b.ByName(m.ctx, name); err == nil {
			ref := m.logIn(t, b, player)
			if after, _ := m.store.NameUse(m.ctx, name.Key()); !after.Holder.IsZero() {
				got = ref
				break
			} else if !ref.ID.IsZero() {
				return // an alias was given out, which may have taken the predicted UUID
			}
		}
	}
	if got != predicted {
		t.Fatalf("%s was predicted to be %v, and logged in as %v", name, predicted, got)
	}
}

func (m *model) checkInvariants(t *rapid.T) {
	all, err := m.store.FindProfiles(m.ctx, store.ProfileFilter{}, store.Page{Limit: 1000})
	if err != nil || len(all) != len(m.profiles) {
		t.Fatalf("%d profiles, want %d (%v)", len(all), len(m.profiles), err)
	}
	holders, owners := map[profile.NameKey]bool{}, map[profile.IdentityKey]profile.ID{}
	for _, p := range all {
		for _, name := range p.HeldNames() {
			if holders[name] {
				t.Fatalf("two profiles hold %s", name)
			}
			holders[name] = true
		}
		for _, identity := range p.Identities {
			owners[identity.IdentityKey] = p.ID
		}
		if cached, err := m.Profile(m.ctx, p.ID); err != nil || cached.Name != p.Name || !slices.Equal(cached.Identities, p.Identities) {
			t.Fatalf("cached %+v (%v), stored %+v", cached, err, p)
		}
	}
	if !maps.Equal(owners, m.owner) {
		t.Fatalf("identities are %v, want %v", owners, m.owner)
	}
}

func newModel(t *rapid.T, dataDir string) *model {
	cfg := config.Default()
	cfg.Cache.ProfileTTL, cfg.Cache.MissTTL = 0, 0
	cfg.OnNameClash = rapid.SampledFrom([]config.ClashPolicy{config.ClashRefuse, config.ClashRename}).Draw(t, "on_name_clash")
	m := &model{ctx: t.Context(), owner: map[profile.IdentityKey]profile.ID{}, home: map[profile.IdentityKey]profile.ID{}}
	for _, name := range []profile.Backend{"a", "b", "c"} {
		b := &modelBackend{
			settings: config.DefaultBackend(name, config.TypeAuthlibInjector), players: map[profile.ID]profile.Name{{1}: "Ann", {2}: "Bob"},
		}
		b.settings.UUIDs = rapid.SampledFrom([]config.UUIDPolicy{
			config.UUIDsChecked, config.UUIDsTrusted, config.UUIDsDerived,
		}).Draw(t, "uuids")
		b.settings.ReserveNames = rapid.IntRange(0, 3).Draw(t, "reserve_names") == 3
		m.upstream = append(m.upstream, b)
	}
	cfg.DataDir = dataDir
	db, err := store.Open(m.ctx, cfg, metrics.New())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })
	m.store, m.config = db, config.NewLive(cfg)
	log, series, background := slog.New(slog.DiscardHandler), metrics.New(), background.New(1)
	background.Stop() // refreshes are a step of their own, so that a run can be repeated
	clothes := skin.New(skin.Options{Config: m.config, Store: db, Backends: m, Background: background, Log: log, Metrics: series})
	m.Directory = federation.New(federation.Options{
		Config: m.config, Store: db, Backends: m, GatewayID: "model", Notes: cache.NewMemory(100), Log: log, Metrics: series,
		Skins: clothes, Background: background, Lookups: limit.NewLookupQuota(m.config, series),
		LoginLog: loginlog.New(loginlog.Options{Config: m.config, Store: db, Backends: m, Wardrobe: clothes, Log: log, Metrics: series}),
	})
	m.roster = ownership.New(m.config, db, m.Directory)
	return m
}

// Run with -rapid.seed and -rapid.checks to look further.
func TestIdentityProperties(t *testing.T) {
	given := map[string]bool{}
	flag.Visit(func(f *flag.Flag) { given[f.Name] = true })
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "40", "rapid.steps": "40", "rapid.nofailfile": "true"} {
		if !given[name] {
			_ = flag.Set(name, value)
		}
	}
	rapid.Check(t, func(rt *rapid.T) {
		m := newModel(rt, t.TempDir())
		logIn := func(t *rapid.T) {
			b, player := m.pick(t)
			m.logIn(t, b, player.Ref)
		}
		rt.Repeat(map[string]func(*rapid.T){
			"": m.checkInvariants, "login": logIn, "another login": logIn,
			"rename": m.renameUpstream, "link": m.link, "unlink": m.unlink, "predict": m.predict,
			"refresh": func(t *rapid.T) {
				b, player := m.pick(t)
				_ = m.Refresh(m.ctx, b, player.ID)
			},
			"outage": func(t *rapid.T) {
				failing := rapid.IntRange(-5, 2).Draw(t, "failing")
				for i, b := range m.upstream {
					b.locked(func() { b.down = i == failing })
				}
			},
		})
	})
}
