package main

import (
	"cmp"
	"errors"
	"maps"
	"net"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
)

// headStart lets a flood build up before the legitimate traffic begins.
const headStart = 200 * time.Millisecond

// junkStream is a running flood.
type junkStream struct {
	senders sync.WaitGroup
	started time.Time

	mu    sync.Mutex
	ended bool
	// statuses counts the replies, with 0 for a connection that was closed without one.
	statuses map[int]int
	// failure is set if a connection could not be opened. The flood was then weaker than its row says.
	failure error
}

func startJunk(r *round) *junkStream {
	j := &junkStream{started: time.Now(), statuses: map[int]int{}}
	if r.junk == nil {
		return j
	}
	op := r.junk(r)
	var running sync.WaitGroup
	running.Add(r.connections)
	for connection := range r.connections {
		j.senders.Go(func() {
			w := newWorker()
			defer w.close()
			running.Done()
			for n := connection; ; n += r.connections {
				for _, c := range op(n) {
					if !j.note(w.send(c)) {
						return
					}
				}
			}
		})
	}
	running.Wait()
	time.Sleep(headStart)
	return j
}

// note records a reply, and reports whether the flood should continue.
func (j *junkStream) note(status int, err error) bool {
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.ended {
		return false
	}
	if cause, ok := errors.AsType[*net.OpError](err); ok && cause.Op == "dial" {
		j.failure = err
		return false
	}
	j.statuses[status]++
	return true
}

// end stops the flood, and summarizes the replies.
func (j *junkStream) end() (perSecond float64, replies string) {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.ended = true
	var total int
	var seen []string
	for _, status := range slices.Sorted(maps.Keys(j.statuses)) {
		total += j.statuses[status]
		if status == 0 {
			seen = append(seen, "closed")
		} else {
			seen = append(seen, strconv.Itoa(status))
		}
	}
	return float64(total) / time.Since(j.started).Seconds(), cmp.Or(strings.Join(seen, ", "), "none")
}
