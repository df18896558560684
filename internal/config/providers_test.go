package config

import (
	"strings"
	"testing"
)

func TestProviderAndMailMistakesNameTheirLine(t *testing.T) {
	const first = "portal:\n  providers:\n  - "
	for text, want := range map[string]string{
		first + "{name: a, client_id: c}":                                           "line 3: portal.providers[0].issuer",
		first + "{name: A, type: discord, client_id: c}":                            "portal.providers[0].name",
		first + "{name: a, type: discord}":                                          "client_id",
		first + "{name: a, type: discord, client_id: c, role: 1}":                   "the Discord server that the role belongs to",
		first + "{name: a, type: discord, client_id: c, guild: ../x}":               "Copy ID",
		first + "{name: a, issuer: 'https://a.test', client_id: c, guild: 1}":       "type: discord",
		first + "{name: a, type: oauth2, client_id: c, user_url: 'https://a.test'}": "token_url",
		first + "&a {name: a, type: discord, client_id: c}\n  - *a":                 "another provider already",
		"mail:\n  url: smtp://a.test":                                               "line 2: mail.from",
		"mail: {url: 'smtp://me:hunter2/x@a.test', from: a@a.test}":                 "percent-encoded",
		"mail: {url: 'smtps://me:hunter2@a.test?tls=off', from: a@a.test}":          "only with smtp://",
	} {
		if _, err := Parse([]byte(text), nil); err == nil || !strings.Contains(err.Error(), want) ||
			strings.Contains(err.Error(), "hunter2") {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestMailIsEncryptedUnlessItStaysOnThisMachine(t *testing.T) {
	for address, want := range map[Secret]MailServer{
		"smtps://a%40b:p%2F@mail.test": {"mail.test", 465, MailTLS, "a@b", "p/"},
		"smtp://mail.test":             {"mail.test", 587, MailStartTLS, "", ""},
		"smtp://mail.test:25?tls=off":  {"mail.test", 25, MailPlain, "", ""},
		"smtp://localhost:25":          {"localhost", 25, MailPlain, "", ""},
		"smtp://[::1]/?tls=on":         {"::1", 587, MailStartTLS, "", ""},
	} {
		if got, err := (Mail{URL: address}).Server(); err != nil || got != want {
			t.Errorf("%s: got %+v, %v", address.Reveal(), got, err)
		}
	}
}
