package deploy_test

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/yggate/yggate/internal/testkit"
)

const (
	rulesFile         = "prometheus/alerts.yml"
	ruleTestsFile     = "prometheus/alerts_test.yml"
	installPrometheus = "install prometheus"
)

type alertRule struct {
	Alert, Expr string
	Annotations struct{ Runbook string }
}

func readText(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	testkit.Must(t, err)
	return string(data)
}

func alertRules(t *testing.T) (rules []alertRule) {
	t.Helper()
	var file struct{ Groups []struct{ Rules []alertRule } }
	testkit.Must(t, yaml.Unmarshal([]byte(readText(t, rulesFile)), &file))
	for _, group := range file.Groups {
		rules = append(rules, group.Rules...)
	}
	if len(rules) == 0 {
		t.Fatal("no alerts in", rulesFile)
	}
	return rules
}

func promtool(t *testing.T, input string, args ...string) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), testkit.Program(t, "promtool", installPrometheus), args...)
	cmd.Stdin = strings.NewReader(input)
	if output, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("promtool %v: %v\n%s", args, err, output)
	}
}

func TestPromtoolAcceptsTheRules(t *testing.T) {
	t.Parallel()
	promtool(t, "", "check", "config", "--syntax-only", "prometheus/prometheus.yml")
	promtool(t, "", "check", "rules", "--lint-fatal", rulesFile)
	promtool(t, "", "test", "rules", ruleTestsFile)
}

func TestEveryAlertIsSeenFiringAndQuiet(t *testing.T) {
	t.Parallel()
	var file struct {
		Tests []struct {
			Checks []struct {
				Alertname string
				Expected  []yaml.Node `yaml:"exp_alerts"`
			} `yaml:"alert_rule_test"`
		}
	}
	testkit.Must(t, yaml.Unmarshal([]byte(readText(t, ruleTestsFile)), &file))
	var firing, quiet []string
	for _, test := range file.Tests {
		for _, check := range test.Checks {
			if len(check.Expected) > 0 {
				firing = append(firing, check.Alertname)
			} else {
				quiet = append(quiet, check.Alertname)
			}
		}
	}
	for _, rule := range alertRules(t) {
		if !slices.Contains(firing, rule.Alert) || !slices.Contains(quiet, rule.Alert) {
			t.Errorf("%s must show %s both firing and quiet", ruleTestsFile, rule.Alert)
		}
	}
}
