package doctor

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
)

func wantFinding(t *testing.T, found finding.List, text string) {
	t.Helper()
	if (len(found) == 0) != (text == "") || !strings.Contains(fmt.Sprint(found), text) {
		t.Errorf("got %+v, want %q", found, text)
	}
}

func TestAFullDiskIsNamed(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("the test needs /dev/full")
	}
	full := os.WriteFile("/dev/full", []byte("x"), 0o600)
	testkit.Equal(t, "the fix names the disk", strings.Contains(storageFix(full, "general"), "The disk is full"), true)
	testkit.Equal(t, "the fix for another error", storageFix(os.ErrPermission, "general"), "general")
}

func TestCertificateAndKeyFiles(t *testing.T) {
	cfg := config.Default()
	cfg.PublicURL = "https://127.0.0.1"
	cfg.TLS.CertFile, cfg.TLS.KeyFile = filepath.Join(t.TempDir(), "cert.pem"), filepath.Join(t.TempDir(), "key.pem")
	servers.WriteCertificate(t, cfg.TLS.CertFile, cfg.TLS.KeyFile)
	wantFinding(t, checkCertificate(cfg, time.Now()), "")
	wantFinding(t, checkCertificate(cfg, time.Now().AddDate(0, 0, 2)), "Renew the certificate")
	cfg.PublicURL = "https://auth.example.com"
	wantFinding(t, checkCertificate(cfg, time.Now()), "not valid for auth.example.com")

	wantFinding(t, checkKeyFiles(cfg, "windows"), "does not restrict")
	if runtime.GOOS != "windows" {
		wantFinding(t, checkKeyFiles(cfg, runtime.GOOS), "")
		testkit.Must(t, os.Chmod(cfg.TLS.KeyFile, 0o644))
		wantFinding(t, checkKeyFiles(cfg, runtime.GOOS), "other users can read the private key")
	}
}
