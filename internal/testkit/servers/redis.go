package servers

import (
	"context"
	"crypto/tls"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/redis/go-redis/v9"

	"github.com/yggate/yggate/internal/testkit/host"
)

// Redis is a Redis server that saves nothing.
type Redis struct {
	process
	URL, Addr string
	// CAFile and TLS, set by StartRedisTLS, let a client trust the server.
	CAFile string
	TLS    *tls.Config

	program, dir string
	args         []string
	cluster      bool
}

// Sentinel is one sentinel, at Addr, that watches one master.
type Sentinel struct {
	*Redis
	MasterName string
	Master     *Redis
}

func newRedis(t testing.TB) *Redis {
	t.Helper()
	r := &Redis{
		process: process{t: t},
		program: host.Program(t, "redis-server", "install redis-server"),
		dir:     t.TempDir(),
		Addr:    host.StableAddress(t),
	}
	r.URL = "redis://" + r.Addr
	r.args = []string{"--bind", loopback, "--port", portOf(r.Addr), "--save", "", "--appendonly", "no"}
	t.Cleanup(r.Kill)
	return r
}

// StartRedis starts a server for the length of the test. URL never holds a password.
func StartRedis(t testing.TB, extraArgs ...string) *Redis {
	t.Helper()
	r := newRedis(t)
	r.args = append(r.args, extraArgs...)
	r.Start()
	return r
}

// StartRedisTLS starts a server that speaks only TLS, with a self-signed certificate.
func StartRedisTLS(t testing.TB) *Redis {
	t.Helper()
	r := newRedis(t)
	r.URL = "rediss://" + r.Addr
	r.CAFile = filepath.Join(r.dir, "certificate.pem")
	keyFile := filepath.Join(r.dir, "key.pem")
	r.TLS = WriteCertificate(t, r.CAFile, keyFile)
	r.args = append(r.args, "--port", "0", "--tls-port", portOf(r.Addr),
		"--tls-cert-file", r.CAFile, "--tls-key-file", keyFile, "--tls-auth-clients", "no")
	r.Start()
	return r
}

// StartSentinel starts a master and a sentinel.
func StartSentinel(t testing.TB) *Sentinel {
	t.Helper()
	s := &Sentinel{Master: StartRedis(t), Redis: newRedis(t), MasterName: "yggate"}
	file := filepath.Join(s.dir, "sentinel.conf")
	must(t, os.WriteFile(file, fmt.Appendf(nil, "bind %s\nport %s\nsentinel monitor %s %s %s 1\n",
		loopback, portOf(s.Addr), s.MasterName, loopback, portOf(s.Master.Addr)), 0o600))
	s.args = []string{file, "--sentinel"}
	s.Start()
	return s
}

// StartRedisCluster starts a cluster of one node that holds every slot. It needs Redis 7.
func StartRedisCluster(t testing.TB) *Redis {
	t.Helper()
	r := newRedis(t)
	r.cluster = true
	r.args = append(r.args, "--cluster-enabled", "yes", "--cluster-announce-ip", loopback,
		"--cluster-port", portOf(host.StableAddress(t)))
	r.Start()
	return r
}

// Start starts the server again after Kill, empty and on the same port.
func (r *Redis) Start() {
	r.t.Helper()
	cmd := exec.Command(r.program, r.args...)
	cmd.Dir = r.dir
	r.start(cmd, r.answers)
	if r.cluster {
		r.await("the cluster is ready", r.formCluster)
	}
}

// Kill ends the server at once.
func (r *Redis) Kill() { r.end(syscall.SIGKILL) }

func (r *Redis) client() *redis.Client {
	return redis.NewClient(&redis.Options{Addr: r.Addr, TLSConfig: r.TLS, MaxRetries: -1})
}

func (r *Redis) answers(ctx context.Context) error {
	// Dial first, because the client logs each refused connection and backs off.
	conn, err := new(net.Dialer).DialContext(ctx, "tcp", r.Addr)
	if err != nil {
		return err
	}
	defer conn.Close()
	client := r.client()
	defer client.Close()
	if err := client.Ping(ctx).Err(); !redis.HasErrorPrefix(err, "NOAUTH") {
		return err
	}
	return nil
}

func (r *Redis) formCluster(ctx context.Context) error {
	client := r.client()
	defer client.Close()
	info, err := client.ClusterInfo(ctx).Result()
	if err != nil || strings.Contains(info, "cluster_state:ok") {
		return err
	}
	if strings.Contains(info, "cluster_slots_assigned:0") {
		if err := client.Do(ctx, "CLUSTER", "ADDSLOTSRANGE", 0, 16383).Err(); err != nil {
			return err
		}
	}
	return fmt.Errorf("the cluster reports %q", info)
}
