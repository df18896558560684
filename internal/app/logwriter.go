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

// LogWriter buffers log lines for up to 5 milliseconds and writes them together. Without it, every login would
// make a system call while holding the logger's lock.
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

// Flush writes the buffered lines.
func (w *LogWriter) Flush() {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.pending.Flush() != nil {
		// A bufio.Writer keeps its error, so without a reset one failed write would stop the log permanently.
		w.pending.Reset(w.out)
	}
}
