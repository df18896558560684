package doctor

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/app"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/store"
)

func checkConfig(cfg *config.Config) (found finding.List) {
	if err := app.CheckFiles(cfg); err != nil {
		found.Fault("Correct the path, the file or its permissions.", "%v", err)
	} else {
		found.OK("valid, with %d backends", len(cfg.Backends))
	}
	found = append(found, cfg.Warnings()...)
	if cfg.SignsChat() && len(cfg.Backends) > 0 {
		found.Warn("Use chat: unsigned unless every player runs authlib-injector.", "with chat: signed, unmodified clients are kicked when another source's player chats")
	}
	if cfg.OnNameClash == config.ClashRename {
		found.Warn("Keep it only if every login goes through a proxy.", "a bare game server ignores on_name_clash: rename, and shows the name that the client typed")
	}
	return found
}

// checkDatabase also returns what it saw, and the gateway's key, which is zero if it has none yet.
func checkDatabase(ctx context.Context, cfg *config.Config) (found finding.List, seen store.Inspection, key signing.PublicKey) {
	ctx, cancel := context.WithTimeout(ctx, checkTimeout)
	defer cancel()
	where, fix := "PostgreSQL", "Check that it is running, and the host, user, password and database name in the URL."
	if cfg.Database == "" {
		where, fix = "SQLite at "+store.SQLitePath(cfg.DataDir), "Check data_dir, and that the user who runs yggate may write there."
	}
	seen, err := store.Inspect(ctx, cfg)
	if err == nil && cfg.Database == "" {
		err = checkWritable(cfg.DataDir)
	}
	switch {
	case err != nil:
		found.Fault(fix, "%s: %v", where, err)
	case seen.Schema > seen.KnownSchema:
		found.Fault("Upgrade yggate.", "%s has schema %d, from a newer release", where, seen.Schema)
	case seen.Schema == 0:
		found.OK("%s will be set up at the first start", where)
	default:
		found.OK("%s, schema %d of %d", where, seen.Schema, seen.KnownSchema)
	}
	if info, err := os.Stat(store.SQLitePath(cfg.DataDir)); cfg.Database == "" && err == nil && info.Mode()&0o077 != 0 && runtime.GOOS != "windows" {
		found.Warn("Run chmod 600 on it.", "other users can read the file, which holds the signing key")
	}
	for _, name := range seen.Backends {
		if !slices.ContainsFunc(cfg.Backends, func(b config.Backend) bool { return b.Name == name }) {
			found.Warn("If it was renamed, give it its old name back.", "it has players of the backend %s, which the config does not name", name)
		}
	}
	found = append(found, ownership.Review(seen.Leftovers)...)
	private, err := signing.ParsePrivateKey(seen.SigningKey)
	if cfg.SigningKey != "" {
		private, err = app.ReadKeyFile(cfg.SigningKey)
	}
	if err == nil {
		key.PublicKey = &private.PublicKey
	}
	return found, seen, key
}

// checkWritable tries the folder, or the nearest one above it that exists.
func checkWritable(folder string) error {
	file, err := os.CreateTemp(folder, ".yggate-doctor-")
	if parent := filepath.Dir(folder); errors.Is(err, fs.ErrNotExist) && parent != folder {
		return checkWritable(parent)
	}
	if err != nil {
		return err
	}
	return errors.Join(file.Close(), os.Remove(file.Name()))
}

func checkRedis(ctx context.Context, cfg *config.Config) (found finding.List) {
	redis, err := cache.NewRedis(cfg.Redis, "doctor", quiet, metrics.New())
	if err != nil {
		found.Fault("Correct the URL.", "%v", err)
		return found
	}
	defer redis.Close()
	if err := redis.Check(ctx); err != nil {
		found.Fault("Check that it is running and takes writes, and the host and password in the URL.", "%v", err)
	} else {
		found.OK("it takes writes")
	}
	return found
}
