package servers

import (
	"context"
	"crypto/rand"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/yggate/yggate/internal/testkit/host"
)

// Postgres is a PostgreSQL server that asks for a password.
type Postgres struct {
	process
	Addr string

	bin, dir, password string
	databases          int
}

func newPostgres(t testing.TB) *Postgres {
	t.Helper()
	p := &Postgres{process: process{t: t}, bin: postgresBin(t), Addr: host.StableAddress(t), password: rand.Text()}
	parent := ""
	if os.Geteuid() == 0 {
		parent = "/tmp" // root's TMPDIR, like t.TempDir, may be closed to other users
	}
	var err error
	p.dir, err = os.MkdirTemp(parent, "yggate-postgres-")
	must(t, err)
	t.Cleanup(func() { must(t, os.RemoveAll(p.dir)) })
	t.Cleanup(p.Kill)
	return p
}

// StartPostgres starts a server with no data, and removes it when the test ends.
func StartPostgres(t testing.TB) *Postgres {
	t.Helper()
	p := newPostgres(t)
	// The folder is private. The file must be readable by the user that PostgreSQL runs as.
	passwordFile := filepath.Join(p.dir, "password")
	must(t, os.WriteFile(passwordFile, []byte(p.password), 0o600))
	must(t, os.Chmod(passwordFile, 0o644))
	p.run("initdb", "--no-sync", "--locale=C", "--encoding=UTF8",
		"--username=yggate", "--auth=scram-sha-256", "--pwfile="+passwordFile)
	p.Start()
	return p
}

// StartStandby starts a standby server that replicates p.
func (p *Postgres) StartStandby() *Postgres {
	p.t.Helper()
	standby := newPostgres(p.t)
	standby.password = p.password
	standby.run("pg_basebackup", "--no-sync", "--checkpoint=fast", "--write-recovery-conf", "--dbname="+p.url("postgres"))
	standby.Start()
	return standby
}

// Promote makes a standby a primary.
func (p *Postgres) Promote() {
	p.t.Helper()
	must(p.t, p.execute(context.Background(), "SELECT pg_promote()"))
}

func (p *Postgres) run(program string, args ...string) {
	p.t.Helper()
	cmd := p.command(program, args...)
	host.DieWithParent(cmd)
	if output, err := cmd.CombinedOutput(); err != nil {
		p.t.Fatalf("%s: %v\n%s", program, err, output)
	}
}

func postgresBin(t testing.TB) string {
	t.Helper()
	host.SkipIfShort(t, "PostgreSQL")
	// Debian keeps the server's programs off the PATH.
	if found, _ := filepath.Glob("/usr/lib/postgresql/*/bin/initdb"); len(found) > 0 {
		return filepath.Dir(found[len(found)-1])
	}
	return filepath.Dir(host.Program(t, "initdb", "install postgresql"))
}

func (p *Postgres) command(program string, args ...string) *exec.Cmd {
	p.t.Helper()
	cmd := exec.Command(filepath.Join(p.bin, program), append([]string{"-D", filepath.Join(p.dir, "data")}, args...)...)
	cmd.Dir = p.dir
	cmd.SysProcAttr = unprivileged(p.t, p.dir)
	return cmd
}

// Start starts the server again after Stop or Kill, with the same port and data.
func (p *Postgres) Start() {
	p.t.Helper()
	// Without fsync, commits still survive a crash of the server, though not a crash of the machine.
	cmd := p.command("postgres", "-h", loopback, "-p", portOf(p.Addr),
		"-c", "unix_socket_directories=", "-c", "fsync=off", "-c", "shared_buffers=16MB",
		"-c", "dynamic_shared_memory_type=mmap")
	p.start(cmd, func(ctx context.Context) error { return p.execute(ctx, "SELECT 1") })
}

// Stop does a fast shutdown: clients are disconnected and the data is left clean.
func (p *Postgres) Stop() { p.end(syscall.SIGINT) }

// Kill does an immediate shutdown, so that the next Start recovers as from a crash.
func (p *Postgres) Kill() { p.end(syscall.SIGQUIT) }

// NewDatabase returns the URL of a new, empty database.
func (p *Postgres) NewDatabase() string {
	p.t.Helper()
	p.databases++
	name := fmt.Sprintf("test%d", p.databases)
	must(p.t, p.execute(context.Background(), "CREATE DATABASE "+name))
	return p.url(name)
}

func (p *Postgres) url(database string) string {
	return fmt.Sprintf("postgres://yggate:%s@%s/%s?sslmode=disable", p.password, p.Addr, database)
}

func (p *Postgres) execute(ctx context.Context, statement string) error {
	conn, err := pgx.Connect(ctx, p.url("postgres"))
	if err != nil {
		return err
	}
	defer conn.Close(ctx)
	_, err = conn.Exec(ctx, statement)
	return err
}
