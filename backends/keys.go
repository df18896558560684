package backends

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/protocol/wire"
	"github.com/yggate/yggate/internal/signing"
)

const (
	// maxPublishedKeys limits the number of keys that one signature is checked against.
	maxPublishedKeys = 8
	// keysWithin is shorter than the five seconds that a game server waits.
	keysWithin = 3 * time.Second
)

// PublicKeys returns the keys that a game server needs in addition to the gateway's own key.
//
// properties has the keys of backends whose textures are passed through, and Mojang's keys if MineSkin is enabled. If
// chat is true, certificates has every backend's certificate keys. For a backend that publishes none or cannot be
// reached, it has the key that signs the backend's textures.
func (f *Fleet) PublicKeys(ctx context.Context, chat bool) (properties, certificates []signing.PublicKey) {
	ctx, cancel := context.WithTimeout(ctx, keysWithin)
	defer cancel()
	mineSkin := f.options.Config.Load().MineSkin.Enabled
	if mineSkin {
		properties = []signing.PublicKey{mojangKey}
	}
	passesThrough := func(m *member) bool {
		return m.settings.Textures == config.TexturesPassthrough || mineSkin && m.settings.Type == config.TypeMojang
	}
	members := slices.DeleteFunc(slices.Clone(f.snapshot()), func(m *member) bool { return !chat && !passesThrough(m) })
	asked := make([]cache.Pending[wire.PublicKeys], len(members))
	for i, m := range members {
		asked[i] = m.published.Start(ctx, struct{}{})
	}
	for i, m := range members {
		published, _ := asked[i].Wait(ctx) // The guard has logged any failure.
		var own []signing.PublicKey
		if info := m.infoCache.current.Load(); info != nil {
			own = info.Keys
		}
		if m.settings.Type == config.TypeMojang {
			own = slices.Concat(own, usableKeys(published.ProfileProperty), []signing.PublicKey{mojangKey})
		}
		if passesThrough(m) {
			properties = slices.Concat(properties, own, []signing.PublicKey{mojangKey})
		}
		if listed := usableKeys(published.PlayerCertificate); len(listed) > 0 {
			own = listed
		}
		if chat {
			certificates = append(certificates, own...)
		}
	}
	return properties, certificates
}

// MojangKeys returns the built-in Mojang key, and the keys that backends of type mojang have published. Set recheck
// after a signature matched none of them; the keys may then be fetched again.
func (f *Fleet) MojangKeys(ctx context.Context, recheck bool) []signing.PublicKey {
	keys := []signing.PublicKey{mojangKey}
	for _, m := range f.snapshot() {
		if m.settings.Type != config.TypeMojang {
			continue
		}
		if recheck {
			m.infoCache.recheck(ctx)
		}
		keys = append(keys, m.infoCache.current.Load().Keys...) // This is never nil, because Mojang's metadata is built in.
	}
	return keys
}

func (u *upstream) askForKeys(ctx context.Context, _ struct{}) (wire.PublicKeys, error) {
	return ask(ctx, u, opKeys, func(ctx context.Context, info *backendInfo) (wire.PublicKeys, error) {
		published, err := fetchPublicKeys(ctx, u.client, info.Services)
		if status, ok := errors.AsType[statusError](err); ok && status.isClientError() {
			err = fault.NotFound // Many servers do not have this route.
		}
		return published, err
	})
}

func fetchPublicKeys(ctx context.Context, c *client, services string) (published wire.PublicKeys, err error) {
	reply, err := c.send(ctx, request{url: services + "/publickeys"})
	if err == nil {
		err = reply.decode(&published)
	}
	return published, err
}

func usableKeys(published []wire.PublishedKey) (keys []signing.PublicKey) {
	for _, entry := range published {
		if entry.Key.PublicKey != nil && len(keys) < maxPublishedKeys {
			keys = append(keys, entry.Key)
		}
	}
	return keys
}
