// Package drasl reads the data of a Drasl server.
package drasl

import (
	"context"
	"crypto/rsa"
	"database/sql"
	"fmt"
	"path/filepath"

	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/signing"
)

const maxKeyMiB = 1

// Read imports from a folder that contains drasl.db, or a config.toml that says where drasl.db is.
func Read(ctx context.Context, source importer.Source) (*importer.Batch, error) {
	batch := &importer.Batch{}
	settings, err := readSettings(source.Dir, batch)
	if err != nil {
		return nil, err
	}
	if source.AdoptKey {
		if batch.Key, err = readKey(filepath.Join(settings.StateDirectory, "key.pkcs8")); err != nil {
			return nil, fmt.Errorf("--adopt-key: %w", err)
		}
	}
	err = importer.ReadSQLite(ctx, filepath.Join(settings.StateDirectory, databaseFile), func(tx *sql.Tx) error {
		return tables{tx, settings, batch, source.Progress}.read(ctx)
	})
	if err != nil {
		return nil, err
	}
	noteMissingProviders(batch, source.Config)
	addFallbacks(batch, source, settings.FallbackAPIServers)
	return batch, nil
}

func readKey(path string) (*rsa.PrivateKey, error) {
	data, err := importer.ReadLimited(path, maxKeyMiB)
	if err != nil {
		return nil, err
	}
	key, err := signing.ParsePrivateKey(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return key, nil
}
