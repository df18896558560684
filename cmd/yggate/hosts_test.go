package main

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/testkit"
)

func TestALineInGBKIsRefusedForItsEncoding(t *testing.T) {
	input := strings.NewReader("profile ban Steve --reason \xc6\xc6\xbb\xb5\r\nprofile ban Steve --reason 破坏\r\n")
	_, err := readLine(input)
	testkit.Equal(t, "the error names the encoding", errors.Is(err, errNotUTF8), true)
	next, err := readLine(input)
	testkit.Must(t, err)
	testkit.Equal(t, "the next line", next, "profile ban Steve --reason 破坏")
}

func TestTemporaryFilesFallBackToTheDataFolder(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows does not use TMPDIR")
	}
	system, data := t.TempDir(), t.TempDir()
	missing := filepath.Join(system, "missing")
	for _, test := range []struct{ system, data, want string }{
		{system, data, system},
		{missing, data, data},
		{missing, filepath.Join(data, "not-created-yet"), data},
	} {
		t.Setenv("TMPDIR", test.system)
		ensureTemporaryFolder(test.data)
		testkit.Equal(t, "the temporary folder", os.TempDir(), test.want)
	}
	left, err := os.ReadDir(data)
	testkit.Must(t, err)
	testkit.Equal(t, "files left in the data folder", len(left), 0)
}
