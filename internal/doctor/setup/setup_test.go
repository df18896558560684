package setup_test

import (
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/setup"
)

func TestOnlyTheSettingsThatFitArePrinted(t *testing.T) {
	mojang, site := config.DefaultBackend("mojang", config.TypeMojang), config.Backend{Name: "site"}
	const (
		agent      = "-javaagent:authlib-injector.jar=http://localhost:8080 -jar server.jar"
		properties = "auth.host=http://localhost:8080/authserver -Dminecraft.api.account.host="
	)
	for _, c := range []struct {
		proxy     setup.Proxy
		backends  []config.Backend
		want, not []string
	}{
		{setup.NoProxy, nil, []string{agent, "online-mode=true", "enforce-secure-profile=true"}, []string{"online-mode=false", "elocity"}},
		{setup.NoProxy, []config.Backend{mojang}, []string{agent, "enforce-secure-profile=false"}, []string{"kicked"}},
		{setup.NoProxy, []config.Backend{mojang, site}, []string{properties, "kicked"}, []string{"-javaagent"}},
		{
			setup.Velocity, []config.Backend{mojang, site},
			[]string{"-Dmojang.sessionserver=", `player-info-forwarding-mode = "modern"`, "paper-global.yml", "online-mode=false", "/web/help"},
			[]string{"-javaagent", "online-mode=true", "BungeeCord"},
		},
		{
			setup.BungeeCord, []config.Backend{mojang, site},
			[]string{"-jar BungeeCord.jar", "ip_forward: true", "bungeecord: true", "mojang_fail=", "online-mode=false"},
			[]string{agent, "online-mode=true", "elocity"},
		},
		{setup.Gate, []config.Backend{site}, []string{"sessionServerUrl: ", "mode: legacy", "bungeecord: true", agent}, nil},
		{"", nil, []string{"--proxy none", "--proxy velocity", "--proxy bungeecord", "--proxy gate"}, nil},
	} {
		cfg := config.Default()
		cfg.Backends = c.backends
		var out strings.Builder
		if err := setup.Print(&out, cfg, c.proxy); err != nil {
			t.Fatal(err)
		}
		for _, text := range c.want {
			if !strings.Contains(out.String(), text) {
				t.Errorf("no %q in:\n%s", text, &out)
			}
		}
		for _, text := range c.not {
			if strings.Contains(out.String(), text) {
				t.Errorf("unwanted %q in:\n%s", text, &out)
			}
		}
	}
}
