package server_test

import (
	"fmt"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/importer/server"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func offline(name profile.Name) string { return entry(name, profile.OfflineID(name)) }

func readAt(t *testing.T, g *testkit.Gateway, choice importer.OfflineUUIDs, entries ...string) (*importer.Batch, error) {
	return server.Read(t.Context(), importer.Source{
		Dir: files{"ops.json": list(entries...)}.write(t), Config: g.Config.Load(), Backend: "home",
		Backends: g.Fleet.All(), NoCheck: true, OfflineUUIDs: choice, Progress: quietly,
	})
}

func pins(batch *importer.Batch) (text string) {
	for _, p := range batch.Profiles {
		text += fmt.Sprintf("%s:v%d ", p.Name, p.ID[6]>>4)
	}
	return text
}

func TestASkinSitesOperatorIsSafeFromANamesake(t *testing.T) {
	rival, home := testkit.StartUpstream(t, "rival", testkit.BlessingSkin), testkit.StartUpstream(t, "home", testkit.BlessingSkin)
	g := testkit.StartGateway(t, testkit.With(rival.Backend(), home.Backend()))
	op := home.Add("Op")
	rival.Add("Op")
	batch, err := readAt(t, g, importer.OfflineAsk, entry("op", op.ID), offline("Op"))
	testkit.Must(t, err)
	testkit.Equal(t, "advice", batch.Advice, "")
	testkit.Equal(t, "asked as spelt at the site", strings.Contains(fmt.Sprint(home.Received(testkit.RouteNames)), `["Op"]`), true)
	_, err = importer.Apply(t.Context(), g.Store, batch, false, quietly)
	testkit.Must(t, err)
	_, err = g.LogIn(rival, "Op")
	testkit.WantStatus(t, err, http.StatusNoContent)
	testkit.Equal(t, "UUID", g.MustLogIn(home, "Op").ID, op.ID)
}

func TestEachChoiceForOfflineUUIDs(t *testing.T) {
	home := testkit.StartUpstream(t, "home", testkit.BlessingSkin)
	g := testkit.StartGateway(t, testkit.With(home.Backend()))
	home.Add("Op")
	home.Add("Moved")
	home.Put(testkit.Player{Ref: profile.Ref{ID: profile.ID{9: 9}, Name: "Bedrock"}})
	early := home.Put(testkit.Player{Ref: profile.Ref{ID: profile.RandomID(), Name: "Early"}})
	entries := []string{
		offline("Op"), offline("Guest"), offline("Early"), entry("Early", early.ID),
		offline("Moved"), entry("Moved", profile.RandomID()), entry("Bedrock", profile.ID{9: 9}),
	}
	for choice, want := range map[importer.OfflineUUIDs]struct{ pins, advice string }{
		importer.OfflineAsk:  {"Op:v3 Early:v4 Moved:v3 ", "not imported: 2."},
		importer.OfflinePin:  {"Op:v3 Guest:v3 Early:v4 Moved:v4 ", "not imported: 2."},
		importer.OfflineSkip: {"Early:v4 Moved:v4 ", "not imported: 4."},
	} {
		before := len(home.Received(testkit.RouteNames))
		batch, err := readAt(t, g, choice, entries...)
		testkit.Must(t, err)
		testkit.Equal(t, string(choice), pins(batch), want.pins)
		testkit.Equal(t, batch.Advice, strings.Contains(batch.Advice, want.advice), true)
		testkit.Equal(t, "asked", len(home.Received(testkit.RouteNames)) > before, choice == importer.OfflineAsk)
	}
}

func TestMojangIsNotAskedAboutOfflineUUIDs(t *testing.T) {
	home := testkit.StartUpstream(t, "home", testkit.Mojang)
	g := testkit.StartGateway(t, testkit.With(home.Backend()))
	batch, err := readAt(t, g, importer.OfflineAsk, offline("Op"))
	testkit.Must(t, err)
	testkit.Equal(t, "pins", pins(batch), "")
	testkit.Equal(t, "requests", len(home.Received(testkit.RouteNames)), 0)
	_, err = readAt(t, g, importer.OfflinePin, offline("Op"))
	testkit.Equal(t, "pinning is refused", strings.Contains(fmt.Sprint(err), "Mojang never issues"), true)
}

func TestLookupsAreBatchedAndWaitOutA429(t *testing.T) {
	home := testkit.StartUpstream(t, "home", testkit.BlessingSkin) // which refuses more than 5 names
	g := testkit.StartGateway(t, testkit.With(home.Backend(func(b *config.Backend) { b.BatchSize, b.LookupsPerMinute = 5, 600 })),
		func(cfg *config.Config) { cfg.RateLimit = config.Default().RateLimit })
	var entries []string
	for n := range 23 {
		entries = append(entries, offline(home.Add(profile.Name(fmt.Sprint("Player", n))).Name))
	}
	var requests atomic.Int32
	home.Override(func(w http.ResponseWriter, r *http.Request) {
		if requests.Add(1) == 2 {
			w.Header().Set("Retry-After", "1")
			w.WriteHeader(http.StatusTooManyRequests)
			return
		}
		home.Answer(w, r)
	}, testkit.RouteNames)
	batch, err := readAt(t, g, importer.OfflineAsk, entries...)
	testkit.Must(t, err)
	testkit.Equal(t, "pins", len(batch.Profiles), len(entries))
	testkit.Equal(t, "fewer requests than names", int(requests.Load()) < len(entries), true)
}
