// Package host finds programs and ports for tests, and waits for conditions.
// It imports nothing of the product, so that any package's tests can use it.
package host

import (
	"fmt"
	"math/rand/v2"
	"net"
	"os"
	"os/exec"
	"sync"
	"testing"
	"time"
)

// Eventually waits for a condition, and fails the test after 30 seconds. The limit is long so that a slow machine
// passes.
func Eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	deadline := time.Now().Add(30 * time.Second)
	// Most conditions hold almost at once, so the first pauses are short.
	for pause := time.Millisecond; !holds(); pause = min(2*pause, 20*time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting until %s", what)
		}
		time.Sleep(pause)
	}
}

// SkipIfShort skips the test under -short, which runs only the tests that need no other program.
// The argument names what the test needs.
func SkipIfShort(t testing.TB, needed string) {
	t.Helper()
	if testing.Short() {
		t.Skipf("skipped with -short, because the test needs %s", needed)
	}
}

// Missing skips a test whose program is not installed. With CI=true it fails the test instead, except under -short.
func Missing(t testing.TB, what, install string) {
	t.Helper()
	SkipIfShort(t, what)
	if os.Getenv("CI") == "true" {
		t.Fatalf("%s is missing: %s", what, install)
	}
	t.Skipf("%s is missing: %s", what, install)
}

// Program returns the path of a program, or calls Missing. Under -short it always skips the test.
func Program(t testing.TB, name, install string) string {
	t.Helper()
	SkipIfShort(t, name)
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, name, install)
	}
	return path
}

var chosenAddresses sync.Map

// StableAddress returns a free loopback address. Its port is below the kernel's ephemeral range, so that no other socket
// takes the port while a server restarts.
func StableAddress(t testing.TB) string {
	t.Helper()
	for range 100 {
		address := fmt.Sprintf("127.0.0.1:%d", 10000+rand.IntN(22000))
		if _, taken := chosenAddresses.LoadOrStore(address, true); taken {
			continue
		}
		if listener, err := net.Listen("tcp", address); err == nil {
			if err := listener.Close(); err != nil {
				t.Fatal(err)
			}
			return address
		}
	}
	t.Fatal("found no free loopback port")
	return ""
}
