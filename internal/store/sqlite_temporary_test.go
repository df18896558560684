package store

import (
	"os"
	"os/exec"
	"runtime"
	"testing"
	"time"
)

// SQLite deletes a temporary file as soon as it has opened it, so the test watches the folder's modification time.
// The work runs in a child process, because SQLite reads its environment only once.
func TestSQLiteNeedsNoTemporaryFolder(t *testing.T) {
	if dataDir := os.Getenv("YGGATE_TEST_SORT_IN"); dataDir != "" {
		sortManyRows(t, dataDir)
		return
	}
	if runtime.GOOS == "windows" {
		t.Skip("SQLite ignores SQLITE_TMPDIR on Windows")
	}
	temporary, past := t.TempDir(), time.Now().Add(-time.Hour).Truncate(time.Second)
	if err := os.Chtimes(temporary, past, past); err != nil {
		t.Fatal(err)
	}
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), "YGGATE_TEST_SORT_IN="+t.TempDir(), "SQLITE_TMPDIR="+temporary)
	if output, err := child.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	info, err := os.Stat(temporary)
	if err != nil || !info.ModTime().Equal(past) {
		t.Errorf("SQLite wrote to the temporary folder (error: %v)", err)
	}
}

func sortManyRows(t *testing.T, dataDir string) {
	p, err := connectSQLite(dataDir)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = p.close() }()
	_, err = p.writer.ExecContext(t.Context(), `CREATE TABLE big AS
		WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 8000) SELECT randomblob(1000) AS b FROM n;
		CREATE INDEX big_b ON big (b)`)
	if err != nil {
		t.Fatal(err)
	}
}
