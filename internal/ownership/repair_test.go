package ownership_test

import (
	"errors"
	"fmt"
	"net/http"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
)

func TestUpgradeFromSchema2(t *testing.T) {
	t.Run("sqlite", func(t *testing.T) { upgrade(t, &config.Config{DataDir: t.TempDir()}) })
	t.Run("postgres", func(t *testing.T) {
		upgrade(t, &config.Config{DataDir: t.TempDir(), Database: config.Secret(servers.StartPostgres(t).NewDatabase())})
	})
}

// upgrade follows the histories in the fixtures' README.
func upgrade(t *testing.T, where *config.Config) {
	ctx := t.Context()
	backup, err := os.Open("../store/testdata/schema2.backup")
	testkit.Must(t, err)
	defer backup.Close()
	testkit.Must(t, testkit.ErrorOf(store.Restore(ctx, where, backup, func(string, int64) {})))
	site := testkit.StartUpstream(t, "a", testkit.Standard)
	for i, name := range []profile.Name{"OwnAway", "Mover", "Kept", "ByCli", "ByAdmin", "Griefer", "Alex", "Bob", "Evader", "Cover", "Heir"} {
		site.Put(testkit.Player{Ref: profile.Ref{ID: profile.ID{0: 0xaa, 6: 0x40, 8: 0x80, 15: byte(i + 1)}, Name: name}})
	}
	g := testkit.StartGateway(t, testkit.With(site.Backend()), func(cfg *config.Config) {
		cfg.DataDir, cfg.Database = where.DataDir, where.Database
	})

	for name, want := range map[profile.Name]string{
		"OwnAway": "Own account", "Mover": "Kept account", "Kept": "Kept ", "ByCli": "Op operator", "ByAdmin": "Op operator",
		"Alex": "Alex ", "Bob": "Bob ", "Cover": "Cover ", "Heir": "Gone unknown",
	} {
		p, err := g.Store.Profile(ctx, g.MustLogIn(site, name).ID)
		testkit.Must(t, err)
		at := slices.IndexFunc(p.Identities, func(i profile.Identity) bool { return i.Name == name })
		testkit.Equal(t, string(name), fmt.Sprintf("%s %s", p.Name, p.Identities[at].LinkedBy), want)
	}
	for _, name := range []profile.Name{"Griefer", "Evader"} {
		testkit.WantStatus(t, testkit.ErrorOf(g.LogIn(site, name)), http.StatusNoContent)
	}
	for login, want := range map[profile.Login]string{
		"aside": "Kept",
		"host":  "Host",
		"timed": "Timed is banned until 2126",
		"steve": "Steve is banned: x-ray",
	} {
		session, err := g.Client.Authenticate(ctx, login, testkit.Password)
		testkit.Must(t, err)
		if player, err := g.Play(session); string(player.Name) != want && !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s got %q (%v), want %s", login, player.Name, err, want)
		}
	}

	review := func() (texts []string) {
		seen, err := store.Inspect(ctx, where)
		testkit.Must(t, err)
		for _, f := range ownership.Review(seen.Leftovers) {
			texts = append(texts, f.Text)
		}
		return texts
	}
	testkit.Equal(t, "left to decide", strings.Join(review(), "; "), "a:Heir plays as Gone, through a link whose maker is gone or unknown; "+
		"the skin of Alex may be the upload of an account that no longer owns it; nobody can log in as Lost")
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Delete(ctx, profile.OfflineID("Lost"))))
	testkit.Must(t, g.Skins.ClearTexture(ctx, ownership.Operator, g.MustLogIn(site, "Alex").ID, profile.Skin))
	_, _, err = g.Ownership.LinkWho(ctx, profile.OfflineID("Gone"), ownership.Who{Backend: "a", Ref: profile.Ref{Name: "Heir"}})
	testkit.Must(t, err)
	testkit.Equal(t, "left after the advice", len(review()), 0)
}

func TestTheUpgradeKeepsALinkOfAnAdminWhoWasDeleted(t *testing.T) {
	t.Parallel()
	site := testkit.StartUpstream(t, "a", testkit.Standard)
	g, ctx := testkit.StartGateway(t, testkit.With(site.Backend())), t.Context()
	alex, bob := site.Add("Alex"), profile.IdentityKey{Backend: "a", ID: site.Add("Bob").ID}
	g.MustLogIn(site, "Alex")
	// Write what schema 2 stored, and what its migration made of that.
	testkit.Must(t, g.Store.Write(ctx, func(tx *store.Tx) error {
		p, err := tx.Profile(ctx, alex.ID)
		if err != nil {
			return err
		}
		p.Attach(profile.Identity{IdentityKey: bob, Name: "Bob", HoldsName: true, LinkedBy: profile.ByUnknown})
		return errors.Join(
			tx.UpdateProfile(ctx, p),
			tx.Record(caller.As(ctx, caller.Account("boss")), store.ActionLink, alex.ID, i18n.Verbatim(bob.String()+" (Bob)")),
			tx.Record(ctx, store.ActionDeleteAccount, profile.ID{}, i18n.Verbatim("boss")),
			tx.SaveSetting(ctx, store.RepairDue, []byte("due")),
		)
	}))
	ran, _, err := g.Ownership.Repair(ctx)
	testkit.Must(t, err)
	testkit.Equal(t, "the repair ran", ran, true)
	testkit.Equal(t, "Bob's profile", g.MustLogIn(site, "Bob").Ref, alex.Ref)
}
