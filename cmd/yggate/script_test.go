package main

import (
	"context"
	"database/sql"
	"encoding/json"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

func TestMain(m *testing.M) { testkit.Main(m) }

// TestScripts runs each script in an empty folder with a clean environment, where there
// is no backend until the script calls upstream.
func TestScripts(t *testing.T) {
	binDir := filepath.Dir(testkit.Binary(t))
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Values[testKey{}] = env.T()
			env.Setenv("PATH", binDir+string(os.PathListSeparator)+env.Getenv("PATH"))
			return os.WriteFile(env.WorkDir+"/password", []byte(testkit.Password+"\n"), 0o600)
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"upstream":    command(1, upstream),
			"png":         command(3, writePNG),
			"bytes":       command(2, writeBytes),
			"sqlite":      command(2, runSQLite),
			"json":        command(1, checkJSON),
			"haspassword": command(2, hasPassword),
			"capture":     command(2, capture),
		},
	})
}

type testKey struct{}

func command(count int, run func(*testscript.TestScript, []string)) func(*testscript.TestScript, bool, []string) {
	return func(ts *testscript.TestScript, negated bool, args []string) {
		if negated || len(args) != count {
			ts.Fatalf("want %d arguments and no !", count)
		}
		run(ts, args)
	}
}

// upstream up|allowlist|down starts a stand-in and writes a config.yaml that calls it "site". One that is
// up knows Alex and Sam, whose UUIDs are $ALEX and $SAM.
func upstream(ts *testscript.TestScript, args []string) {
	site := testkit.StartUpstream(ts.Value(testKey{}).(testing.TB), "site", testkit.Standard)
	if args[0] == "down" {
		site.Override(testkit.Page(http.StatusBadGateway))
	}
	ts.Setenv("ALEX", site.Add("Alex").ID.String())
	ts.Setenv("SAM", site.Add("Sam").ID.String())
	settings := "backends:\n  - name: site\n    url: " + site.Root + "\n    timeout: 30s\n" +
		"    allowlist: " + strconv.FormatBool(args[0] == "allowlist") + "\n"
	ts.Check(os.WriteFile(ts.MkAbs("config.yaml"), []byte(settings), 0o600))
}

// png FILE WIDTH HEIGHT writes an image.
func writePNG(ts *testscript.TestScript, args []string) {
	width, err := strconv.Atoi(args[1])
	ts.Check(err)
	height, err := strconv.Atoi(args[2])
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), testkit.PNG(width, height, 100), 0o600))
}

// bytes FILE TEXT writes text with Go's escapes, for what an editor would not keep in a script.
func writeBytes(ts *testscript.TestScript, args []string) {
	data, err := strconv.Unquote(`"` + args[1] + `"`)
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(data), 0o600))
}

// sqlite FILE SCRIPT runs the statements of a file in a database, which it creates if need be.
func runSQLite(ts *testscript.TestScript, args []string) {
	db, err := sql.Open("sqlite", ts.MkAbs(args[0]))
	ts.Check(err)
	defer func() { ts.Check(db.Close()) }()
	_, err = db.ExecContext(context.Background(), ts.ReadFile(args[1]))
	ts.Check(err)
}

// json FILE checks that the file is one JSON value and nothing else.
func checkJSON(ts *testscript.TestScript, args []string) {
	if !json.Valid([]byte(ts.ReadFile(args[0]))) {
		ts.Fatalf("%s is not JSON", args[0])
	}
}

// haspassword LOGIN PASSWORD checks the hash in the default data folder.
func hasPassword(ts *testscript.TestScript, args []string) {
	ctx := context.Background()
	db, err := store.Open(ctx, &config.Config{DataDir: ts.MkAbs("data")}, metrics.New())
	ts.Check(err)
	defer func() { ts.Check(db.Close()) }()
	account, err := db.AccountByLogin(ctx, profile.Login(args[0]))
	ts.Check(err)
	if matches, _ := account.PasswordHash.Check(secret.Password(args[1])); !matches {
		ts.Fatalf("%s has another password", args[0])
	}
}

// capture NAME PATTERN sets a variable to the pattern's first group in the last standard output.
func capture(ts *testscript.TestScript, args []string) {
	match := regexp.MustCompile(args[1]).FindStringSubmatch(ts.ReadFile("stdout"))
	if len(match) < 2 {
		ts.Fatalf("no match for %s", args[1])
	}
	ts.Setenv(args[0], match[1])
}
