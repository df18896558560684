package app

import (
	"context"
	"crypto/rsa"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/help/frontpage"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/signing/keyring"
	"github.com/yggate/yggate/internal/store"
)

const maxKeyFile = 64 << 10

// signingKey returns the key in the file that signing_key names. Without that setting, it returns the key in the
// database, which it generates at the first start.
func (a *App) signingKey(ctx context.Context) (*rsa.PrivateKey, error) {
	if path := a.Config.Load().SigningKey; path != "" {
		return ReadKeyFile(path)
	}
	der, err := a.Store.GetOrCreate(ctx, store.SigningKey, func() ([]byte, error) {
		a.Log.Info("generating the signing key")
		return signing.GenerateKey()
	})
	if err != nil {
		return nil, err
	}
	return signing.ParsePrivateKey(der)
}

// keyUpdater returns a function that applies any replacement of the key to signer. A key file is read only at the start.
func (a *App) keyUpdater(signer *signing.Signer) func(context.Context) error {
	if a.Config.Load().SigningKey != "" {
		return func(context.Context) error { return nil }
	}
	return keyring.Follow(a.Store, signer, a.Log).Update
}

// ReadKeyFile reads the file that signing_key names.
func ReadKeyFile(path string) (*rsa.PrivateKey, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("signing_key: %w", err)
	}
	defer file.Close()
	var key *rsa.PrivateKey
	data, err := io.ReadAll(io.LimitReader(file, maxKeyFile))
	if err == nil {
		key, err = signing.ParsePrivateKey(data)
	}
	if err != nil {
		return nil, fmt.Errorf("signing_key: %s: %w", path, err)
	}
	return key, nil
}

// loadCertificate returns nil if TLS is off.
func loadCertificate(files config.TLS) (*tls.Certificate, error) {
	if files.CertFile == "" {
		return nil, nil
	}
	certificate, err := tls.LoadX509KeyPair(files.CertFile, files.KeyFile)
	if err != nil {
		return nil, fmt.Errorf("tls: %s and %s: %w", files.CertFile, files.KeyFile, err)
	}
	return &certificate, nil
}

// CheckFiles reads the keys, certificates and portal files that a configuration names.
func CheckFiles(cfg *config.Config) error {
	_, err := loadCertificate(cfg.TLS)
	_, portalErr := frontpage.Load(cfg.Portal)
	err = errors.Join(err, portalErr)
	if cfg.SigningKey != "" {
		_, keyErr := ReadKeyFile(cfg.SigningKey)
		err = errors.Join(keyErr, err)
	}
	return err
}
