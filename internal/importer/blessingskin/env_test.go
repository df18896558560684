package blessingskin

import (
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/testkit"
)

func TestEnvIsReadAsPHPReadsIt(t *testing.T) {
	for line, want := range map[string]string{
		`X=a$BC`: "a$BC", `X=a#b`: "a", `export X = a # b`: "a", `X=`: "", `X= # b`: "", `X`: "", `X=null`: "", `X=a\n"`: `a\n"`,
		`X='a #${A}\'`: `a #${A}\`, `X="a #\"\\\${A}"`: `a #"\${A}`, `X="${A}${B}"`: "1${B}", `X=${A}`: "1",
		"X=\"a\r\nb\"": "a\nb", "X=a\rX=b": "b",
	} {
		settings, err := parseEnv("# comment\r\n\r\nA=1\r\n" + line)
		testkit.Must(t, err)
		testkit.Equal(t, line, settings.get("X"), want)
	}
}

func TestBadEnvNamesTheLineAndNoValue(t *testing.T) {
	for _, line := range []string{`X=hunter 2`, `X="hunter`, `X='hunter`, `X="hunter\2"`, `hunter!`, "X=" + strings.Repeat("${A}", 2000)} {
		_, err := parseEnv("A=" + strings.Repeat("a", 1000) + "\n" + line + "\n")
		if err == nil || !strings.HasPrefix(err.Error(), "line 2:") || strings.Contains(err.Error(), "hunter") {
			t.Errorf("%.20s gave %v", line, err)
		}
	}
}
