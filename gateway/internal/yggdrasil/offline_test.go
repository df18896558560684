package yggdrasil_test

import (
	"database/sql"
	"net/http"
	"path/filepath"
	"testing"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func offlineSkins(cfg *config.Config) { cfg.OfflineSkins = true }

func offlinePath(name profile.Name) string {
	return "/sessionserver/session/minecraft/profile/" + profile.OfflineID(name).String()
}

func TestOfflineSkins(t *testing.T) {
	g := testkit.StartGateway(t)
	ann := g.AddAccount("ann", "Ann")[0]
	skin := g.Dress(ann.ID, profile.Skin, 7)
	g.Get(offlinePath("Ann")).Want(http.StatusNoContent)
	g.Stop()

	// This is how an earlier release leaves its names.
	files, _ := filepath.Glob(filepath.Join(g.Config.Load().DataDir, "*.db"))
	testkit.Equal(t, "databases", len(files), 1)
	db, err := sql.Open("sqlite", files[0])
	testkit.Must(t, err)
	testkit.Must(t, testkit.ErrorOf(db.ExecContext(t.Context(), `UPDATE names SET offline_id = NULL`)))
	testkit.Must(t, db.Close())

	g = g.Replica(offlineSkins)
	testkit.Eventually(t, "the old name is answered for", func() bool { return g.Get(offlinePath("Ann")).Status == http.StatusOK })
	player, err := g.Client.Profile(t.Context(), profile.OfflineID("Ann"))
	testkit.Must(t, err)
	testkit.Equal(t, "player", player.Ref, profile.Ref{ID: profile.OfflineID("Ann"), Name: "Ann"})
	testkit.Equal(t, "skin", g.Wears(player).Images[profile.Skin], skin)
	g.Get(offlinePath("ann")).Want(http.StatusNoContent)
	g.Get("/minecraftservices/minecraft/profile/lookup/" + player.ID.String()).Want(http.StatusNotFound)
	testkit.Send(t, testkit.Request{URL: g.URL + offlinePath("Ann"), Header: http.Header{caller.ViaHeader: {"another"}}}).
		Want(http.StatusNoContent)

	testkit.Must(t, testkit.ErrorOf(g.Ownership.Rename(t.Context(), ownership.Operator, ann.ID, "Anna")))
	g.Get(offlinePath("Ann")).Want(http.StatusNoContent)
	g.Get(offlinePath("Anna")).Want(http.StatusOK, `"Anna"`)
	testkit.Must(t, testkit.ErrorOf(g.Ownership.Delete(t.Context(), ann.ID)))
	g.Get(offlinePath("Anna")).Want(http.StatusNoContent)
}

func TestOfflineSkinsYieldToWhoeverHasTheUUID(t *testing.T) {
	site := testkit.StartUpstream(t, "site", testkit.Standard)
	g := testkit.StartGateway(t, offlineSkins, testkit.With(site.Backend()))
	g.AddAccount("ann", "Ann", "Bob")
	// Some sites give offline UUIDs, which a player keeps through a rename.
	renamed := site.Put(testkit.Player{Ref: profile.Ref{ID: profile.OfflineID("Ann"), Name: "Renamed"}})

	outer := testkit.StartGateway(t, testkit.With(g.Backend("inner")))
	outer.Get(offlinePath("Bob")).Want(http.StatusNoContent)
	g.Get(offlinePath("Ann")).Want(http.StatusOK, `"Renamed"`)
	testkit.Equal(t, "the first login", g.MustLogIn(site, "Renamed").Ref, renamed.Ref)
	g.Get(offlinePath("Ann")).Want(http.StatusOK, `"Renamed"`)

	g.AddAccount("cat", "Cat")
	site.Override(testkit.Page(http.StatusBadGateway), testkit.RouteProfile)
	g.Get(offlinePath("Cat")).Want(http.StatusOK, `"Cat"`)
	g.Get(offlinePath("Nobody")).Want(http.StatusServiceUnavailable)
}
