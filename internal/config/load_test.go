package config

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestEmptyMeansDefault(t *testing.T) {
	for _, text := range []string{"", "# 注释\n", "# \xd7\xa2\xca\xcd\nname: yggate # \xd5\\\n", "---\n", "\ufeffname: yggate\r\n---\r\n",
		"backends:\naccounts:\nlisten:\n", "backends: []"} {
		if got, err := Parse([]byte(text), nil); err != nil || !reflect.DeepEqual(got, Default()) {
			t.Errorf("%q: got %+v, %v", text, got, err)
		}
	}
}

func TestValuesAndVariables(t *testing.T) {
	got, err := Parse([]byte(`
name: 方块
public_url: HTTPS://Example.com/Auth/
database: file:absent
game_servers: [10.1.2.3/8, "::ffff:192.0.2.7"]
accounts: {token_expires_after: 7d12h, login_interval: 0, max_tokens: 2}
backends:
  - &first {name: a, url: "http://a.test/", proxy: "env:PROXY", allowlist: yes}
  - {<<: *first, name: b}
`), []string{
		"YGGATE_ACCOUNTS_MAX_TOKENS=3", "YGGATE_PORT=tcp://x", "YGGATE_ADMIN_LISTEN=", "PROXY=socks5://p.test:1",
		"YGGATE_DATABASE=postgres://db.test/x", "YGGATE_FETCH_ALLOW=10.0.0.0/8, 192.0.2.7",
	})
	if err != nil {
		t.Fatal(err)
	}
	if networks := fmt.Sprint(got.GameServers); networks != "[10.0.0.0/8 192.0.2.7/32]" {
		t.Errorf("game_servers = %s", networks)
	}
	want := Default()
	want.Name, want.PublicURL, want.AdminListen, want.Database = "方块", "https://example.com/Auth", "", "postgres://db.test/x"
	want.GameServers, want.FetchAllow = got.GameServers, got.GameServers
	want.Accounts.TokenExpiresAfter, want.Accounts.LoginInterval, want.Accounts.MaxTokens = 180*time.Hour, 0, 3
	backend := DefaultBackend("a", TypeAuthlibInjector)
	backend.URL, backend.Proxy, backend.Allowlist = "http://a.test", "socks5://p.test:1", true
	want.Backends = []Backend{backend, backend}
	want.Backends[1].Name = "b"
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestEachMistakeGivesOneProblem(t *testing.T) {
	bomb := "a0: &a0 [x, x]\n"
	for i := range 25 {
		bomb += fmt.Sprintf("a%d: &a%d [*a%d, *a%d]\n", i+1, i+1, i, i)
	}
	const mojang, other = "backends:\n- {name: m, type: mojang, ", "backends:\n- {name: a, url: 'http://a.test', "
	for _, c := range []struct{ text, want string }{
		{"lisen: x", "line 1: lisen: unknown key; did you mean listen?"},
		{"max_tokens: 1", "belongs under accounts"},
		{"chat: singed", "did you mean signed?"},
		{"name: a\nname: b", "line 2: name: this key is already set on line 1"},
		{"name: a\n---\nname: b", "line 2: a second YAML document"},
		{"log:\n\tlevel: info", "line 2: the line is indented with a tab"},
		{"name: a\nchat：auto", "line 2: the key ends in a full-width colon"},
		{"\nname: \xb7\xbd", "line 2: name: the text is in a legacy code page"},
		{"# \xd7\xa2\xca\xcd\nname: \xd0\xa1", "line 2: name: the text is in a legacy code page"},
		{"name: \"\xd5\\\"", "line 1: name: the text is in a legacy code page"},
		{"name: a\nchat\xa3\xbaauto", "line 2: the text is in a legacy code page"},
		{"name: a\nlog:\n  level: 'info'\n\n    format: json\nchat: auto", "line 5: not valid YAML"},
		{"name: a\ndatabase: *hunter2\nchat: auto", "line 2: not valid YAML"},
		{"probe_interval: 30", "has no unit"},
		{"probe_interval: -1d", "negative"},
		{"probe_interval: 999999d", "not a duration"},
		{"listen: 8080", "HOST:PORT"},
		{"```yaml\nname: a", "line 1: the line is a Markdown code fence"},
		{"@name: a", "line 1: not valid YAML"},
		{"listen: 127.0.0.1:8081", "line 1: listen: listen and admin_listen"},
		{"game_servers:\n- ::1\n- host", "line 3: game_servers[1]"},
		{"accounts: {max_tokens: 0}", "from 1 to"},
		{"accounts: {token_expires_after: 1h}", "line 1: accounts.token_expires_after: token_stale_after"},
		{"rate_limit: {lookups_per_second: NaN}", "not a number"},
		{"backends:\n- name: a", "line 2: backends[0].url"},
		{"backends:\n- mojang", "line 2: backends[0]: expected"},
		{"backends:\n- {name: local, type: mojang}", "reserved"},
		{"backends:\n- {name: A, type: mojang}", "lower-case"},
		{"backends:\n- {name: a, type: mojnag}", "did you mean mojang?"},
		{"backends:\n" + strings.Repeat("- {}\n", 33), "the limit is 32 backends"},
		{mojang + "}\n- {name: m, type: mojang}", "line 3: backends[1].name: another backend already"},
		{mojang + "url: 'http://a.test'}", "has no url"},
		{mojang + "batch_size: 11}", "from 1 to 10"},
		{other + "timeout: 0}", "longer than 0"},
		{other + "endpoints: {api: 'http://a.test'}}", "only a mojang"},
		{bomb, "too many values"},
		{"log: &a {<<: *a}", "too deeply"},
		{strings.Repeat("#", maxFileSize+1), "1 MiB"},
		{other + "proxy: 'ftp://u:hunter2@h'}", "socks5://"},
		{"database: mysql://u:hunter2@h", "postgres://"},
		{"database: *hunter2", "starts with *"},
		{"database: !hunter2", "starts with !"},
		{"database: file:hunter2", "cannot read"},
		{"database:postgres://u:hunter2@h", "space after the colon"},
		{"redis: hunter2", "redis://"},
		{"redis: env:UNSET", `"UNSET"`},
		{"redis: \"hunter2", "not valid YAML"},
		{"rediss://:hunter2@h: 1", "unknown key"},
		{"chat: auto\n  rediss://:hunter2@h", "not allowed here"},
		{"public_url: http://u:hunter2@h", "password"},
		{"public_url: http://h?hunter2", "query"},
	} {
		_, err := Parse([]byte(c.text), nil)
		problems, _ := errors.AsType[Problems](err)
		if len(problems) != 1 || !strings.Contains(err.Error(), c.want) || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("%.60q: got %v, want %q", c.text, err, c.want)
		}
	}
}

