package servers

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/testkit/host"
)

// RedisGroup is a master and a replica that can take over, all with TLS. Seeds are the nodes that a client contacts
// first. The first seed's certificate names only localhost, and the other certificates name only 127.0.0.1.
type RedisGroup struct {
	Master, Replica *Redis
	Seeds           []*Redis
	CAFile          string
}

// newRedisGroup prepares the servers, but does not start them.
func newRedisGroup(t testing.TB, seeds int) *RedisGroup {
	t.Helper()
	g := &RedisGroup{CAFile: filepath.Join(t.TempDir(), "authorities.pem")}
	var authorities []byte
	node := func(name string) *Redis {
		r := newRedis(t)
		certificateFile, keyFile := filepath.Join(r.dir, "certificate.pem"), filepath.Join(r.dir, "key.pem")
		r.TLS = writeCertificateFor(t, name, certificateFile, keyFile)
		certificate, err := os.ReadFile(certificateFile)
		must(t, err)
		authorities = append(authorities, certificate...)
		r.args = []string{"--bind", loopback, "--port", "0", "--tls-port", portOf(r.Addr),
			"--tls-cert-file", certificateFile, "--tls-key-file", keyFile,
			"--tls-ca-cert-file", g.CAFile, "--tls-auth-clients", "no", "--tls-replication", "yes",
			"--save", "", "--repl-diskless-sync-delay", "0"}
		return r
	}
	g.Master, g.Replica, g.Seeds = node(loopback), node(loopback), []*Redis{node("localhost")}
	for len(g.Seeds) < seeds {
		g.Seeds = append(g.Seeds, node(loopback))
	}
	must(t, os.WriteFile(g.CAFile, authorities, 0o600))
	return g
}

// URL lists the seeds by the names in their certificates.
func (g *RedisGroup) URL(scheme string) string {
	address := scheme + "://localhost:" + portOf(g.Seeds[0].Addr) + "?ca_file=" + url.QueryEscape(g.CAFile)
	for _, seed := range g.Seeds[1:] {
		address += "&addr=" + seed.Addr
	}
	return address
}

// StartSentinelGroup starts a group whose seeds are three Sentinels. The master's name is "yggate".
func StartSentinelGroup(t testing.TB) *RedisGroup {
	t.Helper()
	g := newRedisGroup(t, 3)
	g.Master.Start()
	g.Replica.args = append(g.Replica.args, "--replicaof", loopback, portOf(g.Master.Addr))
	g.Replica.Start()
	g.Replica.awaitReply("master_link_status:up", "INFO", "replication")
	for _, sentinel := range g.Seeds {
		file := filepath.Join(sentinel.dir, "sentinel.conf")
		must(t, os.WriteFile(file, fmt.Appendf(nil, `sentinel monitor yggate %s %s 2
sentinel down-after-milliseconds yggate 1000
sentinel failover-timeout yggate 3000
`, loopback, portOf(g.Master.Addr)), 0o600))
		sentinel.args = append([]string{file, "--sentinel"}, sentinel.args...)
		sentinel.Start()
	}
	for _, sentinel := range g.Seeds {
		sentinel.awaitReply("slaves=1,sentinels=3", "INFO", "sentinel")
	}
	return g
}

// StartClusterGroup starts a cluster whose seeds are two more masters. Each seed holds one slot, so that it may vote.
func StartClusterGroup(t testing.TB) *RedisGroup {
	t.Helper()
	g := newRedisGroup(t, 2)
	nodes, buses := append([]*Redis{g.Master, g.Replica}, g.Seeds...), map[*Redis]string{}
	for i, node := range nodes {
		buses[node] = portOf(host.StableAddress(t))
		node.args = append(node.args, "--cluster-enabled", "yes", "--tls-cluster", "yes", "--cluster-port", buses[node],
			"--cluster-announce-ip", loopback, "--cluster-node-timeout", "1500", "--cluster-replica-validity-factor", "0")
		node.Start()
		node.awaitReply("OK", "CLUSTER", "SET-CONFIG-EPOCH", i+1)
		for _, earlier := range nodes[:i] {
			node.awaitReply("OK", "CLUSTER", "MEET", loopback, portOf(earlier.Addr), buses[earlier])
		}
	}
	g.Master.awaitReply("OK", "CLUSTER", "ADDSLOTSRANGE", len(g.Seeds), 16383)
	for slot, seed := range g.Seeds {
		seed.awaitReply("OK", "CLUSTER", "ADDSLOTS", slot)
	}
	master := g.Master.awaitReply("", "CLUSTER", "MYID")
	g.Replica.awaitReply("OK", "CLUSTER", "REPLICATE", master)
	g.Replica.awaitReply("master_link_status:up", "INFO", "replication")
	for _, node := range nodes {
		node.awaitReply("cluster_state:ok", "CLUSTER", "INFO")
		node.awaitReply("slave "+master, "CLUSTER", "NODES")
	}
	return g
}

// awaitReply repeats a command until its reply holds want.
func (r *Redis) awaitReply(want string, command ...any) (reply string) {
	r.t.Helper()
	client := r.client()
	defer client.Close()
	r.await(fmt.Sprint(command, " says ", want), func(ctx context.Context) (err error) {
		reply, err = client.Do(ctx, command...).Text()
		if err == nil && !strings.Contains(reply, want) {
			err = fmt.Errorf("the reply is %q", reply)
		}
		return err
	})
	return reply
}
