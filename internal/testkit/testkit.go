// Package testkit starts the parts that tests talk to, on loopback: a gateway in the test's process (StartGateway), the
// real binary (StartProcess), and stand-ins for upstreams, Microsoft and MineSkin. It also has assertions and an HTTP
// client. With -short, a test that needs the binary or another program is skipped.
package testkit

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"sync"
	"testing"

	"github.com/yggate/yggate/internal/testkit/host"
)

// Must fails the test on an error.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// ErrorOf drops a result that the test does not need.
func ErrorOf[T any](_ T, err error) error { return err }

// Equal fails the test unless got is want.
func Equal[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("%s = %+v, want %+v", what, got, want)
	}
}

// Eventually waits for a condition, and fails the test after 30 seconds.
func Eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	host.Eventually(t, what, holds)
}

// Program returns the path of a program. If it is missing, the test is skipped, or fails with CI=true. Under -short the
// test is always skipped.
func Program(t testing.TB, name, install string) string {
	t.Helper()
	return host.Program(t, name, install)
}

// PNG returns an image of one shade of grey.
func PNG(width, height int, shade uint8) []byte {
	canvas := image.NewNRGBA(image.Rect(0, 0, width, height))
	draw.Draw(canvas, canvas.Bounds(), image.NewUniform(color.Gray{Y: shade}), image.Point{}, draw.Src)
	var file bytes.Buffer
	if err := png.Encode(&file, canvas); err != nil {
		panic(err)
	}
	return file.Bytes()
}

// Buffer collects output that is written while a test reads it.
type Buffer struct {
	mu      sync.Mutex
	content bytes.Buffer
}

func (b *Buffer) Write(data []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.content.Write(data)
}

func (b *Buffer) String() string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.content.String()
}
