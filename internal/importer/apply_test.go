package importer_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
)

func quietly(string, int64) {}

func openStore(t testing.TB, database string) *store.Store {
	db, err := store.Open(t.Context(), &config.Config{DataDir: t.TempDir(), Database: config.Secret(database)}, metrics.New())
	testkit.Must(t, err)
	t.Cleanup(func() { testkit.Must(t, db.Close()) })
	return db
}

// engines each return a function that makes an empty database.
var engines = map[string]func(testing.TB) func() string{
	"sqlite":   func(testing.TB) func() string { return func() string { return "" } },
	"postgres": func(t testing.TB) func() string { return servers.StartPostgres(t).NewDatabase },
}

func addLocal(batch *importer.Batch, login profile.Login, name profile.Name) {
	account := store.Account{ID: profile.RandomID(), Login: login}
	batch.Accounts = append(batch.Accounts, importer.Account{Row: importer.Row(login), Account: account})
	batch.Profiles = append(batch.Profiles,
		importer.Profile{Row: importer.Row(name), Ref: profile.Ref{ID: profile.RandomID(), Name: name}, Account: account.ID})
}

func addUpstream(batch *importer.Batch, name profile.Name, id profile.ID) {
	identity := importer.Identity{IdentityKey: profile.IdentityKey{Backend: "site", ID: id}, Name: name}
	batch.Profiles = append(batch.Profiles,
		importer.Profile{Row: importer.Row(name), Ref: profile.Ref{ID: id, Name: name}, Identities: []importer.Identity{identity}})
}

// sample has one of everything.
func sample(t *testing.T) *importer.Batch {
	batch := &importer.Batch{Key: testkit.Key("source"), Allowlist: []store.AllowlistEntry{{Backend: "site", ID: profile.RandomID()}}}
	addLocal(batch, "steve@example.com", "Steve")
	addUpstream(batch, "Alex", profile.RandomID())
	skin := filepath.Join(t.TempDir(), "skin.png")
	testkit.Must(t, os.WriteFile(skin, testkit.PNG(64, 64, 1), 0o600))
	batch.Profiles[0].Images[profile.Skin] = skin
	return batch
}

type database struct {
	*store.Store
	t *testing.T
}

func (d database) apply(batch *importer.Batch, dryRun bool, wantInReport ...string) {
	d.t.Helper()
	report, err := importer.Apply(d.t.Context(), d.Store, batch, dryRun, quietly)
	testkit.Must(d.t, err)
	var out strings.Builder
	report.Print(&out, config.Default())
	for _, want := range wantInReport {
		if !strings.Contains(out.String(), want) {
			d.t.Errorf("no %q in:\n%s", want, &out)
		}
	}
}

func (d database) contents() string {
	ctx, all := d.t.Context(), store.Page{Limit: 100}
	accounts, err := d.FindAccounts(ctx, "", all)
	testkit.Must(d.t, err)
	allowances, err := d.AllowlistEntries(ctx, all)
	testkit.Must(d.t, err)
	audit, err := d.AuditLog(ctx, profile.ID{}, all)
	testkit.Must(d.t, err)
	profiles, err := d.FindProfiles(ctx, store.ProfileFilter{}, all)
	testkit.Must(d.t, err)
	key, noKey := d.Setting(ctx, store.SigningKey)
	text := fmt.Sprintf("%v %v %v %x %v", accounts, allowances, audit, key, noKey)
	for _, p := range profiles {
		text += fmt.Sprintf("\n%#v", *p)
	}
	return text
}

func TestApply(t *testing.T) {
	for engine, start := range engines {
		t.Run(engine, func(t *testing.T) {
			newDatabase := start(t)
			for name, test := range map[string]func(*testing.T, database){
				"twice gives the same": twice, "dry run": dryRun, "all or nothing": interrupted,
				"never overwrites": neverOverwrites, "unusable logins": unusableLogins,
			} {
				address := newDatabase()
				t.Run(name, func(t *testing.T) { test(t, database{openStore(t, address), t}) })
			}
		})
	}
}

const sampleCounts = "accounts 1, profiles 2, identities 1, allowlist entries 1, images 1. Skipped: 0."

func twice(t *testing.T, db database) {
	batch := sample(t)
	db.apply(batch, false, "Imported: "+sampleCounts, "signing key")
	first := db.contents()
	db.apply(batch, false, "accounts 0 (1 already here), profiles 0 (2 already here)", "Skipped: 0.")
	testkit.Equal(t, "contents", db.contents(), first)
}

func dryRun(t *testing.T, db database) {
	empty := db.contents()
	db.apply(sample(t), true, "Would import: "+sampleCounts)
	testkit.Equal(t, "contents", db.contents(), empty)
}

func interrupted(t *testing.T, db database) {
	empty := db.contents()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := importer.Apply(ctx, db.Store, sample(t), false, func(stage string, _ int64) {
		if stage == "allowlist" {
			cancel()
		}
	})
	if err == nil || !strings.Contains(err.Error(), "nothing was imported") {
		t.Fatalf("got %v", err)
	}
	testkit.Equal(t, "contents", db.contents(), empty)
}

func neverOverwrites(t *testing.T, db database) {
	batch := sample(t)
	db.apply(batch, false)
	before := db.contents()
	batch.Accounts[0].Admin, batch.Profiles[0].Name, batch.Profiles[0].Slim = true, "Renamed", true
	addUpstream(batch, "STEVE", profile.RandomID())
	addUpstream(batch, "Twin", batch.Profiles[0].ID)
	addUpstream(batch, "Moved", batch.Profiles[1].ID)
	batch.Profiles[4].ID = profile.RandomID()
	addUpstream(batch, "two words", profile.RandomID())
	db.apply(batch, false, "Skipped STEVE: the name belongs to", "Skipped Twin: the UUID", "Skipped Moved: this player already logs in",
		"Skipped two words: the game")
	testkit.Equal(t, "contents", db.contents(), before)
}

func unusableLogins(t *testing.T, db database) {
	batch := &importer.Batch{}
	addLocal(batch, "sam", "First")
	addLocal(batch, "Sam", "Second")
	addLocal(batch, "sam#1", "Third")
	db.apply(batch, false, "accounts 3, profiles 3", "Sam was given the username imported-", "sam#1 was given the username imported-")
	for _, want := range batch.Profiles {
		got, err := db.Profile(t.Context(), want.ID)
		testkit.Must(t, err)
		testkit.Equal(t, "account", got.Account, want.Account)
	}
	db.apply(batch, false, "accounts 0 (3 already here)")
}

// BenchmarkApply imports into an empty database. Half the players are local.
func BenchmarkApply(b *testing.B) {
	for engine, start := range engines {
		for _, players := range []int{1_000, 10_000} {
			b.Run(fmt.Sprint(engine, "/", players), func(b *testing.B) {
				newDatabase, batch := start(b), &importer.Batch{}
				for i := range players / 2 {
					addLocal(batch, profile.Login(fmt.Sprint("user", i)), profile.Name(fmt.Sprint("Local", i)))
					addUpstream(batch, profile.Name(fmt.Sprint("Guest", i)), profile.RandomID())
				}
				for b.Loop() {
					b.StopTimer()
					db := openStore(b, newDatabase())
					b.StartTimer()
					_, err := importer.Apply(b.Context(), db, batch, false, quietly)
					testkit.Must(b, err)
				}
				b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*players), "µs/player")
			})
		}
	}
}
