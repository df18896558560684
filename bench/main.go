// Command bench measures a gateway as real processes on loopback. docs/how-it-works/performance.md
// describes the suites. CPU time and memory are read from /proc, so they need Linux.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

const connections = 32

// options are the flags.
type options struct {
	suite, binary   string
	baseline        string
	floods          string
	length          time.Duration
	runs, profiles  int
	upstreamPort    int
	database, redis string
	// These options apply to the distance suite.
	rows             string
	quiet, roundTrip time.Duration
	logins           int
	http2            bool
	// These options describe a server other than yggate.
	url, command string
	pid          int
	login        profile.Login
	password     secret.Password
}

var suites = map[string]func(*lab) error{
	"warm": warmSuite, "scale": scaleSuite, "restart": restartSuite, "replicas": replicasSuite, "flood": floodSuite, "soak": soakSuite,
	"distance": distanceSuite, "rush": rushSuite,
}

func main() {
	var o options
	var serveAs string
	flag.StringVar(&o.suite, "suite", "warm", "warm, rush, distance, scale, restart, replicas, flood or soak")
	flag.StringVar(&o.binary, "binary", "", "the yggate to measure; by default it is built from this checkout")
	flag.StringVar(&o.baseline, "baseline", "", "in the warm suite, another build of yggate to compare with")
	flag.DurationVar(&o.length, "for", 3*time.Second, "the length of one run, of half a flood, or of the soak")
	flag.IntVar(&o.runs, "runs", 3, "runs of each measurement, of which the median is shown")
	flag.StringVar(&o.floods, "floods", "", "in the flood suite, only the rows whose names contain this")
	flag.IntVar(&o.profiles, "profiles", 1_000_000, "the largest size in the scale suite, and the size in the distance suite")
	flag.StringVar(&o.rows, "rows", "", "in the distance suite, only these of "+distanceRowNames())
	flag.DurationVar(&o.quiet, "quiet", 150*time.Second, "in the distance suite, the wait before a player returns")
	flag.DurationVar(&o.roundTrip, "round-trip", 200*time.Millisecond, "in the distance suite, how far away the upstreams are")
	flag.IntVar(&o.logins, "logins", 1000, "in the rush and distance suites, the logins of one run")
	flag.BoolVar(&o.http2, "http2", false, "in the distance suite, the upstreams offer HTTP/2")
	flag.IntVar(&o.upstreamPort, "upstream-port", 0,
		"a fixed port for the upstreams, which are at /0, /1 and /2; "+
			"in the distance suite each has HTTPS on one of the next three ports")
	flag.StringVar(&o.database, "database", "", "an empty PostgreSQL database, for the rush, replicas and distance suites")
	flag.StringVar(&o.redis, "redis", "", "a Redis, for the replicas suite")
	flag.StringVar(&o.url, "url", "", "the loopback API root of another server, for the warm, rush and distance suites")
	flag.StringVar(&o.command, "exec", "", "the binary and arguments that start that server, once the upstreams are up")
	flag.IntVar(&o.pid, "pid", 0, "the process ID of that server, if it is running already")
	flag.StringVar((*string)(&o.login), "login", "bench", "that server has the accounts LOGIN0 to LOGIN31, with one player each")
	flag.StringVar((*string)(&o.password), "password", "bench-password", "their password")
	flag.StringVar(&serveAs, "serve", "", "used by bench itself: floor=ADDRESS, upstreams=ADDRESS or busy=")
	flag.Parse()

	err := fmt.Errorf("there is no suite %q", o.suite)
	if role, address, ok := strings.Cut(serveAs, "="); ok {
		err = serve(role, address)
	} else if suite := suites[o.suite]; suite != nil {
		err = run(o, suite)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(o options, suite func(*lab) error) error {
	// Catch signals, so that the servers are stopped before the command exits.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	signal.Ignore(syscall.SIGPIPE) // A closed output must not end the benchmark before it has stopped its servers.
	l, err := newLab(ctx, o)
	defer l.close()
	if err != nil {
		return err
	}
	return suite(l)
}
