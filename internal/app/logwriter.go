package app

import (
	"bytes"
	"io"
	"log/slog"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/yggate/yggate/internal/metrics"
)

const (
	// logDelay lets the lines of a busy moment share one write.
	logDelay = 5 * time.Millisecond
	// maxPendingLog is how many bytes may wait for the log's reader. That is several thousand lines.
	maxPendingLog = 1 << 20
	// logFlushTimeout is how long a process that is exiting waits for the log's reader.
	logFlushTimeout = 2 * time.Second
)

// LogWriter writes the log in the background, so that no request waits for whoever reads it. A reader can stop for a long
// time: one click in a Windows console does that. LogWriter then drops new lines, and counts them.
type LogWriter struct {
	out io.Writer

	mu      sync.Mutex
	dropped prometheus.Counter
	pending []byte
	// unreported counts the dropped lines that no notice has mentioned yet.
	unreported int
	// idle is closed when the background writer has finished. It is nil if no writer is running.
	idle chan struct{}
	// onResume is called after lines were dropped, once the reader accepts output again.
	onResume func(dropped int)
}

// NewLogWriter writes to out. Call Flush before exiting.
func NewLogWriter(out io.Writer) *LogWriter {
	// Lines that are dropped before reportTo is called go to a counter that nobody reads.
	return &LogWriter{out: out, dropped: prometheus.NewCounter(prometheus.CounterOpts{Name: "unreported"})}
}

// Write queues one line. It never blocks or fails.
func (w *LogWriter) Write(line []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if len(w.pending)+len(line) > maxPendingLog {
		w.dropped.Inc()
		w.unreported++
		return len(line), nil
	}
	w.pending = append(w.pending, line...)
	if w.idle == nil {
		w.idle = make(chan struct{})
		time.AfterFunc(logDelay, w.writePending)
	}
	return len(line), nil
}

func (w *LogWriter) writePending() {
	for {
		w.mu.Lock()
		lines, unreported, dropped, onResume := w.pending, w.unreported, w.dropped, w.onResume
		w.pending, w.unreported = nil, 0
		if len(lines) == 0 {
			close(w.idle)
			w.idle = nil
			w.mu.Unlock()
			return
		}
		w.mu.Unlock()
		if _, err := w.out.Write(lines); err != nil {
			dropped.Add(float64(bytes.Count(lines, []byte("\n"))))
		}
		if unreported > 0 && onResume != nil {
			onResume(unreported)
		}
		time.Sleep(logDelay)
	}
}

// Flush waits until the queued lines are written, or until the reader has not taken them for two seconds.
func (w *LogWriter) Flush() {
	w.mu.Lock()
	idle := w.idle
	w.mu.Unlock()
	if idle == nil {
		return
	}
	select {
	case <-idle:
	case <-time.After(logFlushTimeout):
	}
}

// reportTo makes dropped lines show in the metrics, and in the log itself once it is read again.
func (w *LogWriter) reportTo(log *slog.Logger, m *metrics.Metrics) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.dropped = m.Load.DroppedLogLines
	w.onResume = func(dropped int) {
		log.Warn("log lines were dropped because the log was not being read", "lines", dropped)
	}
}
