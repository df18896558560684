package server_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/importer/server"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func readFor(t *testing.T, g *testkit.Gateway, backend profile.Backend, entries ...string) *importer.Batch {
	t.Helper()
	batch, err := server.Read(t.Context(), importer.Source{
		Dir: files{"usercache.json": list(entries...)}.write(t), Config: g.Config.Load(),
		Backend: backend, Backends: g.Fleet.All(), Progress: quietly,
	})
	testkit.Must(t, err)
	return batch
}

func owners(batch *importer.Batch) (text string) {
	for _, p := range batch.Profiles {
		text += fmt.Sprintf("%s:%s ", p.Identities[0].Backend, p.Name)
	}
	return text
}

func wantReport(t *testing.T, batch *importer.Batch, texts ...string) {
	t.Helper()
	report := fmt.Sprint(batch.Skipped, batch.Advice)
	for _, text := range texts {
		if !strings.Contains(report, text) {
			t.Errorf("no %q in %s", text, report)
		}
	}
}

func TestPlayersAreSortedAmongTheBackends(t *testing.T) {
	mojang, site := testkit.StartUpstream(t, "mojang", testkit.Mojang), testkit.StartUpstream(t, "site", testkit.Standard)
	blessing := testkit.StartUpstream(t, "blessing", testkit.BlessingSkin)
	g := testkit.StartGateway(t, testkit.With(mojang.Backend(), site.Backend(), blessing.Backend()))
	alex, sam, renamed, op := mojang.Add("Alex"), site.Add("Sam"), site.Add("After"), blessing.Add("Op")
	site.Put(testkit.Player{Ref: profile.Ref{ID: alex.ID, Name: "Copy"}})
	entries := []string{
		entry("alex", alex.ID), entry("Sam", sam.ID), entry("Before", renamed.ID), entry("After", renamed.ID), entry("Op", op.ID),
		entry("Ghost", profile.RandomID()), offline("Guest"),
	}
	batch := readFor(t, g, "", entries...)
	testkit.Equal(t, "owners", owners(batch), "mojang:Alex site:Sam site:After blessing:Op ")
	wantReport(t, batch, "(Ghost) no backend knows the UUID", "(Guest) no backend knows the offline UUID", "not assigned to a backend: 2.")

	batch = readFor(t, g, "site", entries...)
	testkit.Equal(t, "owners", owners(batch), "site:Sam site:After ")
	wantReport(t, batch, "is a player of mojang")
}

func TestASkinSitePlayerKeepsTheirUUIDAfterAnImportForMojang(t *testing.T) {
	mojang, site := testkit.StartUpstream(t, "mojang", testkit.Mojang), testkit.StartUpstream(t, "site", testkit.Standard)
	g := testkit.StartGateway(t, testkit.With(mojang.Backend(), site.Backend()))
	alex, sam := mojang.Add("Alex"), site.Add("Sam")
	batch := readFor(t, g, "mojang", entry("Alex", alex.ID), entry("Sam", sam.ID))
	testkit.Equal(t, "owners", owners(batch), "mojang:Alex ")
	wantReport(t, batch, "is a player of site")
	_, err := importer.Apply(t.Context(), g.Store, batch, false, quietly)
	testkit.Must(t, err)
	testkit.Equal(t, "UUID", g.MustLogIn(site, "Sam").ID, sam.ID)
}

func TestAnOfflineUUIDThatTwoSitesIssueIsNotGuessed(t *testing.T) {
	first, second := testkit.StartUpstream(t, "first", testkit.BlessingSkin), testkit.StartUpstream(t, "second", testkit.BlessingSkin)
	g := testkit.StartGateway(t, testkit.With(first.Backend(), second.Backend()))
	first.Add("Op")
	second.Add("Op")
	batch := readFor(t, g, "", offline("Op"))
	testkit.Equal(t, "owners", owners(batch), "")
	wantReport(t, batch, "first and second all issue")
	testkit.Equal(t, "owners", owners(readFor(t, g, "second", offline("Op"))), "second:Op ")
}

func TestAnUnreachableBackendIsNotANo(t *testing.T) {
	mojang, site := testkit.StartUpstream(t, "mojang", testkit.Mojang), testkit.StartUpstream(t, "site", testkit.Standard)
	g := testkit.StartGateway(t, testkit.With(mojang.Backend(), site.Backend()))
	entries := []string{entry("Alex", mojang.Add("Alex").ID), entry("Sam", site.Add("Sam").ID)}
	mojang.Override(testkit.Page(http.StatusBadGateway))

	batch := readFor(t, g, "", entries...)
	testkit.Equal(t, "owners without --backend", owners(batch), "")
	wantReport(t, batch, "Warning: mojang could not be asked about 2", "import again later")

	batch = readFor(t, g, "mojang", entries...)
	testkit.Equal(t, "owners for mojang", owners(batch), "mojang:Alex ")
	wantReport(t, batch, "assigned to mojang without a check: 1.", "empty inventory", "is a player of site")

	testkit.Equal(t, "owners for the site", owners(readFor(t, g, "site", entries...)), "site:Sam ")
}
