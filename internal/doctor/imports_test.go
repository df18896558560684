package doctor_test

import (
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/doctor"
	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func TestProfilesImportedForTheWrongBackend(t *testing.T) {
	t.Parallel()
	mojang, site := testkit.StartUpstream(t, "mojang", testkit.Mojang), testkit.StartUpstream(t, "site", testkit.Standard)
	g := testkit.StartGateway(t, testkit.With(mojang.Backend(), site.Backend()))
	importFor := func(backend profile.Backend, players ...profile.Ref) {
		batch := &importer.Batch{}
		for _, p := range players {
			identity := importer.Identity{IdentityKey: profile.IdentityKey{Backend: backend, ID: p.ID}, Name: p.Name}
			batch.Profiles = append(batch.Profiles, importer.Profile{Ref: p, Identities: []importer.Identity{identity}})
		}
		testkit.Must(t, testkit.ErrorOf(importer.Apply(t.Context(), g.Store, batch, false, func(string, int64) {})))
	}
	waiting, joined := site.Add("Waiting").Ref, site.Add("Joined").Ref
	importFor("mojang", mojang.Add("Alex").Ref, waiting, profile.Ref{ID: joined.ID, Name: "OldName"},
		profile.Ref{ID: profile.RandomID(), Name: "Ghost"})
	// This mistake has been corrected with a link, so doctor must not advise deleting the profile.
	linked := site.Add("Linked").Ref
	importFor("mojang", linked)
	who, err := ownership.ParseWho("site:" + linked.ID.String())
	testkit.Must(t, err)
	_, _, err = g.Ownership.LinkWho(t.Context(), linked.ID, who)
	testkit.Must(t, err)
	replacement := g.MustLogIn(site, "Joined").ID

	cfg := *g.Config.Load()
	cfg.Listen = cfg.PublicURL.Parsed().Host
	examine(t, &cfg, false, "that their backend knows: 1",
		"FAULT  Waiting was imported as a player of mojang, but is a player of site", "yggate profile delete "+waiting.ID.String()+". Then",
		"yggate profile delete "+joined.ID.String()+" and yggate profile delete "+replacement.String(),
		"WARN   Ghost was imported as a player of mojang, which does not know")

	// The advice gives both players their inventories back.
	for _, id := range []profile.ID{waiting.ID, joined.ID, replacement} {
		testkit.Must(t, testkit.ErrorOf(g.Ownership.Delete(t.Context(), id)))
	}
	importFor("site", waiting, joined)
	testkit.Equal(t, "UUID", g.MustLogIn(site, "Waiting").ID, waiting.ID)
	testkit.Equal(t, "UUID", g.MustLogIn(site, "Joined").ID, joined.ID)
	var out strings.Builder
	testkit.Must(t, doctor.Run(t.Context(), &cfg, &out))
}
