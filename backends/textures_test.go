package backends_test

import (
	"net/http"
	"slices"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/wire"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

func TestUnverifiedTexturesAreDropped(t *testing.T) {
	t.Parallel()
	g, up, alex := pair(t, testkit.Standard)
	g.MustLogIn(up, "Alex")
	changed := alex
	changed.Textures.Images[profile.Skin] = up.ImageURL()
	for _, signature := range []string{testkit.SignedProfile(changed, testkit.Key("forger")).Properties[0].Signature,
		"", "AA==", "Cg==", "not Base64"} {
		forged := testkit.SignedProfile(changed, testkit.Key("up"))
		forged.Properties[0].Signature = signature
		up.Override(testkit.RespondJSON(forged), testkit.RouteHasJoined)
		testkit.Equal(t, "no textures", g.Wears(g.MustLogIn(up, "Alex")).IsEmpty(), true)
	}
	testkit.Equal(t, "counted", g.Metric("yggate_unverified_textures_total"), 5)
	stored, err := g.Client.Profile(t.Context(), alex.ID)
	testkit.Must(t, err)
	testkit.Equal(t, "the last verified textures", g.Wears(stored), alex.Textures)
}

func TestVerificationCanBeSwitchedOff(t *testing.T) {
	t.Parallel()
	g, up, alex := pair(t, testkit.Standard, func(b *config.Backend) { b.VerifyTextures = false })
	up.Override(testkit.RespondJSON(testkit.SignedProfile(alex, testkit.Key("forger"))), testkit.RouteHasJoined)
	testkit.Equal(t, "textures", g.Wears(g.MustLogIn(up, "Alex")), alex.Textures)
}

func TestOnlyURLsOnSkinDomainsAreKept(t *testing.T) {
	t.Parallel()
	g, up, alex := pair(t, testkit.Standard) // resign fetches none of these
	alex.Textures.Images[profile.Elytra], alex.Textures.Slim = up.ImageURL(), true
	for address, kept := range map[profile.URL]bool{
		"https://cdn.up.test/a": true, "http://textures.minecraft.net/texture/a": true,
		"https://up.test/a": false, "https://xup.test/a": false, "https://cdn.up.test.evil.test/a": false,
		"https://cdn.up.test@evil.test/a": false, "ftp://cdn.up.test/a": false, "https://bugs.mojang.com/a": false,
	} {
		alex.Textures.Images[profile.Cape] = address
		want := up.Put(alex).Textures
		if !kept {
			want.Images[profile.Cape] = ""
		}
		testkit.Equal(t, string(address), g.Wears(g.MustLogIn(up, "Alex")), want)
	}
}

func TestChangedKeyIsPickedUp(t *testing.T) {
	t.Parallel()
	g, up, alex := pair(t, testkit.Standard)
	g.MustLogIn(up, "Alex")
	up.SetKey(testkit.Key("rotated"))
	alex.Textures.Images[profile.Skin] = up.ImageURL()
	up.Put(alex)
	testkit.Eventually(t, "the skin is back", func() bool { return g.Wears(g.MustLogIn(up, "Alex")) == alex.Textures })
}

func TestPassthrough(t *testing.T) {
	t.Parallel()
	g, up, alex := pair(t, testkit.Standard, func(b *config.Backend) { b.Textures = config.TexturesPassthrough })
	original := testkit.SignedProfile(alex, testkit.Key("up"))
	up.Override(testkit.RespondJSON(original), testkit.RouteHasJoined)
	untouched := func(got []wire.Property) bool { return slices.Equal(got, original.Properties) }
	testkit.Equal(t, "untouched at login", untouched(g.MustLogIn(up, "Alex").Properties), true)

	up.Override(testkit.Respond(http.StatusInternalServerError, ""), testkit.RouteProfile)
	g = g.Restart()
	stored, err := g.Client.Profile(t.Context(), alex.ID)
	testkit.Must(t, err)
	testkit.Equal(t, "untouched from the database", untouched(stored.Properties), true)
	testkit.Equal(t, "signatures", g.Metric("yggate_signatures_total"), 0)

	want := alex.Textures
	want.Images[profile.Cape] = g.Dress(alex.ID, profile.Cape, 1)
	testkit.Equal(t, "an upload needs our signature", g.Wears(g.MustLogIn(up, "Alex")), want)
}

func TestPassthroughDoesNotPassAForeignURL(t *testing.T) {
	t.Parallel()
	g, up, alex := pair(t, testkit.Standard, func(b *config.Backend) { b.Textures = config.TexturesPassthrough })
	want := alex.Textures
	alex.Textures.Images[profile.Cape] = "https://evil.test/a"
	up.Put(alex)
	testkit.Equal(t, "textures", g.Wears(g.MustLogIn(up, "Alex")), want)
}

func TestWhatIsStoredIsServedInPlaceOfANewSignature(t *testing.T) {
	t.Parallel()
	g, up, alex := pair(t, testkit.Standard, func(b *config.Backend) { b.Textures = config.TexturesPassthrough })
	served := func() wire.Property { return g.MustLogIn(up, "Alex").Properties[0] }
	first := served()
	up.Override(testkit.RespondJSON(testkit.SignedProfile(alex, testkit.Key("forger"))), testkit.RouteHasJoined)
	testkit.Equal(t, "the verified original", served(), first)
	testkit.Equal(t, "signatures that were read", g.Metric("yggate_unverified_textures_total"), 0)

	up.Override(nil, testkit.RouteHasJoined)
	longAgo := time.Now().Add(-7 * time.Hour)
	testkit.Must(t, g.Store.Write(t.Context(), func(tx *store.Tx) error {
		return federation.Edit(t.Context(), tx, alex.ID, func(p *profile.Profile) error {
			p.Identities[0].ReportedAt, p.Identities[0].Appearance.Original.Value = longAgo, wire.EncodeTextures(alex.Ref, alex.Textures, longAgo)
			return nil
		})
	}))
	renewed := served()
	stored, err := g.Store.Profile(t.Context(), alex.ID)
	testkit.Must(t, err)
	testkit.Equal(t, "an old original is renewed", time.Since(wire.SignedAt(renewed.Value)) < time.Hour, true)
	testkit.Equal(t, "and stored", stored.Identities[0].Appearance.Original.Value, renewed.Value)
}

func TestWhatWasStoredUncheckedDoesNotCountAsVerified(t *testing.T) {
	t.Parallel()
	g, up, alex := pair(t, testkit.Standard, func(b *config.Backend) { b.VerifyTextures = false })
	up.Override(testkit.RespondJSON(testkit.SignedProfile(alex, testkit.Key("forger"))), testkit.RouteHasJoined)
	g.MustLogIn(up, "Alex")
	g = g.Restart(testkit.With(up.Backend()))
	testkit.Equal(t, "no textures", g.Wears(g.MustLogIn(up, "Alex")).IsEmpty(), true)
}

func TestAnOriginalUnderAnOldKeyIsReplaced(t *testing.T) {
	t.Parallel()
	g, up, alex := pair(t, testkit.Standard, func(b *config.Backend) { b.Textures = config.TexturesPassthrough })
	g.MustLogIn(up, "Alex")
	up.SetKey(testkit.Key("rotated"))
	up.Add("Sam")
	testkit.Eventually(t, "the new key is known", func() bool {
		return up.PublicKey().Verifies(firstProperty(g.MustLogIn(up, "Sam").Properties))
	})
	g.MustLogIn(up, "Alex")
	stored, err := g.Store.Profile(t.Context(), alex.ID)
	testkit.Must(t, err)
	testkit.Equal(t, "verifies", up.PublicKey().Verifies(stored.Identities[0].Appearance.Original), true)
}

func firstProperty(properties []wire.Property) profile.Signed {
	return profile.Signed{Value: properties[0].Value, Signature: properties[0].Signature}
}
