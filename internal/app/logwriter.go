package app

import (
	"bufio"
	"io"
	"sync"
	"time"
)

const (
	logDelay  = 5 * time.Millisecond
	logBuffer = 64 << 10
)

// LogWriter gathers the lines of a busy moment into one write, which would otherwise
// be a system call under a lock for every login. A line waits at most logDelay.
type LogWriter struct {
	mu      sync.Mutex
	out     io.Writer
	pending *bufio.Writer
}

// NewLogWriter writes to out. Call Flush before exiting.
func NewLogWriter(out io.Writer) *LogWriter {
	return &LogWriter{out: out, pending: bufio.NewWriterSize(out, logBuffer)}
}

func (w *LogWriter) Write(line []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.pending.Buffered() == 0 {
		time.AfterFunc(logDelay, w.Flush)
	}
	return w.pending.Write(line)
}

// Flush writes what is waiting.
func (w *LogWriter) Flush() {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.pending.Flush() != nil {
		w.pending.Reset(w.out) // or one full disk would end the log for good
	}
}
