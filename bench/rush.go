package main

import (
	"bytes"
	"errors"
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"slices"
	"sync"
	"time"

	"github.com/yggate/yggate/internal/limit"
)

const (
	rushBackends = 2
	// rushDelay is how long each backend takes to answer.
	rushDelay behaviour = "150ms"
	// smallRush is the size at which every player must still get a signed skin.
	smallRush = 100
)

// rush is one row: first logins that all arrive at once, from one game server.
type rush struct {
	logins int
	// busy is the number of other processes that compete for the processors.
	busy int
}

type rushResult struct {
	admitted, signed int
	// last is when the last reply arrived.
	last time.Duration
	// refusal is the median time from sending a request to its refusal.
	refusal time.Duration
	cpu     time.Duration
	peakMiB float64
}

// rushSuite measures an opening day. The players are at the second of two backends, and the gateway has just started.
// With -database, the gateway uses PostgreSQL behind a network delay.
func rushSuite(l *lab) error {
	l.backendCount = rushBackends
	var database *farDatabase
	if l.database != "" {
		var err error
		if database, err = l.startFarDatabase(); err != nil {
			return err
		}
	}
	if err := l.behave(rushDelay); err != nil {
		return err
	}
	heading("First logins", "Busy processes", "Admitted", "With a signed skin", "Last reply", "Median refusal", "CPU each", "Peak memory")
	var failures []error
	usual, tenfold := rush{l.logins, 0}, rush{10 * l.logins, 0}
	medians := map[rush]rushResult{}
	for _, r := range []rush{{smallRush, 0}, usual, {l.logins, 2}, tenfold} {
		runs := make([]rushResult, max(l.runs, 1))
		for i := range runs {
			var err error
			if runs[i], err = l.measureRush(r, database); err != nil {
				return err
			}
			if l.url == "" {
				failures = append(failures, r.check(runs[i]))
			}
		}
		slices.SortFunc(runs, func(a, b rushResult) int { return int(a.last - b.last) })
		median := runs[len(runs)/2]
		medians[r] = median
		fmt.Printf("| %d | %d | %d | %d | %.2f s | %.2f s | %s | %.0f MiB |\n", r.logins, r.busy, median.admitted, median.signed,
			median.last.Seconds(), median.refusal.Seconds(), millis(median.cpu/time.Duration(r.logins)), median.peakMiB)
	}
	if l.url == "" && (medians[tenfold].last > 10*medians[usual].last || medians[tenfold].peakMiB > 10*medians[usual].peakMiB) {
		failures = append(failures, errors.New("ten times the rush took more than ten times the time or memory"))
	}
	return errors.Join(failures...)
}

// check applies the goals that do not depend on another server's result.
func (r rush) check(result rushResult) error {
	switch {
	case result.admitted < min(r.logins, limit.MaxLoginsAtOnce):
		return fmt.Errorf("only %d of %d logins were admitted", result.admitted, r.logins)
	case r.logins <= limit.MaxLoginsAtOnce && result.last > gameWaits:
		return fmt.Errorf("the last of %d replies took %s", r.logins, result.last)
	case r.logins <= smallRush && r.busy == 0 && result.signed < r.logins:
		return fmt.Errorf("only %d of %d players got a signed skin", result.signed, r.logins)
	}
	return nil
}

func (l *lab) measureRush(r rush, database *farDatabase) (rushResult, error) {
	var settings string
	if database != nil {
		database.setRoundTrip(0)
		settings = database.setting()
	}
	s, err := l.startMeasured(settings)
	if err != nil {
		return rushResult{}, err
	}
	defer s.stop(os.Kill)
	if database != nil {
		database.setRoundTrip(databaseRoundTrip)
	}
	l.pause(time.Second) // The gateway fetches its backends' metadata.
	for range r.busy {
		stop, err := startBusyProcess()
		if err != nil {
			return rushResult{}, err
		}
		defer stop()
	}
	cpuBefore := s.cpu()
	result := sendRush(s, r.logins)
	result.cpu, result.peakMiB = s.cpu()-cpuBefore, s.peakMiB()
	return result, l.ctx.Err()
}

// sendRush sends each login on a new connection, as Velocity and BungeeCord do.
func sendRush(s *server, logins int) (result rushResult) {
	var mu sync.Mutex
	var players sync.WaitGroup
	var refusals []time.Duration
	login, started := upstreamLogin(rushBackends-1, newcomers, s), time.Now()
	for n := range logins {
		players.Go(func() {
			w, c, reply := newWorker(), login(n)[0], &bytes.Buffer{}
			defer w.close()
			c.reply = reply
			sent := time.Now()
			status, err := w.send(c)
			mu.Lock()
			defer mu.Unlock()
			result.last = time.Since(started)
			if err != nil || status != http.StatusOK {
				refusals = append(refusals, time.Since(sent))
				return
			}
			result.admitted++
			if bytes.Contains(reply.Bytes(), []byte(`"signature"`)) {
				result.signed++
			}
		})
	}
	players.Wait()
	if len(refusals) > 0 {
		slices.Sort(refusals)
		result.refusal = refusals[len(refusals)/2]
	}
	return result
}

// startBusyProcess starts a process that keeps one processor busy, like a game server on the same machine.
func startBusyProcess() (stop func(), err error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	cmd := exec.Command(self, "-serve", "busy=")
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	return func() {
		_ = cmd.Process.Kill()
		_ = cmd.Wait()
	}, nil
}

// stayBusy ends by itself, in case the benchmark is killed before it can stop the process.
func stayBusy() {
	for deadline := time.Now().Add(replyWithin); time.Now().Before(deadline); {
		continue
	}
}
