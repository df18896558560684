package mineskin

import (
	"time"

	"github.com/yggate/yggate/internal/skin/fetch"
)

// ShortenWaits replaces the production pauses and timeouts that the tests would have to wait for.
func ShortenWaits() {
	tick, minPollDelay = 50*time.Millisecond, 200*time.Millisecond
	slowDownload, fetch.Timeout = 2*time.Second, 3*time.Second
}
