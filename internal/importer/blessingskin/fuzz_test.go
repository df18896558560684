package blessingskin

import (
	"strings"
	"testing"
)

func FuzzEnv(f *testing.F) {
	f.Add("# comment\r\nexport A=1\nSALT=\"a\\n${A}\" # b\nB='c'\nC=${SALT}\nD")
	f.Add(`X="open`)
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := parseEnv(text); err != nil {
			if !strings.HasPrefix(err.Error(), "line ") {
				t.Fatalf("no line is named: %v", err)
			}
			return
		}
		// Nothing that parses may swallow the line after it.
		if settings, err := parseEnv(text + "\nLAST=kept"); err != nil || settings.get("LAST") != "kept" {
			t.Fatalf("the next line gave %q (%v)", settings.get("LAST"), err)
		}
	})
}
