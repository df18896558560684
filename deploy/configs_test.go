package deploy_test

import (
	"net/netip"
	"slices"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/yggate/yggate/internal/config"
)

func parseConfig(t *testing.T, path string) *config.Config {
	t.Helper()
	cfg, err := config.Parse([]byte(readText(t, path)), nil)
	if err != nil {
		t.Fatalf("%s: %v", path, err)
	}
	return cfg
}

func TestDebianConfigUsesTheStateDirectory(t *testing.T) {
	if dir := parseConfig(t, "debian/config.yaml").DataDir; dir != "/var/lib/yggate" {
		t.Errorf("data_dir is %s, where the service cannot write", dir)
	}
}

func TestComposeTrustsOnlyItsBalancer(t *testing.T) {
	var compose struct {
		Services struct {
			Balancer struct {
				Networks struct {
					Front struct {
						Address netip.Addr `yaml:"ipv4_address"`
					}
				}
			}
		}
	}
	if err := yaml.Unmarshal([]byte(readText(t, "compose.yaml")), &compose); err != nil {
		t.Fatal(err)
	}
	want := config.Networks{netip.PrefixFrom(compose.Services.Balancer.Networks.Front.Address, 32)}
	if got := parseConfig(t, "compose/yggate/config.yaml").TrustedProxies; !slices.Equal(got, want) {
		t.Errorf("trusted_proxies is %v, want %v", got, want)
	}
}
