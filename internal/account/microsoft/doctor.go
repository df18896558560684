package microsoft

import (
	"context"
	"errors"
	"net/http"
	"time"

	"golang.org/x/oauth2"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
)

const examineTimeout = 10 * time.Second

// Examine checks portal.microsoft for the doctor command. It starts a sign-in, which nobody finishes and which then
// expires. It cannot check whether Mojang has approved the application, because that takes a real account.
func Examine(ctx context.Context, settings config.Microsoft) (found finding.List) {
	ctx, cancel := context.WithTimeout(ctx, examineTimeout)
	defer cancel()
	_, err := Start(ctx, settings)
	switch refusal, answered := errors.AsType[*oauth2.RetrieveError](err); {
	case err == nil:
		found.OK("Microsoft accepts the client ID; only a real sign-in shows whether Mojang has approved it")
	case answered && (refusal.Response.StatusCode == http.StatusBadRequest || refusal.Response.StatusCode == http.StatusUnauthorized):
		found.Fault("Check portal.microsoft.client_id. The application must allow personal Microsoft accounts and public client flows.",
			"Microsoft refused to start a sign-in: %.300v", refusal)
	default:
		found.Fault(finding.ConnectionFix(err, "Check that this machine can reach Microsoft. To use a proxy, set HTTPS_PROXY."), "%.300v", err)
	}
	return found
}
