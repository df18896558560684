// Package e2e tests the real binary, with clients written by others.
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

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/testkit"
)

func TestMain(m *testing.M) { testkit.Main(m) }

// unthrottled lets a test check one account's password several times in a row.
const unthrottled = "accounts: {login_interval: 0s}\n"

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

// visit is a script's input: a player who signs in at Home, and a game server that asks Gateway.
type visit struct {
	Gateway  string          `json:"gateway"`
	Home     string          `json:"home"`
	Login    profile.Login   `json:"login"`
	Password secret.Password `json:"password"`
	// Claim is a name to give the game server in place of the player's own.
	Claim profile.Name `json:"claim,omitempty"`
	// Image is a PNG file to upload.
	Image []byte `json:"image,omitempty"`
	// Help is the help server's address.
	Help string `json:"help,omitempty"`
	// Mails answers each request with the link in the next mail.
	Mails string `json:"mails,omitempty"`
	// Link is a page to open in a browser.
	Link profile.URL `json:"link,omitempty"`
}

// outcome is a script's output.
type outcome struct {
	profile.Ref
	Skin      profile.URL `json:"skin"`
	Encrypted bool        `json:"encrypted"`
	Kicked    string      `json:"kicked"`
}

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
	output, err := node.Output()
	if err == nil {
		err = json.Unmarshal(output, &result)
	}
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", script, err, output, &problems)
	}
	return result
}

// dress sets a plain skin by command, and returns the URL that the command prints.
func dress(t *testing.T, at *testkit.Process, name profile.Name, shade uint8, flags ...string) profile.URL {
	t.Helper()
	file := filepath.Join(t.TempDir(), "skin.png")
	testkit.Must(t, os.WriteFile(file, testkit.PNG(64, 64, shade), 0o600))
	words := strings.Fields(at.Run(append([]string{"profile", "texture", string(name), "skin", file}, flags...)...))
	return profile.URL(words[len(words)-1])
}
