package store

import (
	"context"
	"crypto/rand"
	"sync"
	"time"
)

// Topic is a kind of cached data.
type Topic string

// The topics. Each comment gives the type of the Change's Subject.
const (
	TopicEverything Topic = "everything" // no subject; clear every cache
	TopicProfile    Topic = "profile"    // a profile.ID
	TopicName       Topic = "name"       // a profile.NameKey
	TopicIdentity   Topic = "identity"   // a profile.IdentityKey: its profile or allowlist entry has changed
	TopicToken      Topic = "token"      // a secret.Digest
	TopicBackend    Topic = "backend"    // a profile.Backend
	TopicKeys       Topic = "keys"       // no subject; a signing key has changed
)

// Change says that whatever is cached about one thing is out of date.
type Change struct {
	Topic   Topic
	Subject string
}

// A transaction with more than maxChanges changes clears all caches, which is cheaper than listing the changes.
const maxChanges = 1000

const pollTimeout = 2 * time.Second

var everything = Change{Topic: TopicEverything}

func (tx *Tx) changed(topic Topic, subject string) {
	if _, ok := tx.changes[everything]; ok {
		return
	}
	tx.changes[Change{topic, subject}] = struct{}{}
	if len(tx.changes) > maxChanges {
		tx.changes = map[Change]struct{}{everything: {}}
	}
}

func (tx *Tx) logChanges(ctx context.Context, origin string) error {
	for change := range tx.changes {
		err := tx.exec(ctx, `INSERT INTO changes (seq, topic, subject, origin, made_at)
		VALUES ((SELECT latest FROM change_counter), $1, $2, $3, $4)`,
			change.Topic, change.Subject, origin, timeColumn(time.Now()))
		if err != nil {
			return err
		}
	}
	return nil
}

// feed hands changes to this process's subscribers.
type feed struct {
	mu          sync.RWMutex
	subscribers []func(Change)
	// id marks this process's rows in the change log. Poll skips them, because Write has already published them.
	id string

	polling sync.Mutex
	cursor  int64
}

func (f *feed) origin() string {
	f.mu.RLock()
	defer f.mu.RUnlock()
	return f.id
}

func (f *feed) renewOrigin() {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.id = rand.Text()
}

func (f *feed) publish(change Change) {
	f.mu.RLock()
	defer f.mu.RUnlock()
	for _, notify := range f.subscribers {
		notify(change)
	}
}

func (s *Store) startFeed(ctx context.Context) (err error) {
	s.feed.renewOrigin()
	s.feed.cursor, err = one(ctx, s.Queries, scanValue[int64], `SELECT latest FROM change_counter`)
	return err
}

// Subscribe calls notify for each change. A change by this process is reported before Write returns, and a change
// by another process is reported from Poll. notify must not block.
func (s *Store) Subscribe(notify func(Change)) {
	s.feed.mu.Lock()
	defer s.feed.mu.Unlock()
	s.feed.subscribers = append(s.feed.subscribers, notify)
}

// Poll publishes what other processes have changed since the last call. If it fails, the Store is Down until a
// later call succeeds.
func (s *Store) Poll(ctx context.Context) error {
	limited, cancel := context.WithTimeout(ctx, pollTimeout)
	defer cancel()
	err := s.poll(limited)
	if ctx.Err() != nil {
		return err
	}
	if err != nil && s.pools.retire != nil {
		s.pools.retire() // After a failover, every open connection may be dead.
	}
	s.health.set(err == nil)
	return err
}

func (s *Store) poll(ctx context.Context) error {
	s.feed.polling.Lock()
	defer s.feed.polling.Unlock()
	var latest, pruned int64
	// A single statement reads the counter and the rows from the same snapshot.
	changes, err := all(ctx, Queries{db: s.pools.watcher}, func(row scanner) (c Change, err error) {
		err = row.Scan(&latest, &pruned, orZero(&c.Topic), orZero(&c.Subject))
		return c, err
	}, `SELECT latest, pruned, topic, subject FROM change_counter LEFT JOIN changes ON seq > $1 AND origin <> $2`,
		s.feed.cursor, s.feed.origin())
	if err != nil {
		return err
	}
	if pruned > s.feed.cursor || latest < s.feed.cursor {
		changes = []Change{everything} // Unread changes were pruned, or an older database was restored.
	}
	for _, change := range changes {
		if change.Topic != "" {
			s.feed.publish(change)
		}
	}
	s.feed.cursor = latest
	return nil
}
