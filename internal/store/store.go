// Package store is the database, and the only package that knows SQL.
//
// Reads are methods of Queries. Writes are methods of Tx, run one at a time by
// Store.Write; each notes what it changed, and every process that shares the
// database hears of it through Subscribe. A missing row is fault.NotFound.
package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
)

// Store is an open database. It is safe for concurrent use.
type Store struct {
	Queries
	readers, writers *sql.DB
	feed             feed
}

// Open connects to the database in dataDir and brings its schema up to date.
func Open(ctx context.Context, dataDir string) (*Store, error) {
	readers, writers, err := openSQLite(ctx, dataDir)
	if err != nil {
		return nil, err
	}
	s := &Store{Queries: Queries{readers}, readers: readers, writers: writers}
	if err := s.startFeed(ctx); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// Close releases the connections.
func (s *Store) Close() error { return errors.Join(s.readers.Close(), s.writers.Close()) }

// Tx is a write transaction. No other runs at the same time, in any process, so
// what it reads stays true until it ends.
type Tx struct {
	Queries
	changes map[Change]struct{}
}

// Write runs change in a transaction, which is durable when Write returns nil.
// An error from change undoes everything and is returned as it is.
func (s *Store) Write(ctx context.Context, change func(*Tx) error) error {
	raw, err := s.writers.BeginTx(ctx, nil)
	if err != nil {
		return failed(err)
	}
	defer func() { _ = raw.Rollback() }() // does nothing after a commit
	tx := &Tx{Queries: Queries{raw}, changes: map[Change]struct{}{}}
	seq, err := one(ctx, tx.Queries, scanValue[int64], `UPDATE change_counter SET latest = latest + 1 RETURNING latest`)
	if err != nil {
		return err
	}
	if err := change(tx); err != nil {
		return err
	}
	if err := tx.logChanges(ctx, seq, s.feed.origin()); err != nil {
		return err
	}
	err = raw.Commit()
	if err != nil {
		// It may have landed all the same, so treat it as another process's.
		s.feed.renewOrigin()
	}
	for change := range tx.changes {
		s.feed.publish(change)
	}
	return failed(err)
}

func failed(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("database: %w", err)
}
