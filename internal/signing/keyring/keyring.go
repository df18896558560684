// Package keyring keeps the gateway's signing key in the database, and replaces it.
//
// A planned replacement has three steps. First the next public key is published, so that games learn it. Then every
// replica switches to the next key, and the old private key is deleted. Finally the old public key stays published
// until everything that it signed has expired. An immediate replacement skips the first step and the last.
package keyring

import (
	"context"
	"crypto/rsa"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/store"
)

const (
	// AnnounceFor is how long the next key is published before it signs. The game fetches the keys every 24 hours.
	AnnounceFor = 25 * time.Hour
	// RetireFor is how long the old public key stays published. A chat certificate lasts 48 hours, and the game accepts
	// it for another 8.
	RetireFor = 56 * time.Hour
)

// Keys is the current signing key, and any replacement that is under way.
type Keys struct {
	Current *rsa.PrivateKey
	// Next is nil unless a replacement is planned. It becomes the current key at SwitchAt.
	Next     *rsa.PrivateKey
	SwitchAt time.Time
	Retired  []signing.RetiredKey
}

// schedule is the value of the setting store.KeySchedule.
type schedule struct {
	Next     []byte               `json:"next,omitempty"` // PKCS#8 DER
	SwitchAt time.Time            `json:"switch_at,omitzero"`
	Retired  []signing.RetiredKey `json:"retired,omitempty"`
}

func readSchedule(ctx context.Context, q store.Queries) (schedule, error) {
	var s schedule
	encoded, err := fault.Optional(q.Setting(ctx, store.KeySchedule))
	if err != nil || encoded == nil {
		return s, err
	}
	if err := json.Unmarshal(encoded, &s); err != nil {
		return s, fmt.Errorf("reading the setting %s: %w", store.KeySchedule, err)
	}
	s.Retired = slices.DeleteFunc(s.Retired, signing.RetiredKey.Expired)
	return s, nil
}

func (s schedule) save(ctx context.Context, tx *store.Tx) error {
	encoded, err := json.Marshal(s)
	if err != nil {
		return err
	}
	return tx.SaveSetting(ctx, store.KeySchedule, encoded)
}

// Read returns the stored keys. It fails with fault.NotFound if no server has created a key yet.
func Read(ctx context.Context, q store.Queries) (Keys, error) {
	s, err := readSchedule(ctx, q)
	if err != nil {
		return Keys{}, err
	}
	current, err := q.Setting(ctx, store.SigningKey)
	if err != nil {
		return Keys{}, err
	}
	keys := Keys{SwitchAt: s.SwitchAt, Retired: s.Retired}
	keys.Current, err = signing.ParsePrivateKey(current)
	if err != nil || s.Next == nil {
		return keys, err
	}
	keys.Next, err = signing.ParsePrivateKey(s.Next)
	return keys, err
}

// Due reports whether it is time to switch to the next key.
func (k Keys) Due() bool { return k.Next != nil && !time.Now().Before(k.SwitchAt) }

// ErrPlanned means that a replacement is already planned.
var ErrPlanned = errors.New("a replacement of the signing key is already planned")

// Plan publishes next, which is PKCS#8 DER, and makes it the signing key at switchAt. It fails with fault.NotFound if
// there is no key to replace.
func Plan(ctx context.Context, db *store.Store, next []byte, switchAt time.Time) error {
	key, err := signing.ParsePrivateKey(next)
	if err != nil {
		return err
	}
	return db.Write(ctx, func(tx *store.Tx) error {
		keys, err := Read(ctx, tx.Queries)
		if err != nil {
			return err
		}
		if keys.Next != nil {
			return ErrPlanned
		}
		if err := (schedule{Next: next, SwitchAt: switchAt, Retired: keys.Retired}).save(ctx, tx); err != nil {
			return err
		}
		return record(ctx, tx, i18n.New("history.key_planned", signing.PublicKeyOf(key).ID()))
	})
}

// ReplaceNow switches to a new signing key and a new key for Yggdrasil Connect, both PKCS#8 DER. It deletes every other
// key, including a planned key, because whoever obtained the current key may have those too.
func ReplaceNow(ctx context.Context, db *store.Store, signingKey, connectKey []byte) error {
	key, err := signing.ParsePrivateKey(signingKey)
	if err != nil {
		return err
	}
	return db.WriteAndErase(ctx, func(tx *store.Tx) error {
		if err := tx.DeleteKeys(ctx); err != nil {
			return err
		}
		if err := tx.SaveSetting(ctx, store.SigningKey, signingKey); err != nil {
			return err
		}
		if err := tx.SaveSetting(ctx, store.ConnectKey, connectKey); err != nil {
			return err
		}
		return record(ctx, tx, i18n.New("history.key_replaced_now", signing.PublicKeyOf(key).ID()))
	})
}

// switchIfDue makes the planned key the current key. It changes nothing if another replica has already done so.
func switchIfDue(ctx context.Context, db *store.Store) error {
	return db.WriteAndErase(ctx, func(tx *store.Tx) error {
		keys, err := Read(ctx, tx.Queries)
		if err != nil || !keys.Due() {
			return err
		}
		s, err := readSchedule(ctx, tx.Queries)
		if err != nil {
			return err
		}
		if err := tx.SaveSetting(ctx, store.SigningKey, s.Next); err != nil {
			return err
		}
		old := signing.RetiredKey{Key: signing.PublicKeyOf(keys.Current), Until: time.Now().Add(RetireFor)}
		if err := (schedule{Retired: append(s.Retired, old)}).save(ctx, tx); err != nil {
			return err
		}
		return record(ctx, tx, i18n.New("history.key_switched", signing.PublicKeyOf(keys.Next).ID()))
	})
}

func record(ctx context.Context, tx *store.Tx, detail i18n.Message) error {
	return tx.Record(ctx, store.ActionReplaceKey, profile.ID{}, detail)
}
