package servers

import (
	"context"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/yggate/yggate/internal/testkit/host"
)

// nginxConfig runs one process that writes only inside its own folder. It defines the cache zone "panel".
const nginxConfig = `daemon off;
master_process off;
pid nginx.pid;
error_log stderr;
%s
events {}
http {
	access_log off;
	client_body_temp_path body;
	proxy_temp_path proxy;
	fastcgi_temp_path fastcgi;
	uwsgi_temp_path uwsgi;
	scgi_temp_path scgi;
	proxy_cache_path cache keys_zone=panel:1m;
	server {
		listen %s;
		%s
	}
}
`

// StartNginx runs nginx until the test ends, with the given directives in its only server block. It returns the URL.
func StartNginx(t testing.TB, directives string) string {
	t.Helper()
	program := "nginx"
	if _, err := exec.LookPath(program); err != nil {
		program = "/usr/sbin/nginx" // Debian leaves this folder out of an ordinary user's PATH.
	}
	program = host.Program(t, program, "install nginx-light")
	dir, address, user := t.TempDir(), host.StableAddress(t), ""
	if os.Geteuid() == 0 {
		user = "user root;" // Otherwise nginx gives its folders to the user nobody.
	}
	must(t, os.WriteFile(filepath.Join(dir, "nginx.conf"), fmt.Appendf(nil, nginxConfig, user, address, directives), 0o600))
	cmd := exec.Command(program, "-p", dir, "-c", "nginx.conf", "-e", "stderr")
	cmd.Dir = dir
	nginx := &process{t: t}
	t.Cleanup(func() { nginx.end(syscall.SIGTERM) })
	nginx.start(cmd, func(ctx context.Context) error {
		conn, err := new(net.Dialer).DialContext(ctx, "tcp", address)
		if err != nil {
			return err
		}
		return conn.Close()
	})
	return "http://" + address
}
