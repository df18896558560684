package store

import (
	"context"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

// The public packages expose these methods through their fields, so the released names stay.
// The product does not call them.

// Deprecated: Use SkinJob.
func (q Queries) SkinWish(ctx context.Context, id profile.ID) (SkinJob, error) {
	return q.SkinJob(ctx, id)
}

// Deprecated: Use NextSkinJob.
func (q Queries) NextSkinWish(ctx context.Context, now time.Time) (SkinJob, error) {
	return q.NextSkinJob(ctx, now)
}

// Deprecated: Use CountSkinJobs.
func (q Queries) CountSkinWishes(ctx context.Context) (int, error) {
	return q.CountSkinJobs(ctx)
}

// Deprecated: Use SaveSkinJob.
func (tx *Tx) SaveSkinWish(ctx context.Context, w SkinJob) error {
	return tx.SaveSkinJob(ctx, w)
}

// Deprecated: Use QueueLease.
func (q Queries) SkinTurn(ctx context.Context) (QueueLease, error) {
	return q.QueueLease(ctx)
}

// Deprecated: Use SaveQueueLease.
func (tx *Tx) SaveSkinTurn(ctx context.Context, t QueueLease) error {
	return tx.SaveQueueLease(ctx, t)
}

// Deprecated: Use StoredSecret.
func (q Queries) Pass(ctx context.Context, kind SecretKind, digest secret.Digest) (StoredSecret, error) {
	return q.StoredSecret(ctx, kind, digest)
}

// Deprecated: Use StoredSecrets.
func (q Queries) Passes(ctx context.Context, kind SecretKind, page Page) ([]StoredSecret, error) {
	return q.StoredSecrets(ctx, kind, page)
}

// Deprecated: Use StoredSecretsOf.
func (q Queries) PassesOf(ctx context.Context, account profile.ID, kind SecretKind) ([]StoredSecret, error) {
	return q.StoredSecretsOf(ctx, account, kind)
}

// Deprecated: Use AddSecret.
func (tx *Tx) AddPass(ctx context.Context, digest secret.Digest, p StoredSecret) error {
	return tx.AddSecret(ctx, digest, p)
}

// Deprecated: Use DeleteSecret.
func (tx *Tx) DeletePass(ctx context.Context, kind SecretKind, id SecretID) error {
	return tx.DeleteSecret(ctx, kind, id)
}

// Deprecated: Use IssueSecret.
func (tx *Tx) IssuePass(ctx context.Context, digest secret.Digest, p StoredSecret, about string) error {
	return tx.IssueSecret(ctx, digest, p, about)
}

// Deprecated: Use RevokeSecret.
func (tx *Tx) RevokePass(ctx context.Context, kind SecretKind, id SecretID) error {
	return tx.RevokeSecret(ctx, kind, id)
}

// Deprecated: Use DeleteSecretsOf.
func (tx *Tx) DeletePassesOf(ctx context.Context, account profile.ID) error {
	return tx.DeleteSecretsOf(ctx, account)
}

// Deprecated: Use AllowlistEntry.
func (q Queries) Allowance(ctx context.Context, who profile.IdentityKey) (AllowlistEntry, error) {
	return q.AllowlistEntry(ctx, who)
}

// Deprecated: Use AllowlistEntries.
func (q Queries) Allowances(ctx context.Context, page Page) ([]AllowlistEntry, error) {
	return q.AllowlistEntries(ctx, page)
}

// Deprecated: Use AllowlistEntriesNamed.
func (q Queries) AllowancesNamed(ctx context.Context, backend profile.Backend, name profile.Name) ([]AllowlistEntry, error) {
	return q.AllowlistEntriesNamed(ctx, backend, name)
}

// Deprecated: Use TTLStore.
func (s *Store) Notes() cache.Tier {
	return s.TTLStore()
}

// Deprecated: Use PruneTTLStore.
func (s *Store) PruneNotes(ctx context.Context) error {
	return s.PruneTTLStore(ctx)
}

// Deprecated: Use GetOrCreate.
func (s *Store) Agree(ctx context.Context, name Setting, create func() ([]byte, error)) ([]byte, error) {
	return s.GetOrCreate(ctx, name, create)
}

// Deprecated: Use SSOIdentity.
func (q Queries) OutsideIdentity(ctx context.Context, who OutsideKey) (SSOIdentity, error) {
	return q.SSOIdentity(ctx, who)
}

// Deprecated: Use SSOIdentitiesOf.
func (q Queries) OutsideIdentitiesOf(ctx context.Context, account profile.ID) ([]SSOIdentity, error) {
	return q.SSOIdentitiesOf(ctx, account)
}

// Deprecated: Use AttachSSO.
func (tx *Tx) AttachOutside(ctx context.Context, o SSOIdentity) (bool, error) {
	return tx.AttachSSO(ctx, o)
}

// Deprecated: Use DetachSSO.
func (tx *Tx) DetachOutside(ctx context.Context, who OutsideKey) error {
	return tx.DetachSSO(ctx, who)
}

// OutsideIdentity is the released name of SSOIdentity. Structs that embed it keep their field name.
type OutsideIdentity = SSOIdentity

// Deprecated: Use Record.
func (tx *Tx) Audit(ctx context.Context, action Action, subject profile.ID, detail string) error {
	return tx.Record(ctx, action, subject, i18n.Verbatim(detail))
}

// Deprecated: Use RecordAccountChange.
func (tx *Tx) AuditAccount(ctx context.Context, a Account, what string) error {
	return tx.RecordAccountChange(ctx, a, i18n.Verbatim(what))
}

// Deprecated: Use RegisteredAccount and SaveRegistrant.
func (tx *Tx) Sponsor(ctx context.Context, who profile.IdentityKey, account profile.ID) (bool, error) {
	registered, err := fault.Exists(tx.RegisteredAccount(ctx, who))
	if registered || err != nil {
		return false, err
	}
	return true, tx.SaveRegistrant(ctx, who, "", account)
}
