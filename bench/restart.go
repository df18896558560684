package main

import (
	"crypto"
	"crypto/rand"
	"crypto/rsa"
	"crypto/sha1"
	"errors"
	"fmt"
	"os"
	"runtime"
	"time"
)

const returning = 2000

// restartSuite admits many new players, restarts the gateway, and then logs them all in at once.
func restartSuite(l *lab) error {
	signature, err := signatureCost()
	if err != nil {
		return err
	}
	s, err := l.startGateway("")
	if err != nil {
		return err
	}
	job := l.usual(upstreamLogin(0, among(returning), s), s)
	job.limit, job.length = returning, 10*time.Minute
	first := l.run(job)
	s.stop(os.Interrupt)

	if err := l.behave("50ms"); err != nil {
		return err
	}
	s, err = l.startGateway("")
	if err != nil {
		return err
	}
	job.servers, job.operation, job.connections = []*server{s}, upstreamLogin(0, among(returning), s), returning
	back := l.run(job)

	heading("Measurement", "Result")
	fmt.Printf("| One signature | %s, so at most %.0f a second |\n", millis(signature), float64(runtime.GOMAXPROCS(0))/signature.Seconds())
	fmt.Printf("| First logins | %.0f a second, %s of CPU each |\n", first.perSecond, millis(first.cpu))
	fmt.Printf("| %d players at once after a restart, upstream at 50 ms | "+
		"%d admitted, the last after %s, with %.0f signatures and %.0f MiB |\n",
		returning, back.done-back.failed, millis(back.worst), l.metric(s, "yggate_signatures_total"), s.peakMiB())
	return errors.Join(first.failure, back.failure)
}

func signatureCost() (time.Duration, error) {
	const count = 100
	key, err := rsa.GenerateKey(rand.Reader, 4096)
	started := time.Now()
	for i := 0; i < count && err == nil; i++ {
		_, err = rsa.SignPKCS1v15(nil, key, crypto.SHA1, make([]byte, sha1.Size))
	}
	return time.Since(started) / count, err
}
