package mojang_test

import (
	"slices"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/protocol/wire"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/signing/chat"
	"github.com/yggate/yggate/internal/testkit"
)

func TestPublishedKeysFollowTheChatSetting(t *testing.T) {
	site, mojang := testkit.StartUpstream(t, "site", testkit.Standard), testkit.StartUpstream(t, "mojang", testkit.Mojang)
	passthrough := mojang.Backend(func(b *config.Backend) { b.Textures = config.TexturesPassthrough })
	c, _ := signIn(t, testkit.StartGateway(t))
	published := func() wire.PublicKeys { return testkit.Decode[wire.PublicKeys](c.g.Get(mc + "/publickeys").Want(200)) }
	lists := func(keys []wire.PublishedKey, key signing.PublicKey) bool {
		return slices.ContainsFunc(keys, func(listed wire.PublishedKey) bool { return listed.Key.Equal(key.PublicKey) })
	}
	signed := func() bool {
		return testkit.Decode[chat.Certificate](c.send("POST", mc+"/player/certificates", "").Want(200)).SignatureV2 != ""
	}
	testkit.Equal(t, "signed without backends", signed(), true)
	testkit.Equal(t, "ours is listed", lists(published().PlayerCertificate, c.g.Key), true)

	c.g = c.g.Restart(testkit.With(passthrough, site.Backend()))
	c.send("POST", mc+"/player/certificates", "").Want(200, `"publicKeySignature":""`, `"publicKeySignatureV2":""`)
	c.g.Get(mc+"/publickeys").Want(200, `"playerCertificateKeys":[]`)
	properties := published().ProfileProperty
	testkit.Equal(t, "our property key", lists(properties, c.g.Key), true)
	testkit.Equal(t, "the key of textures that pass through", lists(properties, mojang.PublicKey()), true)
	testkit.Equal(t, "the key of textures that we sign again", lists(properties, site.PublicKey()), false)

	c.g = c.g.Restart(func(cfg *config.Config) { cfg.Chat = config.ChatSigned })
	testkit.Equal(t, "signed", signed(), true)
	for owner, key := range map[string]signing.PublicKey{
		"ours": c.g.Key, "Mojang's": mojang.CertificateKey(), "the site's": site.PublicKey(),
	} {
		testkit.Equal(t, owner, lists(published().PlayerCertificate, key), true)
	}

	mojang.Override(testkit.Page(502))
	c.g = c.g.Restart()
	testkit.Equal(t, "ours during an outage", lists(published().PlayerCertificate, c.g.Key), true)
}
