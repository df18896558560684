package servers

import (
	"context"
	"crypto/rand"
	"database/sql" //nolint:depguard // the MySQL driver has no client of its own
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/go-sql-driver/mysql"

	"github.com/yggate/yggate/internal/testkit/host"
)

// MariaDB is a MariaDB server that asks for a password.
type MariaDB struct {
	process
	// Addr is Host:Port.
	Addr, Host, Port string
	User, Password   string

	databases int
}

// StartMariaDB starts a server with no data, and removes it when the test ends.
func StartMariaDB(t testing.TB) *MariaDB {
	t.Helper()
	install := host.Program(t, "mariadb-install-db", "install mariadb-server")
	program := "/usr/sbin/mariadbd" // off the PATH of Debian's ordinary users
	if _, err := os.Stat(program); err != nil {
		program = host.Program(t, "mariadbd", "install mariadb-server")
	}
	addr := host.StableAddress(t)
	m := &MariaDB{process: process{t: t}, Addr: addr, Host: loopback, Port: portOf(addr), User: "yggate", Password: rand.Text()}
	// The name of a t.TempDir can be too long for a socket.
	dir, err := os.MkdirTemp("", "yggate-mariadb-")
	must(t, err)
	t.Cleanup(func() { must(t, os.RemoveAll(dir)) })
	t.Cleanup(m.Kill)

	command := func(program string, args ...string) *exec.Cmd {
		cmd := exec.Command(program, append([]string{
			"--no-defaults", "--datadir=" + filepath.Join(dir, "data"), "--tmpdir=" + dir, "--skip-name-resolve",
			"--innodb-log-file-size=4M", "--innodb-buffer-pool-size=16M", "--innodb-use-native-aio=0",
			"--innodb-flush-log-at-trx-commit=0", "--debug-no-sync",
		}, args...)...)
		cmd.Dir = dir
		return cmd
	}
	setUp := command(install, "--skip-test-db")
	host.DieWithParent(setUp)
	if output, err := setUp.CombinedOutput(); err != nil {
		t.Fatalf("mariadb-install-db: %v\n%s", err, output)
	}
	grant := filepath.Join(dir, "grant.sql")
	must(t, os.WriteFile(grant, fmt.Appendf(nil, "GRANT ALL ON *.* TO '%s'@'%s' IDENTIFIED BY '%s';\n", m.User, loopback, m.Password), 0o600))
	server := command(program, "--bind-address="+loopback, "--port="+m.Port, "--socket="+filepath.Join(dir, "socket"),
		"--init-file="+grant, "--character-set-server=utf8mb4")
	if os.Geteuid() == 0 {
		server.Args = append(server.Args, "--user=root")
	}
	m.start(server, func(ctx context.Context) error { return m.execute(ctx, "", "SELECT 1") })
	return m
}

// Kill ends the server at once.
func (m *MariaDB) Kill() { m.end(syscall.SIGKILL) }

// NewDatabase returns the name of a new, empty database.
func (m *MariaDB) NewDatabase() string {
	m.t.Helper()
	m.databases++
	name := fmt.Sprintf("test%d", m.databases)
	m.Exec("", "CREATE DATABASE "+name)
	return name
}

// Exec runs statements, separated by semicolons, in a database.
func (m *MariaDB) Exec(database, statements string) {
	m.t.Helper()
	must(m.t, m.execute(context.Background(), database, statements))
}

func (m *MariaDB) execute(ctx context.Context, database, statements string) error {
	settings := mysql.NewConfig()
	settings.Net, settings.Addr, settings.DBName = "tcp", m.Addr, database
	settings.User, settings.Passwd = m.User, m.Password
	settings.MultiStatements = true
	connector, err := mysql.NewConnector(settings)
	if err != nil {
		return err
	}
	db := sql.OpenDB(connector)
	defer db.Close()
	_, err = db.ExecContext(ctx, statements)
	return err
}
