// Package importer imports players from other software, which is called the source. Each subpackage reads one kind of
// source into a Batch, without changing the source. Apply writes a Batch to the database.
package importer

import (
	"context"
	"crypto/rsa"
	"fmt"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/textfile"
)

// Source says where a Reader finds its data, and holds the options of the import.
type Source struct {
	Dir    string
	Config *config.Config
	// Backend is the value of --backend, or "".
	Backend profile.Backend
	// Backends has a client for each configured backend, in order of trust.
	Backends []backends.Backend
	// NoCheck assigns a game server's players to Backend without asking whether they are its players.
	NoCheck      bool
	OfflineUUIDs OfflineUUIDs
	// BackendsInUse lists the backends that have players in the database, even if they are no longer configured.
	BackendsInUse []profile.Backend
	// AdoptKey requests the source's signing key. Reading fails if the key is not available.
	AdoptKey bool
	Progress store.Progress
}

// OfflineUUIDs says what to do with the version 3 UUIDs in a game server's lists. The zero value means OfflineAsk.
type OfflineUUIDs string

// The values of --offline-uuids.
const (
	OfflineAsk  OfflineUUIDs = "ask"
	OfflinePin  OfflineUUIDs = "pin"
	OfflineSkip OfflineUUIDs = "skip"
)

// Reader reads one kind of source.
type Reader func(context.Context, Source) (*Batch, error)

// Batch is the data that was read from a source. If two entries conflict, the earlier entry is imported.
type Batch struct {
	Accounts  []Account
	Profiles  []Profile
	Allowlist []store.AllowlistEntry
	Key       *rsa.PrivateKey
	// Backends are the source's upstreams, in its order.
	Backends []config.Backend
	Skipped  []Skip
	// Notes are things that the operator should know or do.
	Notes []string
	// Advice is printed at the end of the report, where the operator will not miss it.
	Advice string
}

// Row names a place in the source, such as "players 17 (Steve)". It must not contain a secret.
type Row string

// Skip is something that was left out, and why.
type Skip struct {
	Row    Row
	Reason string
}

// Skip records that a row, or part of a row, is not imported.
func (b *Batch) Skip(row Row, format string, args ...any) {
	b.Skipped = append(b.Skipped, Skip{row, fmt.Sprintf(format, args...)})
}

// Note adds to Notes.
func (b *Batch) Note(format string, args ...any) {
	b.Notes = append(b.Notes, fmt.Sprintf(format, args...))
}

// Advise adds a line to Advice.
func (b *Batch) Advise(format string, args ...any) {
	if b.Advice != "" {
		b.Advice += "\n"
	}
	b.Advice += textfile.OneLine(fmt.Sprintf(format, args...))
}

// Account is an account in the source. Its ID must be the same on every run. An empty PasswordHash disables sign-in by
// password.
type Account struct {
	Row Row
	store.Account
	SSOIdentities []store.OutsideKey
	// LauncherPassword is "" if there is none.
	LauncherPassword secret.Password
}

// Profile is a profile in the source.
type Profile struct {
	Row Row
	profile.Ref
	// Account is the ID of one of the Batch's accounts, or zero.
	Account profile.ID
	// Identities log in as this profile. If there is no Account, this is the original profile of the first identity.
	Identities []Identity
	// Images are the file paths of the profile's textures.
	Images    [len(profile.Kinds)]string
	Slim      bool
	CreatedAt time.Time
}

// Identity is a player at a backend. Name is empty if the source does not know it.
type Identity struct {
	profile.IdentityKey
	Name profile.Name
}
