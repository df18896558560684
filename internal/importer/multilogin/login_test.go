package multilogin

import (
	"net/http"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func TestImportedPlayersLogInUnderTheirOldUUIDs(t *testing.T) {
	open, listed := testkit.StartUpstream(t, "open", testkit.Standard), testkit.StartUpstream(t, "listed", testkit.BlessingSkin)
	late := testkit.StartUpstream(t, "multilogin-7", testkit.Standard)
	g := testkit.StartGateway(t,
		testkit.With(open.Backend(), listed.Backend(func(b *config.Backend) { b.Allowlist = true }), late.Backend()))
	f := exported(userRows(
		"#a1, 0, 'Steve', #b1, FALSE", "#a2, 1, 'Alex', #b1, TRUE", "#a3, 1, 'Bob', #b3, TRUE", "#a4, 0, 'Released', #b4, FALSE",
		"#a5, 0, NULL, #b5, FALSE", "#a6, 1, 'Steve', #b6, TRUE", "#a7, 7, 'Stray', #b7, FALSE",
		"#a8, 1, 'Refused', NULL, FALSE", "#a9, 1, 'Expelled', #b9, FALSE",
	), profileRows(
		"#b1, 'steve', 'Steve'", "#b2, 'alex', 'Alex'", "#b3, 'ls_bob', 'LS_Bob'", "#b4, NULL, NULL",
		"#b5, 'upgraded', NULL", "#b6, 'steve1', 'Steve1'", "#b7, 'stray', 'Stray'", "#b9, 'expelled', 'Expelled'",
	))
	f["services/mojang.yml"] = "id: 0\nserviceType: BLESSING_SKIN\nyggdrasilAuth: {blessingSkin: {apiRoot: '" + open.Root + "'}}"
	f["services/site.yml"] = "id: 1\nserviceType: BLESSING_SKIN\nwhitelist: true\n" +
		"yggdrasilAuth: {blessingSkin: {apiRoot: '" + listed.Root + "'}}"
	source := f.source(t, g.Config.Load())
	batch, err := Read(t.Context(), source)
	testkit.Must(t, err)
	report, err := importer.Apply(t.Context(), g.Store, batch, false, source.Progress)
	testkit.Must(t, err)
	testkit.Equal(t, "profiles", report.ProfileCount.Added, 8)
	testkit.Equal(t, "namesakes", report.Namesakes, 1)

	logIn := func(at *testkit.Upstream, there byte, name profile.Name) profile.Ref {
		t.Helper()
		at.Put(testkit.Player{Ref: profile.Ref{ID: id(there), Name: name}})
		player := g.MustLogIn(at, name)
		return profile.Ref{ID: player.ID, Name: player.Name}
	}
	for range 2 {
		testkit.Equal(t, "plain", logIn(open, 0xa1, "Steve"), profile.Ref{ID: id(0xb1), Name: "Steve"})
		testkit.Equal(t, "linked", logIn(listed, 0xa2, "Alex"), profile.Ref{ID: id(0xb1), Name: "Steve"})
		testkit.Equal(t, "templated", logIn(listed, 0xa3, "Bob"), profile.Ref{ID: id(0xb3), Name: "LS_Bob"})
		testkit.Equal(t, "released", logIn(open, 0xa4, "Released"), profile.Ref{ID: id(0xb4), Name: "Released"})
		testkit.Equal(t, "upgraded", logIn(open, 0xa5, "UpGraded"), profile.Ref{ID: id(0xb5), Name: "UpGraded"})
		testkit.Equal(t, "backend added by hand", logIn(late, 0xa7, "Stray"), profile.Ref{ID: id(0xb7), Name: "Stray"})
	}
	testkit.Equal(t, "claiming an orphan's UUID gets a derived one", logIn(open, 0xb2, "Claimant").ID.IsDerived(), true)
	for there, name := range map[byte]profile.Name{0xa8: "Refused", 0xa9: "Expelled"} {
		listed.Put(testkit.Player{Ref: profile.Ref{ID: id(there), Name: name}})
		_, err := g.LogIn(listed, name)
		testkit.WantStatus(t, err, http.StatusNoContent)
	}

	g = g.Restart(func(cfg *config.Config) { cfg.OnNameClash = config.ClashRename })
	testkit.Equal(t, "namesake", logIn(listed, 0xa6, "Steve"), profile.Ref{ID: id(0xb6), Name: "Steve1"})
}
