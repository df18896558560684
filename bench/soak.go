package main

import (
	"fmt"
	"math/rand/v2"
	"time"
)

const (
	soakPhase = 5 * time.Second
	// soakSettle is long enough for idle connections to backends to close.
	soakSettle = 55 * time.Second
)

// soakSuite mixes all kinds of traffic while the upstreams fail at random. Its caches
// are small, so that they fill early and anything that grows after that is a leak.
func soakSuite(l *lab) error {
	s, signedIn, err := l.startTarget("cache: {max_entries: 1000}\nrate_limit: {lookups_per_second: 0}\nprobe_interval: 5s")
	if err != nil {
		return err
	}
	mix := []operation{
		localLogin(s, s, signedIn), unknownName(s), madeUpLogin(s),
		func(n int) []call { return signedProfile(s, player(n%upstreamCount, n%200).ID)(n) },
	}
	for i := range upstreamCount {
		mix = append(mix, upstreamLogin(i, among(200), s))
	}
	job := l.usual(func(n int) []call { return mix[n%len(mix)](n) }, s)
	job.length, job.pause = soakPhase, 50*time.Millisecond

	heading("When", "Operations", "Goroutines", "Open files", "Heap at which it next collects", "Resident")
	done := 0
	sample := func(when string) {
		const mib = 1 << 20
		fmt.Printf("| %s | %d | %.0f | %.0f | %.0f MiB | %.0f MiB |\n",
			when, done, l.metric(s, "go_goroutines"), l.metric(s, "process_open_fds"),
			l.metric(s, "go_memstats_next_gc_bytes")/mib, l.metric(s, "process_resident_memory_bytes")/mib)
	}
	sample("Before")
	behaviours := []behaviour{prompt, prompt, prompt, "50ms", hang, failing, reset}
	pick := func() behaviour { return behaviours[rand.IntN(len(behaviours))] }
	for started, samples := time.Now(), 0; time.Since(started) < l.length && l.ctx.Err() == nil; {
		if err := l.behave(pick(), pick(), pick()); err != nil {
			return err
		}
		done += l.run(job).done
		if elapsed := time.Since(started); elapsed > l.length*time.Duration(samples+1)/5 {
			samples++
			sample(elapsed.Round(time.Second).String())
		}
	}
	if err := l.behave(prompt); err != nil {
		return err
	}
	l.pause(soakSettle)
	sample("Idle again")
	return nil
}
