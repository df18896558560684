package testkit

import (
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"gopkg.in/yaml.v3"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/testkit/host"
)

// Process is the real binary running `yggate serve`. Its package needs Main.
type Process struct {
	// Child is the most recently started process.
	*Child
	t             testing.TB
	URL, AdminURL string
	ConfigFile    string
	Client        yggclient.Client
	Key           signing.PublicKey
	// Env holds more environment variables for the server and for commands, as NAME=value.
	Env      []string
	defaults map[string]string
}

// StartProcess serves until the test ends. See Configure for configYAML.
func StartProcess(t testing.TB, configYAML string) *Process {
	t.Helper()
	p := NewProcess(t, configYAML)
	p.Start()
	return p
}

// NewProcess chooses the ports and writes the configuration, but starts nothing.
func NewProcess(t testing.TB, configYAML string) *Process {
	t.Helper()
	host.SkipIfShort(t, "a built yggate binary")
	dir, public, admin := t.TempDir(), host.StableAddress(t), host.StableAddress(t)
	p := &Process{t: t, URL: "http://" + public, AdminURL: "http://" + admin, ConfigFile: filepath.Join(dir, "config.yaml")}
	p.Client = yggclient.Client{Root: p.URL, HTTP: &http.Client{Timeout: time.Minute, Transport: &http.Transport{MaxIdleConnsPerHost: 64}}}
	p.defaults = map[string]string{
		"listen": public, "admin_listen": admin, "public_url": p.URL,
		"data_dir": filepath.Join(dir, "data"), "signing_key": KeyFile(t, "gateway"),
	}
	p.Configure(configYAML)
	return p
}

// Configure writes the configuration file. It adds listen, admin_listen, public_url, data_dir and signing_key unless
// configYAML sets them. With `signing_key: ""` the server makes its own key.
func (p *Process) Configure(configYAML string) {
	p.t.Helper()
	var given map[string]yaml.Node
	Must(p.t, yaml.Unmarshal([]byte(configYAML), &given))
	for key, value := range p.defaults {
		if _, set := given[key]; !set {
			configYAML += fmt.Sprintf("\n%s: %q", key, value)
		}
	}
	Must(p.t, os.WriteFile(p.ConfigFile, []byte(configYAML+"\n"), 0o600))
}

// Start runs the server, on the same ports each time, and waits until it answers.
func (p *Process) Start() {
	p.t.Helper()
	p.Client.HTTP.CloseIdleConnections()
	p.Child = StartChild(p.t, p.Command("serve"))
	p.Await("the server answers", func() bool {
		var err error
		p.Key, err = p.Client.PublicKey(p.t.Context())
		return err == nil
	})
}

// Stop shuts the server down gracefully, and fails the test unless it exits with 0.
func (p *Process) Stop() {
	p.t.Helper()
	// A connection that was opened and never used would hold up the shutdown.
	p.Client.HTTP.CloseIdleConnections()
	p.Signal(syscall.SIGTERM)
	Equal(p.t, "exit status", p.Wait(), 0)
}

// Restart stops the server unless it is gone already, and starts it again.
func (p *Process) Restart() {
	p.t.Helper()
	if !p.Exited() {
		p.Stop()
	}
	p.Start()
}

// Command prepares a yggate command with this configuration.
func (p *Process) Command(args ...string) *exec.Cmd {
	p.t.Helper()
	cmd := Command(p.t, append([]string{"--config", p.ConfigFile}, args...)...)
	cmd.Env = append(cmd.Env, p.Env...)
	return cmd
}

// Run returns the standard output of a command, which must succeed. Its standard
// input is Password, for --password-stdin.
func (p *Process) Run(args ...string) string {
	p.t.Helper()
	var problems strings.Builder
	cmd := p.Command(args...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(string(Password)), &problems
	output, err := cmd.Output()
	if err != nil {
		p.t.Fatalf("yggate %q: %v\n%s", args, err, &problems)
	}
	return string(output)
}

// AddPlayer creates the account NAME@example.com with one profile, from the command line.
func (p *Process) AddPlayer(name profile.Name) profile.Ref {
	p.t.Helper()
	login, id := string(name)+"@example.com", profile.RandomID()
	p.Run("user", "add", login, "--password-stdin")
	p.Run("profile", "add", login, string(name), "--uuid", id.String())
	return profile.Ref{ID: id, Name: name}
}
