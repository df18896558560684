// Package profile defines the value types that the other packages share: profiles, identities at
// backends, names, UUIDs, bans, textures, and the reasons for refusing a login.
package profile

import (
	"crypto/md5"
	"crypto/sha1"
	"encoding/hex"
	"fmt"

	"github.com/google/uuid"

	"github.com/yggate/yggate/internal/fault"
)

// ID is a UUID, written as 32 hex digits. The zero value means "none".
type ID [16]byte

// ParseID reads a UUID with or without dashes, in either letter case.
func ParseID(text string) (ID, error) {
	if len(text) == 32 || len(text) == 36 {
		if id, err := uuid.Parse(text); err == nil {
			return ID(id), nil
		}
	}
	return ID{}, fault.New(fault.Invalid, "protocol.not_a_uuid", fmt.Sprintf("%.64s", text))
}

// RandomID returns a version-4 UUID.
func RandomID() ID { return ID(uuid.New()) }

// OfflineID returns the UUID that an offline-mode server gives to name.
func OfflineID(name Name) ID {
	id := ID(md5.Sum([]byte("OfflinePlayer:" + name)))
	id[6] = id[6]&0x0f | 0x30
	id[8] = id[8]&0x3f | 0x80
	return id
}

// MayBeOffline reports whether id has the version that OfflineID gives.
func (id ID) MayBeOffline() bool { return uuid.UUID(id).Version() == 3 }

// derivedNamespace is part of every derived UUID, so it can never change.
var derivedNamespace = uuid.MustParse("b1f6a2de-6c0b-4d55-9a47-79676761746e")

// DerivedID returns the version-5 UUID of an identity that cannot keep its own.
// attempt is 0 unless earlier results are taken. The last four bytes are a
// checksum of the rest, so that a backend that claims a UUID meant for another
// backend's player is noticed.
func DerivedID(who IdentityKey, attempt int) ID {
	id := ID(uuid.NewSHA1(derivedNamespace, fmt.Appendf(nil, "%s:%d", who, attempt)))
	sum := id.checksum()
	copy(id[12:], sum[:])
	return id
}

// IsDerived reports whether id came from DerivedID.
func (id ID) IsDerived() bool {
	return uuid.UUID(id).Version() == 5 && id.checksum() == [4]byte(id[12:])
}

// IsBedrock reports whether id has the form that Floodgate gives to Bedrock players, which no backend issues.
func (id ID) IsBedrock() bool { return [8]byte(id[:8]) == [8]byte{} }

func (id ID) checksum() [4]byte {
	sum := sha1.Sum(id[:12])
	return [4]byte(sum[:4])
}

// IsZero reports whether id is "none".
func (id ID) IsZero() bool { return id == ID{} }

func (id ID) String() string { return hex.EncodeToString(id[:]) }

// Dashed returns the 36-character form.
func (id ID) Dashed() string { return uuid.UUID(id).String() }

// MarshalText writes the form without dashes, which every client accepts.
func (id ID) MarshalText() ([]byte, error) { return hex.AppendEncode(nil, id[:]), nil }

// UnmarshalText accepts what ParseID does.
func (id *ID) UnmarshalText(text []byte) (err error) {
	*id, err = ParseID(string(text))
	return err
}
