package app

import (
	"bufio"
	"io"
	"log/slog"
	"strconv"
	"strings"
	"testing"

	"github.com/prometheus/client_golang/prometheus/testutil"

	"github.com/yggate/yggate/internal/metrics"
)

func TestALogThatNobodyReadsDropsAndCountsLines(t *testing.T) {
	t.Parallel()
	reader, pipe := io.Pipe() // A write to the pipe blocks until it is read.
	writer, m := NewLogWriter(pipe), metrics.New()
	log := slog.New(slog.NewTextHandler(writer, nil))
	writer.reportTo(log, m)
	const lines = 5000
	for range lines {
		log.Info("login admitted", "padding", strings.Repeat("x", 1000))
	}
	dropped := int(testutil.ToFloat64(m.Load.DroppedLogLines))
	if dropped == 0 {
		t.Fatal("no line was dropped")
	}
	go func() {
		writer.Flush()
		_ = pipe.Close()
	}()
	var written, reported int
	for scanner := bufio.NewScanner(reader); scanner.Scan(); {
		if _, number, isNotice := strings.Cut(scanner.Text(), " lines="); isNotice {
			count, _ := strconv.Atoi(number)
			reported += count
		} else {
			written++
		}
	}
	if written+dropped != lines || reported != dropped {
		t.Errorf("of %d lines, %d were written, %d counted as dropped and %d reported", lines, written, dropped, reported)
	}
}
