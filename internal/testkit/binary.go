package testkit

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/yggate/yggate/internal/testkit/host"
)

// binaryDir holds the built binary while Main runs.
var binaryDir string

// Main is the TestMain of a package that runs the real binary. It deletes the binary afterwards.
func Main(m *testing.M) {
	var err error
	binaryDir, err = os.MkdirTemp("", "yggate-test-")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(binaryDir)
	m.Run()
}

var buildBinary = sync.OnceValues(func() (string, error) {
	goMod, err := exec.Command("go", "env", "GOMOD").Output()
	if err != nil {
		return "", fmt.Errorf("go env: %w", err)
	}
	root := filepath.Dir(strings.TrimSpace(string(goMod)))
	// Go's test cache tracks only the files that a test imports or opens. List the sources, so that a change to them reruns
	// the test.
	for _, sources := range []string{"backends", "cache", "cmd", "gateway", "internal", "localauth"} {
		if err := filepath.WalkDir(filepath.Join(root, sources), func(_ string, _ fs.DirEntry, err error) error { return err }); err != nil {
			return "", err
		}
	}
	path := filepath.Join(binaryDir, "yggate")
	if runtime.GOOS == "windows" {
		path += ".exe"
	}
	build := exec.Command("go", "build", "-buildvcs=false", "-race=false", "-ldflags=-w", "-o", path, "./cmd/yggate")
	build.Dir, build.Env = root, append(os.Environ(), "CGO_ENABLED=0")
	if output, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("go build: %w\n%s", err, output)
	}
	return path, nil
})

// Binary returns the path of yggate, which is built on the first call. Under -short it skips the test.
func Binary(t testing.TB) string {
	t.Helper()
	host.SkipIfShort(t, "a built yggate binary")
	if binaryDir == "" {
		t.Fatal("this package needs: func TestMain(m *testing.M) { testkit.Main(m) }")
	}
	path, err := buildBinary()
	Must(t, err)
	return path
}

// Command prepares a run of yggate in an empty folder, without the developer's
// YGGATE_ variables. It is killed when the test ends.
func Command(t testing.TB, args ...string) *exec.Cmd {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), Binary(t), args...)
	cmd.Dir = t.TempDir()
	for _, variable := range os.Environ() {
		if !strings.HasPrefix(variable, "YGGATE_") {
			cmd.Env = append(cmd.Env, variable)
		}
	}
	return cmd
}

// Child is a program running in the background.
type Child struct {
	t      testing.TB
	cmd    *exec.Cmd
	exited chan struct{}
	// Logs holds its standard output and standard error.
	Logs *Buffer
}

// StartChild runs cmd until the test ends.
func StartChild(t testing.TB, cmd *exec.Cmd) *Child {
	t.Helper()
	c := &Child{t: t, cmd: cmd, exited: make(chan struct{}), Logs: &Buffer{}}
	cmd.Stdout, cmd.Stderr = c.Logs, c.Logs
	host.DieWithParent(cmd)
	Must(t, cmd.Start())
	go func() {
		defer close(c.exited)
		_ = cmd.Wait() // the outcome is in ProcessState
	}()
	t.Cleanup(func() {
		c.Kill()
		if logs := c.Logs.String(); t.Failed() {
			t.Logf("the end of the output of %s:\n%s", cmd, logs[max(len(logs)-4000, 0):])
		}
	})
	return c
}

// PID returns the process ID.
func (c *Child) PID() int { return c.cmd.Process.Pid }

// Signal sends a signal, and does not wait.
func (c *Child) Signal(signal os.Signal) {
	c.t.Helper()
	Must(c.t, c.cmd.Process.Signal(signal))
}

// Kill sends SIGKILL, and returns when the process has exited.
func (c *Child) Kill() {
	_ = c.cmd.Process.Kill() // it may have exited already
	<-c.exited
}

// Exited reports whether the process is gone.
func (c *Child) Exited() bool {
	select {
	case <-c.exited:
		return true
	default:
		return false
	}
}

// Wait returns the exit status, which is -1 after death by a signal.
func (c *Child) Wait() int {
	c.t.Helper()
	Eventually(c.t, "the process exits", c.Exited)
	return c.cmd.ProcessState.ExitCode()
}

// Await is Eventually, but fails at once if the process exits.
func (c *Child) Await(what string, holds func() bool) {
	c.t.Helper()
	Eventually(c.t, what, func() bool {
		if c.Exited() {
			c.t.Fatalf("the process ended (%s) while waiting until %s", c.cmd.ProcessState, what)
		}
		return holds()
	})
}
