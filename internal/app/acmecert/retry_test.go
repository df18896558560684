package acmecert

import (
	"testing"
	"time"
)

func TestRetriesSlowDownAfterTheFirstDay(t *testing.T) {
	const day, failuresUntilBlocked = 24 * time.Hour, 1152
	var elapsed time.Duration
	for failures := range failuresUntilBlocked {
		delay := retryDelay(failures)
		if slow := delay > 2*time.Hour; slow != (elapsed >= day) {
			t.Fatalf("after %d failures in %s, the delay is %s", failures, elapsed, delay)
		}
		elapsed += delay
	}
	if elapsed < 270*day {
		t.Errorf("Let's Encrypt would block the host name after %s", elapsed)
	}
}