func writeFile(t *testing.T, dir, name, text string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestLoadReportsProblemsTogether(t *testing.T) {
	path := writeFile(t, t.TempDir(), "c.yaml", "data_dir: ''\nchat: aut\n")
	t.Setenv("YGGATE_ACCOUNTS_MAX_TOKENS", "0")
	want := "YGGATE_ACCOUNTS_MAX_TOKENS: must be from 1 to 10000\n" +
		path + ":1: data_dir: write the name of a folder, such as data\n" +
		path + `:2: chat: "aut" is not allowed here; did you mean auto?`
	if _, err := Load(path, true); err == nil || err.Error() != want {
		t.Errorf("got %v", err)
	}
}

func TestLoadResolvesPaths(t *testing.T) {
	dir := t.TempDir()
	writeFile(t, dir, "db", "postgres://db.test\r\n")
	t.Setenv("YGGATE_REDIS_FILE", writeFile(t, dir, "redis", "rediss://r.test\n"))
	t.Setenv("YGGATE_SIGNING_KEY", "key.pem")
	got, err := Load(writeFile(t, dir, "c.yaml", "database: file:db"), true)
	want := Default()
	want.DataDir, want.SigningKey, want.Database, want.Redis = filepath.Join(dir,
		"data"), "key.pem", "postgres://db.test", "rediss://r.test"
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestLoadMissingFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "absent.yaml")
	if got, err := Load(path, false); err != nil || !reflect.DeepEqual(got, Default()) {
		t.Errorf("optional: got %+v, %v", got, err)
	}
	if _, err := Load(path, true); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("required: got %v", err)
	}
}

func TestKeys(t *testing.T) {
	for _, key := range []string{"name", "game_servers", "log.level", "backends[].name", "backends[].endpoints.api"} {
		if !slices.Contains(Keys(), key) {
			t.Errorf("%s is missing", key)
		}
	}
}

func TestTheDefaultPublicURLFollowsListen(t *testing.T) {
	for file, want := range map[string]URL{
		"listen: :9000": "http://localhost:9000", "listen: 192.0.2.7:80": "http://192.0.2.7:80", "listen: '[::]:9000'": "http://localhost:9000",
		"listen: :9000\npublic_url: http://localhost:8080": "http://localhost:8080",
	} {
		if got, err := Parse([]byte(file), nil); err != nil || got.PublicURL != want {
			t.Errorf("%s: got %+v, %v", file, got, err)
		}
	}
}
