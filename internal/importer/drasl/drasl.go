// Package drasl reads the data of a Drasl server.
package drasl

import (
	"context"
	"crypto/rsa"
	"fmt"
	"os"
	"path/filepath"

	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/signer"
)

const maxKeyMiB = 1

// Read takes a folder that holds drasl.db, or a config.toml that says where that is.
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
	scratch, err := os.MkdirTemp("", "yggate-import-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	path := filepath.Join(settings.StateDirectory, databaseFile)
	db, err := openCopy(path, scratch)
	if err != nil {
		return nil, err
	}
	defer db.Close()
	if err := (tables{db, settings, batch, source.Progress}).read(ctx); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	addFallbacks(batch, source.Config, settings.FallbackAPIServers)
	return batch, nil
}

func readKey(path string) (*rsa.PrivateKey, error) {
	data, err := importer.ReadLimited(path, maxKeyMiB)
	if err != nil {
		return nil, err
	}
	key, err := signer.ParsePrivateKey(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return key, nil
}
