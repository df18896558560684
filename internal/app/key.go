package app

import (
	"context"
	"crypto/rsa"
	"fmt"
	"io"
	"os"

	"github.com/yggate/yggate/internal/signer"
	"github.com/yggate/yggate/internal/store"
)

const maxKeyFile = 64 << 10

// signingKey returns the key in the file signing_key, or else the stored one, which it makes at the first start.
func (a *App) signingKey(ctx context.Context) (*rsa.PrivateKey, error) {
	if path := a.Config.Load().SigningKey; path != "" {
		key, err := readKeyFile(path)
		if err != nil {
			return nil, fmt.Errorf("signing_key %s: %w", path, err)
		}
		return key, nil
	}
	der, err := a.Store.Agree(ctx, store.SigningKey, func() ([]byte, error) {
		a.Log.Info("making the signing key")
		return signer.GenerateKey()
	})
	if err != nil {
		return nil, err
	}
	return signer.ParsePrivateKey(der)
}

func readKeyFile(path string) (*rsa.PrivateKey, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxKeyFile))
	if err != nil {
		return nil, err
	}
	return signer.ParsePrivateKey(data)
}
