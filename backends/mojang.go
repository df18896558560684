package backends

import (
	"context"

	"github.com/google/uuid"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/signing"
)

// mojangKey signs Mojang's textures. Every backend is trusted to relay those.
var mojangKey, _ = signing.ParsePublicKey(`
MIICIjANBgkqhkiG9w0BAQEFAAOCAg8AMIICCgKCAgEAylB4B6m5lz7jwrcFz6Fd/fnfUhcvlxsTSn5kIK/2aGG1C3kMy4Vj
hwlxF6BFUSnfxhNswPjh3ZitkBxEAFY25uzkJFRwHwVA9mdwjashXILtR6OqdLXXFVyUPIURLOSWqGNBtb08EN5fMnG8iFLg
EJIBMxs9BvF3s3/FhuHyPKiVTZmXY0WY4ZyYqvoKR+XjaTRPPvBsDa4WI2u1zxXMeHlodT3lnCzVvyOYBLXL6CJgByuOxccJ
8hnXfF9yY4F0aeL080Jz/3+EBNG8RO4ByhtBf4Ny8NQ6stWsjfeUIvH7bU/4zCYcYOq4WrInXHqS8qruDmIl7P5XXGcabuzQ
stPf/h2CRAUpP/PlHXcMlvewjmGU6MfDK+lifScNYwjPxRo4nKTGFZf/0aqHCh/EAsQyLKrOIYRE0lDG3bzBh8ogIMLAugsA
fBb6M3mqCqKaTMAf/VAjh5FFJnjS+7bE+bZEV0qwax1CEoPPJL1fIQjOS8zj086gjpGRCtSy9+bTPTfTR/SJ+VUB5G2IeCIt
kNHpJX2ygojFZ9n5Fnj7R9ZnOM+L8nyIjPu3aePvtcrXlyLhH/hvOfIOjPxOlqW+O5QwSFP4OEcyLAUgDdUgyW36Z5mB285u
KW/ighzZsOTevVUG2QwDItObIV6i8RCxFbN2oDHyPaO5j1tTaBNyVt8CAwEAAQ==`)

var mojangSkinDomains = []string{".minecraft.net", ".mojang.com"}

// mojang is the dialect of Mojang's servers. Their hosts and key are built in, so they are not contacted until a player
// needs them.
type mojang struct{ endpoints config.Endpoints }

func (m mojang) builtIn() *metadata {
	return &metadata{
		Source: m.endpoints.Services, Session: string(m.endpoints.Session),
		API: string(m.endpoints.API), Services: string(m.endpoints.Services),
	}
}

func (m mojang) guess() *metadata { return m.builtIn() }

// mayHaveID accepts only version 4 UUIDs, so that the UUIDs of mods' fake players do not use up Mojang's rate limit.
func (mojang) mayHaveID(id profile.ID) bool { return uuid.UUID(id).Version() == 4 }

// mayHave filters out invalid names, because one invalid name makes Mojang reject a whole batch.
func (mojang) mayHave(name profile.Name) bool { return name.Standard() }

func (m mojang) fetchMetadata(ctx context.Context, c *client) (*metadata, error) {
	found := m.builtIn()
	published, err := fetchPublicKeys(ctx, c, found.Services)
	found.Keys = usableKeys(published.ProfileProperty)
	return found, err
}
