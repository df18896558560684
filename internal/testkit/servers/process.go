// Package servers starts real PostgreSQL, MariaDB, Redis, Pebble and nginx servers on loopback, each for one test. With
// -short, the test is skipped instead. The package imports nothing of the product, so that any package's tests can use it. A
// server's methods must be called from the test's own goroutine.
package servers

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/testkit/host"
)

const loopback = "127.0.0.1"

// process is one run of a server.
type process struct {
	t      testing.TB
	cmd    *exec.Cmd
	log    string
	exited chan struct{}
	resume func() // set while frozen
}

// start runs cmd and waits until answers returns nil. The caller must end the process.
func (p *process) start(cmd *exec.Cmd, answers func(context.Context) error) {
	p.t.Helper()
	if p.running() {
		p.t.Fatalf("%s is already running", cmd.Path)
	}
	p.log = filepath.Join(cmd.Dir, "server.log")
	log, err := os.Create(p.log)
	must(p.t, err)
	defer log.Close()
	cmd.Stdout, cmd.Stderr = log, log
	host.DieWithParent(cmd)

	started, exited := make(chan error), make(chan struct{})
	go func() {
		// The parent-death signal follows the thread that forked, so keep that thread.
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		defer close(exited)
		err := cmd.Start()
		started <- err
		if err == nil {
			_ = cmd.Wait() // being killed is the usual end
		}
	}()
	must(p.t, <-started)
	p.cmd, p.exited = cmd, exited
	p.await("it answers", answers)
}

// await polls until check returns nil, and shows the server's log if it never does.
func (p *process) await(what string, check func(context.Context) error) {
	p.t.Helper()
	err := errors.New("not checked")
	defer func() {
		if err != nil {
			log, _ := os.ReadFile(p.log)
			p.t.Logf("last error: %v\nserver log:\n%s", err, log)
		}
	}()
	host.Eventually(p.t, what+" ("+p.cmd.Path+")", func() bool {
		if !p.running() {
			p.t.Fatalf("%s ended: %v", p.cmd.Path, p.cmd.ProcessState)
		}
		ctx, cancel := context.WithTimeout(context.Background(), 5*time.Second)
		defer cancel()
		err = check(ctx)
		return err == nil
	})
}

func (p *process) running() bool {
	select {
	case <-p.exited:
		return false
	default:
		return p.cmd != nil
	}
}

// end sends the signal, if the server runs, and waits for it to exit.
func (p *process) end(signal syscall.Signal) {
	p.t.Helper()
	if p.running() && p.cmd.Process.Signal(signal) != nil {
		_ = p.cmd.Process.Kill() // Windows has no other signal
	}
	p.Thaw()
	host.Eventually(p.t, "the server exits", func() bool { return !p.running() })
}

// Freeze suspends the server and its children: connections stay open and nothing answers.
func (p *process) Freeze() {
	p.t.Helper()
	if p.resume != nil {
		return
	}
	if !p.running() {
		p.t.Fatal("cannot freeze a server that is not running")
	}
	pgrep := host.Program(p.t, "pgrep", "install procps")
	pid := strconv.Itoa(p.cmd.Process.Pid)

	// The shell resumes everything when its input closes, as it also does if the test
	// binary crashes. Children left suspended would never notice that their parent died.
	// The parent stops first, so that it forks no more.
	shell := exec.Command("sh", "-c", `trap '' INT HUP PIPE
kill -s STOP "$2"
children=$("$1" -P "$2")
for child in $children; do kill -s STOP "$child"; done
echo
read -r line
for each in $children "$2"; do kill -s CONT "$each"; done`, "sh", pgrep, pid)
	input, err := shell.StdinPipe()
	must(p.t, err)
	output, err := shell.StdoutPipe()
	must(p.t, err)
	must(p.t, shell.Start())
	p.resume = func() {
		_ = input.Close()
		_ = shell.Wait() // it fails if the server was killed meanwhile
	}
	_, err = output.Read(make([]byte, 1))
	must(p.t, err)
}

// Thaw undoes Freeze.
func (p *process) Thaw() {
	if p.resume != nil {
		p.resume()
		p.resume = nil
	}
}

func portOf(address string) string {
	return strings.TrimPrefix(address, loopback+":")
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
