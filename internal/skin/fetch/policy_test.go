package fetch

import (
	"net/netip"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
)

func TestIsPublic(t *testing.T) {
	for want, addresses := range map[bool]string{
		true: `1.2.3.4 100.63.255.255 100.128.0.0 172.32.0.1 198.20.0.1 223.255.255.255
			2600::1 2001:200::1 ::ffff:1.2.3.4 64:ff9b::1.2.3.4`,
		false: `0.0.0.0 0.1.2.3 10.0.0.1 100.64.0.1 127.0.0.2 169.254.1.1 172.31.0.1 192.0.0.8 192.0.2.1
			192.88.99.1 192.168.0.1 198.19.0.1 198.51.100.1 203.0.113.1 224.0.0.1 240.0.0.1 255.255.255.255
			:: ::1 fc00::1 fe80::1%eth0 fec0::1 ff02::1 100::1 2001:2::1 2001:db8::1 2001:db8::1%eth0 3fff::1
			::10.0.0.1 ::ffff:127.0.0.1 ::ffff:100.64.0.1 ::ffff:0:10.0.0.1 64:ff9b::10.0.0.1 64:ff9b:1::1
			2002:7f00:1:: 2001:0:102:304::80ff:fffe`,
	} {
		for address := range strings.FieldsSeq(addresses) {
			if got := IsPublic(netip.MustParseAddr(address)); got != want {
				t.Errorf("IsPublic(%s) = %t", address, got)
			}
		}
	}
	if IsPublic(netip.Addr{}) {
		t.Error("the zero address counts as public")
	}
}

func TestIsBackend(t *testing.T) {
	for _, test := range []struct {
		backend  config.URL
		hostPort string
		want     bool
	}{
		{"https://Skins.example/api", "skins.example:443", true},
		{"http://skins.example", "skins.example:80", true},
		{"http://[fd00::1]:8080", "[fd00::1]:8080", true},
		{"https://skins.example", "skins.example:80", false},
		{"https://skins.example", "cdn.skins.example:443", false},
		{"", ":80", false},
	} {
		if got := (Policy{Backend: test.backend}).isBackend(test.hostPort); got != test.want {
			t.Errorf("home %q, %s: got %t", test.backend, test.hostPort, got)
		}
	}
}
