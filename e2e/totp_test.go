package e2e

import (
	"net/http"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/testkit"
)

func TestBrowserEnrolsAndSignsInWithTOTP(t *testing.T) {
	t.Parallel()
	needBrowser(t)
	testkit.Program(t, "oathtool", "install oathtool")
	gateway := testkit.StartProcess(t, "")
	gateway.AddPlayer("Steve")
	runScript(t, "portal_totp.js", visit{Gateway: gateway.URL, Login: "Steve"})

	testkit.WantStatus(t, testkit.ErrorOf(gateway.Client.Authenticate(t.Context(), "Steve", testkit.Password)), http.StatusForbidden)
	status := gateway.Run("user", "totp", "Steve@example.com")
	testkit.Equal(t, status, strings.Contains(status, "Unused recovery codes: 9"), true)
	gateway.Run("user", "totp", "Steve@example.com", "--remove")
	testkit.Eventually(t, "the password is enough again", func() bool {
		return testkit.ErrorOf(gateway.Client.Authenticate(t.Context(), "Steve", testkit.Password)) == nil
	})
}
