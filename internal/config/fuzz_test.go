package config

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"
)

// namesFile looks at parsed values, since escapes and encodings can hide "file:" in the text.
func namesFile(node *yaml.Node) bool {
	return node != nil && (strings.Contains(node.Value, "file:") || node.Tag == "!!binary" ||
		namesFile(node.Alias) || slices.ContainsFunc(node.Content, namesFile))
}

func FuzzParse(f *testing.F) {
	f.Add("name: x\npublic_url: https://a.invalid/mc\ntrusted_proxies: [10.0.0.0/8]\naccounts: {login_interval: 1s, max_profiles: 2}\n")
	f.Add("backends:\n- &a {name: a, type: authlib-injector, url: 'https://a.invalid', proxy: 'socks5://b.invalid:1'}\n" +
		"- {<<: *a, name: b}\n")
	f.Add("backends:\n- name: mojang\n  type: mojang\nredis: redis://a.invalid\ndatabase: env:X\n")
	f.Add("\ufeffname：x\n\tlisten: 1\n---\n")
	f.Fuzz(func(t *testing.T, text string) {
		if namesFile(new(loader).document([]byte(text))) {
			t.Skip("it would read a file")
		}
		cfg, err := Parse([]byte(text), nil)
		if err != nil {
			problems, _ := errors.AsType[Problems](err)
			if len(problems) == 0 || len(problems) > maxProblems ||
				slices.ContainsFunc(problems, func(p Problem) bool { return p.Message == "" }) {
				t.Fatalf("not a list of explained problems: %v", err)
			}
			return
		}
		if cfg.PublicURL.Parsed().Host == "" || len(cfg.Backends) > 32 {
			t.Fatalf("accepted %q with %d backends", cfg.PublicURL, len(cfg.Backends))
		}
		for i, b := range cfg.Backends {
			if b.Name == "" || b.Name == "local" || b.Timeout <= 0 || b.BatchSize < 1 ||
				slices.ContainsFunc(cfg.Backends[:i], func(other Backend) bool { return other.Name == b.Name }) {
				t.Fatalf("accepted %+v", b)
			}
		}
	})
}
