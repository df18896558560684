package main

import (
	"fmt"
	"io"
	"time"
)

const progressInterval = time.Second

// progressTo returns a function that prints a stage and a count, at most once a second. A
// short run prints nothing. It is not safe for concurrent use.
func progressTo(w io.Writer) func(stage string, rows int64) {
	last := time.Now()
	return func(stage string, rows int64) {
		if time.Since(last) >= progressInterval {
			last = time.Now()
			fmt.Fprintf(w, "%s: %d rows so far\n", stage, rows)
		}
	}
}
