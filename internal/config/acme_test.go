package config

import (
	"strings"
	"testing"
)

func TestACMEProblems(t *testing.T) {
	const on, named = "tls: {acme: {enabled: true}}\n", "public_url: https://auth.example.com\n"
	for file, want := range map[string]string{
		on: "needs a full domain name",
		on + "public_url: http://auth.example.com":                        "start public_url with https://",
		on + "public_url: https://203.0.113.7":                            "not an IP address",
		on + "public_url: https://[2001:db8::1]:8443":                     "not an IP address",
		named + "tls: {cert_file: a, key_file: b, acme: {enabled: true}}": "remove cert_file",
		named + "tls: {acme: {email: nobody}}":                            "write one e-mail address",
		named + "tls: {acme: {directory: 'http://ca.example.com'}}":       "write an https:// URL",
	} {
		if _, err := Parse([]byte(file), nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", file, err, want)
		}
	}
}

func TestACMEWarnsOfAnotherPort(t *testing.T) {
	for port, want := range map[string]int{"": 0, ":443": 0, ":8443": 1} {
		cfg, err := Parse([]byte("public_url: https://auth.example.com"+port), []string{"YGGATE_TLS_ACME_ENABLED=true"})
		if err != nil {
			t.Fatal(err)
		}
		if got := cfg.Warnings(); len(got) != want {
			t.Errorf("port %q: got %v", port, got)
		}
	}
}
