package e2e

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
)

func TestAReadOnlyPrimaryIsReportedButStaysReady(t *testing.T) {
	t.Parallel()
	url, upstream := servers.StartPostgres(t).NewDatabase(), testkit.StartUpstream(t, "upstream", testkit.Standard)
	p := testkit.StartProcess(t, fmt.Sprintf("database: %q\nbackends: [{name: upstream, url: %q}]", url, upstream.Root))
	regular := upstream.Add("Regular")
	testkit.Must(t, logIn(t.Context(), regular, upstream, p))

	admin, err := pgx.Connect(t.Context(), url)
	testkit.Must(t, err)
	defer admin.Close(t.Context())
	for _, step := range []struct{ readOnly, writable string }{{"on", "0"}, {"off", "1"}} {
		testkit.Must(t, testkit.ErrorOf(admin.Exec(t.Context(), "ALTER SYSTEM SET default_transaction_read_only = "+step.readOnly)))
		testkit.Must(t, testkit.ErrorOf(admin.Exec(t.Context(), "SELECT pg_reload_conf()")))
		testkit.Eventually(t, "the metric is "+step.writable, func() bool {
			series := testkit.Send(t, testkit.Request{URL: p.AdminURL + "/metrics"}).Body
			return strings.Contains(series, "\nyggate_database_writable "+step.writable)
		})
		awaitHealth(t, health{DatabaseUp: true}, http.StatusOK, p)
		testkit.Must(t, logIn(t.Context(), regular, upstream, p))
	}
	testkit.Must(t, logIn(t.Context(), upstream.Add("Newcomer"), upstream, p))
}
