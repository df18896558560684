package main

import (
	"io"
	"net"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
)

func tinyDistance() options {
	return options{
		length: 50 * time.Millisecond, quiet: 50 * time.Millisecond, roundTrip: 10 * time.Millisecond,
		runs: 1, logins: regulars, profiles: 100, login: "bench", password: "bench-password",
	}
}

func TestDistanceSuiteMeasuresEveryRow(t *testing.T) {
	t.Parallel()
	if runtime.GOOS != "linux" {
		t.Skip("needs Linux, for /proc and SSL_CERT_FILE")
	}
	o := tinyDistance()
	o.binary, o.database = testkit.Binary(t), servers.StartPostgres(t).NewDatabase()
	l, err := newLab(t.Context(), o)
	defer l.close()
	testkit.Must(t, err)
	var table strings.Builder
	testkit.Must(t, l.reportDistance(&table))
	for _, line := range []string{
		`Returning player after 0.05 quiet seconds \| [1-9][\d.]+ round trips`,
		`Requests to that upstream during the quiet \| \d+ `,
		`reserve_names. \| [1-9][\d.]+ round trips`,
		`textures: resign. \|.* µs`,
		`textures: passthrough. \|.* µs`,
		`Token refreshes .* \| [\d.]+× one client's`,
		`round trips per refresh \| [\d.]+ `,
		`First logins .* \| [\d.]+ of the signing limit`,
		`100 lookups over 100 profiles \| [1-9]\d* MiB`,
	} {
		if !regexp.MustCompile(line).MatchString(table.String()) {
			t.Errorf("no line matches %s in:%s", line, &table)
		}
	}
}

func TestRowsThatCannotRunAreRefused(t *testing.T) {
	t.Parallel()
	for want, change := range map[string]func(*options){
		`no row "quite"`:           func(o *options) { o.rows = "first,quite" },
		"refresh needs -database":  func(o *options) { o.rows = "refresh" },
		"-upstream-port and -exec": func(o *options) { o.url = "http://127.0.0.1" },
		"-logins at least":         func(o *options) { o.logins = 0 },
	} {
		o := tinyDistance()
		change(&o)
		if _, err := o.chosenRows(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want an error with %q, got %v", want, err)
		}
	}
}

func TestRelayChargesTheHandshakeAndCountsFlights(t *testing.T) {
	t.Parallel()
	echo, err := net.Listen("tcp", "127.0.0.1:0")
	testkit.Must(t, err)
	defer echo.Close()
	go func() {
		if conn, err := echo.Accept(); err == nil {
			defer conn.Close()
			_, _ = io.CopyN(conn, conn, 2)
		}
	}()
	l := &lab{ctx: t.Context()}
	defer l.close()
	r, err := l.startRelay("127.0.0.1:0", echo.Addr().String())
	testkit.Must(t, err)
	const roundTrip = 20 * time.Millisecond
	r.setRoundTrip(roundTrip)

	started := time.Now()
	conn, err := net.Dial("tcp", r.address())
	testkit.Must(t, err)
	defer conn.Close()
	for _, least := range []time.Duration{2 * roundTrip, 3 * roundTrip} {
		_, err := conn.Write([]byte("x"))
		testkit.Must(t, err)
		_, err = conn.Read(make([]byte, 1))
		testkit.Must(t, err)
		if took := time.Since(started); took < least {
			t.Errorf("an echo came after %s, before %s", took, least)
		}
	}
	_, err = conn.Read(make([]byte, 1))
	testkit.Equal(t, "the server's close is passed on", err, io.EOF)
	testkit.Equal(t, "flights", r.flights.Load(), 2)
}

func TestTheGuardFailsOnlyWellAboveTheBaseline(t *testing.T) {
	testkit.Must(t, checkAgainstBaseline(0)) // There is no baseline.
	testkit.Must(t, checkAgainstBaseline(1.25))
	testkit.Equal(t, "fails above the limit", checkAgainstBaseline(1.26) != nil, true)
}
