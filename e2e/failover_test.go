package e2e

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
)

func TestReadinessFollowsAPostgresFailover(t *testing.T) {
	t.Parallel()
	postgres, upstream := servers.StartPostgres(t), testkit.StartUpstream(t, "upstream", testkit.Standard)
	first, second := servers.StartProxy(t, postgres.Addr), servers.StartProxy(t, "")
	url := strings.Replace(postgres.NewDatabase(), postgres.Addr, first.Addr+","+second.Addr, 1)
	p := testkit.StartProcess(t, fmt.Sprintf("database: %q\nprobe_interval: 0s\nbackends: [{name: upstream, url: %q}]", url, upstream.Root))
	testkit.Must(t, logIn(t.Context(), upstream.Add("Before"), upstream, p))

	first.Hang()
	awaitHealth(t, health{}, http.StatusServiceUnavailable, p)
	second.Redirect(postgres.Addr)
	awaitHealth(t, health{DatabaseUp: true}, http.StatusOK, p)
	testkit.Must(t, logIn(t.Context(), upstream.Add("After"), upstream, p))
}
