package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
)

const startWithin = time.Minute

// lab holds the processes and files of one suite.
type lab struct {
	options
	ctx       context.Context
	dir       string
	servers   []*server
	upstreams *server
	// launcherLogin is the launcher_login setting of every backend.
	launcherLogin bool
	// backends overrides the URL and other settings of each backend. An empty entry means the default upstream.
	backends [upstreamCount]string
	// backendCount is how many of the upstreams are backends of the gateway. Zero means all of them.
	backendCount int
	// env is added to the servers' environment.
	env     []string
	closers []io.Closer
}

func newLab(ctx context.Context, o options) (l *lab, err error) {
	l = &lab{options: o, ctx: ctx}
	l.dir, err = os.MkdirTemp("", "yggate-bench-")
	if err != nil {
		return l, err
	}
	if l.binary == "" && l.url == "" {
		l.binary = filepath.Join(l.dir, "yggate")
		build := exec.CommandContext(ctx, "go", "build", "-tags=nomsgpack", "-o", l.binary, "github.com/yggate/yggate/cmd/yggate")
		build.Env, build.Stderr = append(os.Environ(), "CGO_ENABLED=0"), os.Stderr
		if err := build.Run(); err != nil {
			return l, err
		}
	}
	l.upstreams, err = l.startSelf("upstreams", freeAddress(o.upstreamPort))
	return l, err
}

func (l *lab) close() {
	for _, s := range l.servers {
		s.stop(os.Kill)
	}
	for _, c := range l.closers {
		_ = c.Close()
	}
	_ = os.RemoveAll(l.dir)
}

func freeAddress(port int) string {
	address := "127.0.0.1:" + strconv.Itoa(port)
	if listener, err := net.Listen("tcp", address); err == nil {
		defer listener.Close()
		return listener.Addr().String()
	}
	return address // The server will report the invalid address.
}

func (l *lab) startSelf(role, address string) (*server, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	return l.start(&server{root: config.URL("http://" + address)}, self, "-serve", role+"="+address)
}

// start runs a command and waits until the server answers. The server logs to a file, as a service would.
func (l *lab) start(s *server, command ...string) (*server, error) {
	logs, err := os.CreateTemp(l.dir, "log-")
	if err != nil {
		return nil, err
	}
	defer logs.Close()
	s.cmd = exec.Command(command[0], command[1:]...)
	s.cmd.Stdout, s.cmd.Stderr, s.cmd.Env = logs, logs, append(os.Environ(), l.env...)
	started := time.Now()
	if err := s.cmd.Start(); err != nil {
		return nil, err
	}
	s.pid, l.servers = s.cmd.Process.Pid, append(l.servers, s)
	for ; time.Since(started) < startWithin && l.ctx.Err() == nil; time.Sleep(2 * time.Millisecond) {
		if _, err := l.get(s.root + "/"); err == nil {
			s.startUp = time.Since(started)
			return s, nil
		}
	}
	output, _ := os.ReadFile(logs.Name())
	return nil, fmt.Errorf("%s did not start:\n%s", command[0], output)
}

