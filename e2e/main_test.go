// Package e2e tests the real yggate binary with third-party clients, a browser, PostgreSQL and Redis.
//
// The tests run in parallel, and with the default rate limits. A test that has to change a limit says why.
// With -short, every test is skipped.
package e2e

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"gopkg.in/yaml.v3"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/testkit"
)

func TestMain(m *testing.M) { testkit.Main(m) }

// loginInterval is the default for the shortest time between two password checks of one account.
var loginInterval = config.Default().Accounts.LoginInterval

// awaitLoginInterval waits until an account's password may be checked again.
func awaitLoginInterval() { time.Sleep(loginInterval) }

// installPackages runs npm ci unless it last succeeded with the same manifest and lock file.
var installPackages = sync.OnceValue(func() error {
	const stamp = "node_modules/.installed"
	digest := sha256.New()
	for _, name := range []string{"package.json", "package-lock.json"} {
		content, err := os.ReadFile(name)
		if err != nil {
			return err
		}
		digest.Write(content)
	}
	if installed, _ := os.ReadFile(stamp); bytes.Equal(installed, digest.Sum(nil)) {
		return nil
	}
	if output, err := exec.Command("npm", "ci", "--include=dev").CombinedOutput(); err != nil {
		return fmt.Errorf("npm ci: %w\n%s", err, output)
	}
	return os.WriteFile(stamp, digest.Sum(nil), 0o600)
})

func needNode(t *testing.T) {
	t.Helper()
	testkit.Program(t, "node", "install Node.js 20 or later")
	testkit.Program(t, "npm", "install npm")
	testkit.Must(t, installPackages())
	// Listing the scripts makes the test cache notice a change to one.
	_, err := os.ReadDir(".")
	testkit.Must(t, err)
}

// visit is a script's input. The player signs in at AuthServer, and the game server calls hasJoined at Gateway.
type visit struct {
	Gateway    string          `json:"gateway"`
	AuthServer string          `json:"authServer"`
	Login      profile.Login   `json:"login"`
	Password   secret.Password `json:"password"`
	// Claim is a name to give the game server in place of the player's own.
	Claim profile.Name `json:"claim,omitempty"`
	// Image is a PNG file to upload.
	Image []byte `json:"image,omitempty"`
	// Help is the help server's address.
	Help string `json:"help,omitempty"`
	// Mails is a URL that answers each request with the link from the next mail.
	Mails string `json:"mails,omitempty"`
	// Link is a page to open in a browser.
	Link profile.URL `json:"link,omitempty"`
	// CAFile is a certificate for Node.js to trust.
	CAFile string `json:"-"`
}

// outcome is a script's output.
type outcome struct {
	profile.Ref
	Skin      profile.URL `json:"skin"`
	Encrypted bool        `json:"encrypted"`
	Kicked    string      `json:"kicked"`
}

// writeMessages writes the English message catalogue as JSON for messages.js, and returns the file's path.
func writeMessages(t *testing.T) string {
	t.Helper()
	content, err := os.ReadFile("../internal/i18n/locales/en.yaml")
	testkit.Must(t, err)
	messages := map[string]string{}
	testkit.Must(t, yaml.Unmarshal(content, &messages))
	encoded, err := json.Marshal(messages)
	testkit.Must(t, err)
	path := filepath.Join(t.TempDir(), "messages.json")
	testkit.Must(t, os.WriteFile(path, encoded, 0o600))
	return path
}

// runScript runs a Node.js script with input as its argument, and returns what the script prints.
func runScript(t *testing.T, script string, input visit) (result outcome) {
	t.Helper()
	input.Password = testkit.Password
	argument, err := json.Marshal(input)
	testkit.Must(t, err)
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	var problems strings.Builder
	node := exec.CommandContext(ctx, "node", "--require", "./loopback.js", script, string(argument))
	node.Stderr = &problems
	node.Env = append(os.Environ(), fmt.Sprint("LOGIN_INTERVAL_MS=", loginInterval.Milliseconds()))
	node.Env = append(node.Env, "MESSAGES_FILE="+writeMessages(t))
	if chromium, err := exec.LookPath("chromium"); err == nil {
		node.Env = append(node.Env, "CHROMIUM="+chromium)
	}
	if input.CAFile != "" {
		node.Env = append(node.Env, "NODE_EXTRA_CA_CERTS="+input.CAFile)
	}
	output, err := node.Output()
	if err == nil {
		err = json.Unmarshal(output, &result)
	}
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", script, err, output, &problems)
	}
	return result
}

// setSkin sets a single-colour skin from the command line, and returns the URL that the command prints.
func setSkin(t *testing.T, at *testkit.Process, name profile.Name, shade uint8, flags ...string) profile.URL {
	t.Helper()
	file := filepath.Join(t.TempDir(), "skin.png")
	testkit.Must(t, os.WriteFile(file, testkit.PNG(64, 64, shade), 0o600))
	words := strings.Fields(at.Run(append([]string{"profile", "texture", string(name), "skin", file}, flags...)...))
	return profile.URL(words[len(words)-1])
}
