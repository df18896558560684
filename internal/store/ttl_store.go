package store

import (
	"context"
	"time"

	"github.com/yggate/yggate/cache"
)

// ttlStoreTimeout limits how long a login waits for a database that has hung before Poll notices the outage.
const ttlStoreTimeout = 1500 * time.Millisecond

// TTLStore returns a cache.Tier that keeps expiring entries in the notes table. Every replica sees a write
// immediately. Writes wait neither for the disk nor for the queue of Store.Write.
func (s *Store) TTLStore() cache.Tier {
	return ttlStore{read: s.Queries, write: s.nonDurable}
}

type ttlStore struct{ read, write Queries }

func (n ttlStore) Get(ctx context.Context, key cache.Key) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, ttlStoreTimeout)
	defer cancel()
	return one(ctx, n.read, scanValue[[]byte], `SELECT value FROM notes WHERE name = $1 AND expires_at > $2`, key, timeColumn(time.Now()))
}

// put inserts an entry with a tally of one, or updates an existing entry as onConflict allows. It returns the
// tally if it wrote a row.
func (n ttlStore) put(ctx context.Context, key cache.Key, value []byte, ttl time.Duration, onConflict string, more ...any) ([]int, error) {
	ctx, cancel := context.WithTimeout(ctx, ttlStoreTimeout)
	defer cancel()
	return all(ctx, n.write, scanValue[int], `INSERT INTO notes (name, value, tally, expires_at) VALUES ($1, $2, 1, $3)
		ON CONFLICT (name) DO UPDATE SET value = excluded.value, expires_at = excluded.expires_at `+onConflict+` RETURNING tally`,
		append([]any{key, append([]byte{}, value...), timeColumn(time.Now().Add(ttl))}, more...)...)
}

func (n ttlStore) Set(ctx context.Context, key cache.Key, value []byte, ttl time.Duration) error {
	_, err := n.put(ctx, key, value, ttl, "")
	return err
}

func (n ttlStore) Claim(ctx context.Context, key cache.Key, ttl time.Duration) (bool, error) {
	written, err := n.put(ctx, key, nil, ttl, `WHERE notes.expires_at <= $4`, timeColumn(time.Now()))
	return len(written) > 0, err
}

func (n ttlStore) Count(ctx context.Context, key cache.Key, ttl time.Duration) (int, error) {
	return first(n.put(ctx, key, nil, ttl, `, tally = CASE WHEN notes.expires_at > $4 THEN notes.tally + 1 ELSE 1 END`,
		timeColumn(time.Now())))
}

func (n ttlStore) Delete(ctx context.Context, key cache.Key) error {
	ctx, cancel := context.WithTimeout(ctx, ttlStoreTimeout)
	defer cancel()
	return n.write.exec(ctx, `DELETE FROM notes WHERE name = $1`, key)
}
