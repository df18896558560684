package importer_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

const limitedElyBy = "https://account.ely.by/api/authlib-injector"

func upstreamAt(label string, url config.URL) importer.Upstream {
	backend := config.DefaultBackend(profile.Backend(label), config.TypeAuthlibInjector)
	backend.URL = url
	return importer.Upstream{Label: label, Backend: backend}
}

func TestPoorLabelsGiveWayToTheHost(t *testing.T) {
	for label, want := range map[string]profile.Backend{
		"我的皮肤站 2": "skin-example", "我的MC皮肤站": "skin-example", "皮肤站": "skin-example",
		"2": "skin-example", "Unnamed": "skin-example", "": "skin-example",
		"Café Réseau": "skin-example", "My Site 2": "my-site-2", "BS": "bs", "local": "local-2",
	} {
		names := new(importer.Batch).AddBackends(importer.Source{Config: config.Default()},
			[]importer.Upstream{upstreamAt(label, "https://skin.example/api")})
		testkit.Equal(t, label, names[0], want)
	}
}

func TestNamesFromEarlierImportsStay(t *testing.T) {
	// These were once called 2, skin-example and 2-2.
	upstreams := []importer.Upstream{upstreamAt("站 2", "https://skin.example/a"), upstreamAt("站", "https://skin.example/b"),
		upstreamAt("服 2", "https://other.example")}
	for want, source := range map[string]importer.Source{
		"[skin-example-2 skin-example other-example]": {Config: config.Default(), BackendsInUse: []profile.Backend{"skin-example"}},
		"[2 skin-example 2-2]": {Config: config.Default(),
			BackendsInUse: []profile.Backend{"2", "2-2", "skin-example"}},
		"[skin-example-2 skin-example 2-2]": {Config: config.Default(), BackendsInUse: []profile.Backend{"2-2"}},
		"[2 skin-example other-example]": {Config: &config.Config{Backends: []config.Backend{upstreamAt("2",
			"https://skin.example/a").Backend}}},
	} {
		testkit.Equal(t, "names", fmt.Sprint(new(importer.Batch).AddBackends(source, upstreams)), want)
	}
}

func TestElyByGetsItsUnlimitedHost(t *testing.T) {
	configured := func(name string, url config.URL) importer.Source {
		return importer.Source{Config: &config.Config{Backends: []config.Backend{upstreamAt(name, url).Backend}}}
	}
	for want, source := range map[profile.Backend]importer.Source{
		"authserver-ely-by": {Config: config.Default()},
		"account-ely-by":    {Config: config.Default(), BackendsInUse: []profile.Backend{"account-ely-by"}},
		"limited":           configured("limited", limitedElyBy),
		"right":             configured("right", importer.ElyBy),
	} {
		var batch importer.Batch
		names := batch.AddBackends(source, []importer.Upstream{upstreamAt("", limitedElyBy), upstreamAt("Again", importer.ElyBy)})
		testkit.Equal(t, "names", [2]profile.Backend(names), [2]profile.Backend{want, want})
		testkit.Equal(t, "backends", len(batch.Backends), 1)
		testkit.Equal(t, "url", batch.Backends[0].URL, importer.ElyBy)
		testkit.Equal(t, "told to change the config", strings.Contains(fmt.Sprint(batch.Notes), "180 logins"), want == "limited")
	}
}
