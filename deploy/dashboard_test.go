package deploy_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/host"
)

// prometheus is a real server, known by its URL.
type prometheus string

func startPrometheus(t *testing.T, targets ...string) prometheus {
	t.Helper()
	program, dir, address := testkit.Program(t, "prometheus", installPrometheus), t.TempDir(), host.StableAddress(t)
	settings := filepath.Join(dir, "prometheus.yml")
	testkit.Must(t, os.WriteFile(settings, fmt.Appendf(nil,
		"scrape_configs: [{job_name: yggate, scrape_interval: 1s, static_configs: [{targets: [%s]}]}]", strings.Join(targets, ", ")), 0o600))
	cmd := exec.CommandContext(t.Context(), program,
		"--config.file", settings, "--storage.tsdb.path", filepath.Join(dir, "data"), "--web.listen-address", address)
	var log testkit.Buffer
	cmd.Stderr = &log
	testkit.Must(t, cmd.Start())
	t.Cleanup(func() {
		_ = cmd.Wait() // Cancelling the test's context has killed the process.
		if t.Failed() {
			t.Log(log.String())
		}
	})
	testkit.Eventually(t, "Prometheus is ready", func() bool { return strings.Contains(log.String(), "Server is ready") })
	return prometheus("http://" + address)
}

// hasData reports whether a query has a result. It ignores NaN, which is the quantile of no observations.
func (p prometheus) hasData(t *testing.T, query string) bool {
	t.Helper()
	reply := testkit.Send(t, testkit.Request{URL: string(p) + "/api/v1/query?query=" + url.QueryEscape(query)})
	if reply.Status != http.StatusOK {
		t.Fatalf("%s: %s", query, reply.Body)
	}
	type sample struct{ Value [2]json.RawMessage }
	result := testkit.Decode[struct{ Data struct{ Result []sample } }](reply).Data.Result
	return slices.ContainsFunc(result, func(s sample) bool { return string(s.Value[1]) != `"NaN"` })
}

// dashboardQueries lists the queries of the panels and variables, filled in as Grafana would.
func dashboardQueries(t *testing.T, instance, backend string) (queries []string) {
	t.Helper()
	var dashboard struct {
		Templating struct {
			List []struct{ Type, Query string }
		}
		Panels []struct {
			Type, Title string
			Targets     []struct{ Expr string }
			Panels      []json.RawMessage
		}
	}
	testkit.Must(t, json.Unmarshal([]byte(readText(t, "grafana/dashboards/yggate.json")), &dashboard))
	fill := strings.NewReplacer("$instance", instance, "$backend", backend, "$__rate_interval", "1m", "$__range", "1h")
	for _, variable := range dashboard.Templating.List {
		if variable.Type == "query" {
			series, label, _ := strings.Cut(strings.TrimSuffix(strings.TrimPrefix(variable.Query, "label_values("), ")"), ", ")
			// This keeps the series that have the label.
			queries = append(queries, fill.Replace(fmt.Sprintf(`label_replace(%s, "has", "yes", %q, ".+") unless %[1]s`, series, label)))
		}
	}
	for _, panel := range dashboard.Panels {
		if len(panel.Panels) > 0 || panel.Type != "row" && len(panel.Targets) == 0 {
			t.Fatalf("%s is collapsed or has no query, so it would go untested", panel.Title)
		}
		for _, target := range panel.Targets {
			queries = append(queries, fill.Replace(target.Expr))
		}
	}
	return queries
}

// alertSelectors lists the series that the alert rules read. The rules' unit tests use invented series, so they cannot
// notice a renamed metric.
func alertSelectors(t *testing.T) (selectors []string) {
	for _, rule := range alertRules(t) {
		selectors = append(selectors, captures(`\b((?:yggate_\w+|up\b)(?:\{[^}]*\})?)`, rule.Expr)...)
	}
	return selectors
}

func TestPrometheusAnswersEveryQuery(t *testing.T) {
	t.Parallel()
	n := startNetwork(t)
	replica := n.Replica()
	first, second := strings.TrimPrefix(n.AdminURL, "http://"), strings.TrimPrefix(replica.AdminURL, "http://")
	server := startPrometheus(t, first, second)
	n.breakBackend()

	empty := slices.Concat(dashboardQueries(t, ".*", ".*"),
		dashboardQueries(t, first, "failing"), dashboardQueries(t, second, "failing"), alertSelectors(t))
	t.Cleanup(func() {
		for _, query := range empty {
			t.Error("no data for", query)
		}
	})
	// Prometheus takes some seconds to find its targets.
	testkit.Eventually(t, "both replicas are scraped", func() bool { return server.hasData(t, "sum(up) == 2") })
	scrapes := time.NewTicker(time.Second)
	defer scrapes.Stop()
	testkit.Eventually(t, "every query has data", func() bool {
		n.traffic(n.Gateway)
		n.traffic(replica)
		<-scrapes.C
		empty = slices.DeleteFunc(empty, func(query string) bool { return server.hasData(t, query) })
		return len(empty) == 0
	})
}
