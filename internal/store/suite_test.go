package store

import (
	"errors"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/testkit/servers"
)

// databases makes new, empty databases of one kind.
type databases func(*testing.T) *config.Config

var suite = []func(*testing.T, databases){
	roundTrip, listings, bansInForce, missingRows, uniqueness, rollback, profileWrites, tokenWrites, otherWrites,
	ttlStoreOperations, portalQueries, offlineIDsOfOldNames,
	newcomers, newcomersShareTransactions, renewals, changeFeed, startTogether, newerSchema, pruneByAge, pruneInBulk,
	backupAndRestore, backupDuringWrites, restoreRefusals,
	schema1Backup, schema1Dump, schema2Backup, schema2Dump, schema6Backup, schema6Dump,
}

func sqlite(t *testing.T) *config.Config { return &config.Config{DataDir: t.TempDir()} }

func TestSQLite(t *testing.T) {
	t.Parallel()
	runSuite(t, sqlite)
}

func TestPostgres(t *testing.T) {
	t.Parallel()
	server := servers.StartPostgres(t)
	postgres := func(*testing.T) *config.Config { return &config.Config{Database: config.Secret(server.NewDatabase())} }
	runSuite(t, postgres)
	t.Run("fromSQLite", func(t *testing.T) { move(t, sqlite, postgres) })
	t.Run("toSQLite", func(t *testing.T) { move(t, postgres, sqlite) })
	// The server belongs to this goroutine, so these are not subtests.
	passwordStaysSecret(t, server)
	outage(t, withSample(t, postgres(t)), server.Stop, server.Start)
	outage(t, withSample(t, postgres(t)), server.Freeze, server.Thaw)
}

func runSuite(t *testing.T, fresh databases) {
	for _, test := range suite {
		name := runtime.FuncForPC(reflect.ValueOf(test).Pointer()).Name()
		t.Run(name[strings.LastIndex(name, ".")+1:], func(t *testing.T) { test(t, fresh) })
	}
}

func open(t *testing.T, cfg *config.Config) *Store {
	t.Helper()
	s, err := Open(t.Context(), cfg, metrics.New())
	must(t, err)
	t.Cleanup(func() { must(t, s.Close()) })
	return s
}

func write(t *testing.T, s *Store, change func(*Tx) error) {
	t.Helper()
	must(t, s.Write(t.Context(), change))
}

// execute runs SQL that the Store has no method for.
func execute(t *testing.T, s *Store, statement string, args ...any) {
	t.Helper()
	_, err := s.pools.writer.ExecContext(t.Context(), statement, args...)
	must(t, err)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func refused(t *testing.T, err error, message string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), message) {
		t.Fatalf("got the error %v, want one that says %q", err, message)
	}
}

func equal[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+.300v\nwant %+.300v", got, want)
	}
}

// result is what a query returned.
type result[T any] struct {
	value T
	err   error
}

func got[T any](value T, err error) result[T] { return result[T]{value, err} }

func (r result[T]) ok(t *testing.T) T {
	t.Helper()
	must(t, r.err)
	return r.value
}

func (r result[T]) is(t *testing.T, want T) {
	t.Helper()
	equal(t, r.ok(t), want)
}

func (r result[T]) missing(t *testing.T) {
	t.Helper()
	if !errors.Is(r.err, fault.NotFound) {
		t.Errorf("got %+.300v and the error %v, want NotFound", r.value, r.err)
	}
}