func (l *lab) get(address config.URL) (string, error) {
	request, err := http.NewRequestWithContext(l.ctx, http.MethodGet, string(address), nil)
	if err != nil {
		return "", err
	}
	response, err := (&http.Client{Timeout: startWithin}).Do(request)
	if err != nil {
		return "", err
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	return string(body), err
}

func (l *lab) dataDir() string { return filepath.Join(l.dir, "data") }

// startGateway starts yggate with the lab's addresses and backends, the settings in more, and otherwise the defaults.
func (l *lab) startGateway(more string) (*server, error) {
	listen, admin := freeAddress(0), freeAddress(0)
	more = strings.ReplaceAll(more, "{upstreams}", l.upstreams.root.Parsed().Host)
	settings := fmt.Sprintf("listen: %s\nadmin_listen: %s\ndata_dir: %q\n%s\nbackends:\n", listen, admin, l.dataDir(), more)
	for i := range cmp.Or(l.backendCount, upstreamCount) {
		backend := cmp.Or(l.backends[i], fmt.Sprintf("url: %s/%d", l.upstreams.root, i))
		settings += fmt.Sprintf("- {name: up%d, %s, launcher_login: %t}\n", i, backend, l.launcherLogin)
	}
	path := filepath.Join(l.dir, "config.yaml")
	if err := os.WriteFile(path, []byte(settings), 0o600); err != nil {
		return nil, err
	}
	return l.start(&server{root: config.URL("http://" + listen), admin: config.URL("http://" + admin)}, l.binary, "serve", "--config", path)
}

func isLoopback(host string) bool { return host == "localhost" || net.ParseIP(host).IsLoopback() }

// startMeasured starts yggate, or the other server that the flags describe.
func (l *lab) startMeasured(more string) (s *server, err error) {
	s = &server{root: config.URL(strings.TrimRight(l.url, "/")), pid: l.pid}
	switch {
	case l.url == "":
		s, err = l.startGateway(more)
	case !isLoopback(s.root.Parsed().Hostname()):
		err = errors.New("-url must be on loopback: this sends all the load that it can")
	case l.command != "":
		s, err = l.start(s, strings.Fields(l.command)...)
	}
	return s, err
}

// startTarget starts the measured server and signs in its local players.
func (l *lab) startTarget(more string) (s *server, players []yggclient.Session, err error) {
	s, err = l.startMeasured(more)
	players = make([]yggclient.Session, connections)
	for i := 0; i < len(players) && err == nil; i++ {
		players[i], err = l.signIn(s, l.login+profile.Login(strconv.Itoa(i)))
	}
	return s, players, err
}

// signIn signs in to an account. If the server is yggate, it first creates the account and a profile of the same name.
func (l *lab) signIn(s *server, login profile.Login) (yggclient.Session, error) {
	if name := string(login); l.url == "" {
		if err := l.yggate("user", "add", name, "--password-stdin"); err != nil {
			return yggclient.Session{}, err
		}
		if err := l.yggate("profile", "add", name, name); err != nil {
			return yggclient.Session{}, err
		}
	}
	return yggclient.New(string(s.root)).Authenticate(l.ctx, login, l.password)
}

func (l *lab) yggate(args ...string) error {
	cmd := exec.CommandContext(l.ctx, l.binary, append(args, "--config", filepath.Join(l.dir, "config.yaml"))...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(string(l.password)), os.Stderr
	return cmd.Run()
}

// behave sets the upstreams' behaviours in order. The last behaviour also applies to the remaining upstreams.
func (l *lab) behave(wanted ...behaviour) (err error) {
	for i := 0; i < upstreamCount && err == nil; i++ {
		_, err = l.get(l.upstreams.root + config.URL(fmt.Sprintf("/%d/behave?as=%s", i, wanted[min(i, len(wanted)-1)])))
	}
	return err
}

// limit refills each upstream's rate limit, and sets which requests count against it.
func (l *lab) limit(counted limited) error {
	_, err := l.get(l.upstreams.root + "/limit?on=" + config.URL(counted))
	return err
}

func (l *lab) upstreamRequests() int { return l.upstreamTally("/requests") }

// upstreamRefusals counts the upstreams' 429 replies since the last call of limit.
func (l *lab) upstreamRefusals() int { return l.upstreamTally("/refusals") }

func (l *lab) upstreamTally(path config.URL) int {
	text, _ := l.get(l.upstreams.root + path)
	count, _ := strconv.Atoi(text)
	return count
}

// metric returns a series that has no labels.
func (l *lab) metric(s *server, name string) float64 {
	text, _ := l.get(s.admin + "/metrics")
	return numberAfter(text, "\n"+name+" ")
}

func (l *lab) pause(length time.Duration) {
	select {
	case <-time.After(length):
	case <-l.ctx.Done():
	}
}
