package store

import (
	"context"
	"errors"

	"github.com/yggate/yggate/internal/fault"
)

// Setting names a value that all processes must agree on.
type Setting string

// The settings.
const (
	SigningKey  Setting = "signing_key"  // PKCS#8 DER
	ConnectKey  Setting = "connect_key"  // PKCS#8 DER; signs the ID tokens of Yggdrasil Connect
	KeySchedule Setting = "key_schedule" // JSON; the next signing key and the retired public keys
	Served      Setting = "served"       // present once a server has run on the database
	RepairDue   Setting = "repair_due"   // present until the data of schema 2 has been repaired
	GatewayID   Setting = "gateway_id"   // lets this gateway recognise its own requests in a forwarding loop
)

// Setting returns a stored value.
func (q Queries) Setting(ctx context.Context, name Setting) ([]byte, error) {
	return one(ctx, q, scanValue[[]byte], `SELECT value FROM settings WHERE name = $1`, name)
}

// SaveSetting stores a value, replacing any other.
func (tx *Tx) SaveSetting(ctx context.Context, name Setting, value []byte) error {
	if name == SigningKey || name == ConnectKey || name == KeySchedule {
		tx.changed(TopicKeys, "")
	}
	return tx.exec(ctx, `INSERT INTO settings (name, value) VALUES ($1, $2)
		ON CONFLICT (name) DO UPDATE SET value = excluded.value`, name, value)
}

// DeleteSetting removes a value.
func (tx *Tx) DeleteSetting(ctx context.Context, name Setting) error {
	return tx.exec(ctx, `DELETE FROM settings WHERE name = $1`, name)
}

// GetOrCreate returns a stored value. If there is none, it first stores the result of create. Processes that call
// it at the same time all get the value that was stored first.
func (s *Store) GetOrCreate(ctx context.Context, name Setting, create func() ([]byte, error)) ([]byte, error) {
	value, err := s.Setting(ctx, name)
	if !errors.Is(err, fault.NotFound) {
		return value, err
	}
	value, err = create()
	if err != nil {
		return nil, err
	}
	err = s.Write(ctx, func(tx *Tx) error {
		return tx.exec(ctx, `INSERT INTO settings (name, value) VALUES ($1, $2) ON CONFLICT (name) DO NOTHING`, name, value)
	})
	if err != nil {
		return nil, err
	}
	return s.Setting(ctx, name)
}
