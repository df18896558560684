// Package importer brings players in from other software. A subpackage reads each
// kind of source, changing nothing there, into a Batch. Apply writes a Batch.
package importer

import (
	"context"
	"crypto/rsa"
	"fmt"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// Source is where to read, and what a reader needs to know of this gateway.
type Source struct {
	Dir    string
	Config *config.Config
	// Backend is the value of --backend.
	Backend profile.Backend
	// ByName asks that backend.
	ByName       NameLookup
	OfflineUUIDs OfflineUUIDs
	// BackendsInUse are those that have players here, configured or not.
	BackendsInUse []profile.Backend
	// AdoptKey is whether the source's signing key is wanted. If it cannot be had, reading fails.
	AdoptKey bool
	Progress store.Progress
}

// NameLookup finds a player at a backend, or returns fault.NotFound.
type NameLookup func(context.Context, profile.Name) (profile.Ref, error)

// OfflineUUIDs is what becomes of the version-3 UUIDs in a game server's lists. The zero value asks.
type OfflineUUIDs string

// The values of --offline-uuids.
const (
	OfflineAsk  OfflineUUIDs = "ask"
	OfflinePin  OfflineUUIDs = "pin"
	OfflineSkip OfflineUUIDs = "skip"
)

// Reader reads one kind of source.
type Reader func(context.Context, Source) (*Batch, error)

// Batch is what a source holds. Of two entries that clash, the earlier wins.
type Batch struct {
	Accounts   []Account
	Profiles   []Profile
	Allowances []store.AllowlistEntry
	Key        *rsa.PrivateKey
	// Backends are the source's upstreams, in its order.
	Backends []config.Backend
	Skipped  []Skip
	// Notes are things that the operator should know or do.
	Notes []string
	// Advice ends the report, for what must not be missed among the rest.
	Advice string
}

// Row names a place in the source, such as "players 17 (Steve)". It holds no secret.
type Row string

// Skip is something that was left out, and why.
type Skip struct {
	Row    Row
	Reason string
}

// Skip notes that a row, or part of one, is left out.
func (b *Batch) Skip(row Row, format string, args ...any) {
	b.Skipped = append(b.Skipped, Skip{row, fmt.Sprintf(format, args...)})
}

// Note adds to Notes.
func (b *Batch) Note(format string, args ...any) {
	b.Notes = append(b.Notes, fmt.Sprintf(format, args...))
}

// Account is a source's account. Its ID must be the same on every run. An empty
// PasswordHash is a password that is disabled.
type Account struct {
	Row Row
	store.Account
	Outside []store.OutsideKey
	// LauncherPassword is "" if there is none.
	LauncherPassword secret.Password
}

// Profile is a source's player.
type Profile struct {
	Row Row
	profile.Ref
	// Account is the ID of one of the Batch's accounts, or zero.
	Account profile.ID
	// Identities log in as it. Without an Account, the first counts as having created it.
	Identities []Identity
	// Images are the paths of its textures.
	Images    [len(profile.Kinds)]string
	Slim      bool
	CreatedAt time.Time
}

// Identity is a player at a backend. Name is empty if the source does not know it.
type Identity struct {
	profile.IdentityKey
	Name profile.Name
}
