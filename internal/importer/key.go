package importer

import (
	"context"
	"crypto/sha256"
	"crypto/x509"
	"fmt"

	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/store"
)

// adoptKey stores the source's signing key. It keeps the previous key under another setting name.
func (w *writer) adoptKey(ctx context.Context) error {
	if w.Key == nil {
		return nil
	}
	old, err := w.tx.Setting(ctx, store.SigningKey)
	if none, err := absent(err); err != nil {
		return err
	} else if !none {
		if current, err := signing.ParsePrivateKey(old); err == nil && current.Equal(w.Key) {
			return nil
		}
		if err := w.tx.SaveSetting(ctx, store.Setting(fmt.Sprintf("replaced_signing_key_%.4x", sha256.Sum256(old))), old); err != nil {
			return err
		}
	}
	der, err := x509.MarshalPKCS8PrivateKey(w.Key)
	if err != nil {
		return err
	}
	w.KeyAdopted = true
	return w.tx.SaveSetting(ctx, store.SigningKey, der)
}
