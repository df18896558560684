package store

import (
	"context"
	"slices"
	"time"

	"github.com/yggate/yggate/internal/config"
)

const (
	// keepChanges is how long the change log is kept. A process that falls further behind clears its caches.
	keepChanges = time.Hour
	// keepUnusedImages keeps a replaced image for a while, because clients may still request it for a player who is
	// online.
	keepUnusedImages = 6 * time.Hour
	keepChatKeys     = 48 * time.Hour
	keepResponses    = 30 * 24 * time.Hour
	// pruneBatch limits the rows that one transaction deletes, so that it holds the write lock only briefly.
	pruneBatch = 500
	// pruneTimeout ends a transaction that is stuck, because other writes are waiting for it.
	pruneTimeout = 30 * time.Second
)

// PruneTTLStore removes the expired entries of the TTLStore.
func (s *Store) PruneTTLStore(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, pruneTimeout)
	defer cancel()
	return s.nonDurable.exec(ctx, `DELETE FROM notes WHERE expires_at <= $1`, timeColumn(time.Now()))
}

// Prune removes the data that has expired at the time now. Several replicas may call it at once.
func (s *Store) Prune(ctx context.Context, cfg *config.Config, now time.Time) error {
	ago := func(age time.Duration) timeColumn { return timeColumn(now.Add(-age)) }
	rules := []pruneRule{
		{"tokens", "digest", "issued_at <= $1", ago(cfg.Accounts.TokenExpiresAfter), TopicToken},
		{"passes", "digest", "expires_at <> 0 AND expires_at <= $1", ago(0), ""},
		{"chat_keys", "profile_id", "issued_at <= $1", ago(keepChatKeys), ""},
		{"responses", "profile_id", "signed_at <= $1", ago(keepResponses), ""},
	}
	if cfg.AuditRetention > 0 {
		rules = append(rules, pruneRule{"audit", "id", "made_at <= $1", ago(cfg.AuditRetention), ""})
	}
	for _, rule := range rules {
		if err := s.pruneBy(ctx, rule); err != nil {
			return err
		}
	}
	if err := s.pruneImages(ctx, ago(keepUnusedImages)); err != nil {
		return err
	}
	return s.pruneInTransaction(ctx, func(ctx context.Context, tx *Tx) error {
		err := tx.exec(ctx, `UPDATE change_counter SET pruned = COALESCE((SELECT MAX(seq) FROM changes WHERE made_at <= $1), pruned)`,
			ago(keepChanges))
		if err != nil {
			return err
		}
		if err := tx.exec(ctx, `DELETE FROM changes WHERE seq <= (SELECT pruned FROM change_counter)`); err != nil {
			return err
		}
		return tx.pruneRefusals(ctx)
	})
}

func (s *Store) pruneInTransaction(ctx context.Context, remove func(context.Context, *Tx) error) error {
	ctx, cancel := context.WithTimeout(ctx, pruneTimeout)
	defer cancel()
	return s.Write(ctx, func(tx *Tx) error { return remove(ctx, tx) })
}

type pruneRule struct {
	table, key, condition string
	cutoff                timeColumn
	// cachedAs is the topic under which a row may be cached, if any.
	cachedAs Topic
}

func (s *Store) pruneBy(ctx context.Context, rule pruneRule) (err error) {
	for removed := pruneBatch; removed == pruneBatch && err == nil; {
		err = s.pruneInTransaction(ctx, func(ctx context.Context, tx *Tx) error {
			keys, err := all(ctx, tx.Queries, scanValue[string], `DELETE FROM `+rule.table+` WHERE `+rule.key+` IN
				(SELECT `+rule.key+` FROM `+rule.table+` WHERE `+rule.condition+` LIMIT $2) RETURNING `+rule.key, rule.cutoff, pruneBatch)
			removed = len(keys)
			if rule.cachedAs != "" {
				for _, key := range keys {
					tx.changed(rule.cachedAs, key)
				}
			}
			return err
		})
	}
	return err
}

// pruneImages deletes old images that no profile uses. It searches without the write lock. An image that comes
// into use during the search gets a new used_at, so it is not deleted.
func (s *Store) pruneImages(ctx context.Context, cutoff timeColumn) error {
	unused, err := all(ctx, s.Queries, scanValue[string], `SELECT hash FROM images WHERE used_at <= $1
		EXCEPT SELECT skin FROM profiles WHERE skin <> '' EXCEPT SELECT cape FROM profiles WHERE cape <> ''
		EXCEPT SELECT elytra FROM profiles WHERE elytra <> ''
		EXCEPT SELECT skin_mirror FROM identities WHERE skin_mirror <> '' EXCEPT SELECT cape_mirror FROM identities WHERE cape_mirror <> ''
		EXCEPT SELECT elytra_mirror FROM identities WHERE elytra_mirror <> ''`, cutoff)
	if err != nil {
		return err
	}
	for batch := range slices.Chunk(unused, pruneBatch) {
		err := s.pruneInTransaction(ctx, func(ctx context.Context, tx *Tx) error {
			for _, hash := range batch {
				if err := tx.exec(ctx, `DELETE FROM images WHERE hash = $1 AND used_at <= $2`, hash, cutoff); err != nil {
					return err
				}
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}
