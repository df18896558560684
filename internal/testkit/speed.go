package testkit

import (
	"context"
	"flag"
	"os"
	"strconv"
	"sync"
	"testing"

	"github.com/yggate/yggate/internal/account/password"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/store"
)

// This file keeps the tests quick. The built binary, which StartProcess runs, is not affected by it.

// UseRealPasswordCost undoes the cheap password hashes that importing testkit turns on. Call it from the TestMain of a
// package that tests what a hash costs.
var UseRealPasswordCost = password.WeakenForTests()

// RunInParallel changes the default of -parallel, which is the number of processors. Call it from the TestMain of a package
// whose tests mostly wait.
func RunInParallel(tests int) {
	if err := flag.Set("test.parallel", strconv.Itoa(tests)); err != nil {
		panic(err)
	}
}

// emptyDatabase returns the content of a SQLite file that has the current schema and no data.
var emptyDatabase = sync.OnceValues(func() ([]byte, error) {
	dir, err := os.MkdirTemp("", "yggate-test-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	db, err := store.Open(context.Background(), &config.Config{DataDir: dir}, metrics.New())
	if err != nil {
		return nil, err
	}
	if err := db.Close(); err != nil {
		return nil, err
	}
	return os.ReadFile(store.SQLitePath(dir))
})

// migratedDataDir returns a new data_dir, in which a gateway need not run the migrations again.
func migratedDataDir(t testing.TB) string {
	content, err := emptyDatabase()
	Must(t, err)
	dir := t.TempDir()
	Must(t, os.WriteFile(store.SQLitePath(dir), content, 0o600))
	return dir
}
