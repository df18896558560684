package config

import (
	"fmt"
	"strings"
	"testing"
)

func TestReceiversAreRead(t *testing.T) {
	cfg, err := Parse([]byte(`
rcon:
  - name: lobby
    address: 127.0.0.1:25575
    password: env:RCON
    on_login: ["lp user {uuid} meta set source {backend}", 'tellraw {name} {"text":"Hi"}']
webhooks:
  - {name: bot, url: "http://127.0.0.1:1/?key=1", secret: whsec_MDEyMzQ1Njc4OTAxMjM0NTY3ODkwMTIz, events: [ban.added]}
  - {name: channel, url: "http://127.0.0.1:1/", format: discord, language: zh-CN}
`), []string{"RCON=hunter2"})
	if err != nil {
		t.Fatal(err)
	}
	if cfg.RCON[0].Password != "hunter2" || len(cfg.RCON[0].OnLogin) != 2 || cfg.Webhooks[0].Format != FormatStandard ||
		string(cfg.Webhooks[0].Key()) != "012345678901234567890123" {
		t.Fatalf("got %+v and %+v", cfg.RCON, cfg.Webhooks)
	}
}

func TestMistakesInReceiversAreNamed(t *testing.T) {
	const server, hook = "rcon: [{name: a, address: 'localhost:25575', password: x", "webhooks: [{name: a, url: 'http://localhost/'"
	const provider = "{type: discord, client_id: x, guild: 1"
	for text, want := range map[string]string{
		"rcon: [{name: a, address: localhost, password: x}]": "rcon[0].address",
		"rcon: [{name: a, address: 'localhost:25575'}]":      "rcon[0].password",
		server + ", on_login: ['say {player}']}]":            "is not a placeholder",
		server + "}, {name: a}]":                             "already has this name",
		server + ", language: klingon}]":                     "rcon[0].language",
		hook + "}]":                                          "webhooks[0].secret",
		hook + ", secret: whsec_c2hvcnQ=}]":                  "24 to 64 random bytes",
		hook + ", format: discord, events: [ban.aded]}]":     "ban.added",
		hook + ", format: discord, events: ban.added}]":      "write a list",
		"webhooks: [{name: a, url: nowhere}]":                "webhooks[0].url",

		"portal: {providers: [{name: a, type: discord, client_id: x, bot_token: t}]}":                 "providers[0].guild",
		"portal: {providers: [" + provider + ", name: a, bot_token: t}, " + provider + ", name: b}]}": "providers[1].bot_token",
	} {
		if _, err := Parse([]byte(text), nil); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s gave %v, want %q", text, err, want)
		}
	}
}
