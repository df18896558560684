package deploy_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/testkit"
)

const (
	configurationPage = "docs/reference/configuration.md"
	metricsPage       = "docs/reference/metrics.md"
	alertsPage        = "docs/reference/alerts.md"
)

func captures(pattern, text string) (found []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		found = append(found, match[1])
	}
	return found
}

func wantDocumented(t *testing.T, page string, documented, existing []string) {
	t.Helper()
	for _, name := range existing {
		if !slices.Contains(documented, name) {
			t.Errorf("%s has no entry for %s", page, name)
		}
	}
	for _, name := range documented {
		if !slices.Contains(existing, name) {
			t.Errorf("%s describes %s, which does not exist", page, name)
		}
	}
}

func TestEveryKeyIsDocumented(t *testing.T) {
	t.Parallel()
	rows := captures("(?m)^\\| `([a-z_.\\[\\]]+)` \\|", readText(t, "../"+configurationPage))
	wantDocumented(t, configurationPage, rows, config.Keys())
}

func TestEveryMetricIsDocumented(t *testing.T) {
	t.Parallel()
	n := startNetwork(t)
	rows := captures("(?m)^\\| `(yggate_\\w+)` \\|", readText(t, "../"+metricsPage))
	wantDocumented(t, metricsPage, rows, captures(`(?m)^# TYPE (yggate_\w+)`, n.exposition()))
}

func TestEveryAlertHasARunbook(t *testing.T) {
	t.Parallel()
	var alerts []string
	for _, rule := range alertRules(t) {
		alerts = append(alerts, rule.Alert)
		testkit.Equal(t, "runbook", rule.Annotations.Runbook, alertsPage+"#"+strings.ToLower(rule.Alert))
	}
	wantDocumented(t, alertsPage, captures(`(?m)^## (Yggate\w+)\r?$`, readText(t, "../"+alertsPage)), alerts)
}
