package gateway_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/yggate/yggate/gateway"
)

func TestMissingServicesAreExplained(t *testing.T) {
	functions := map[string]func(*gateway.Services) http.Handler{"gateway.Public": gateway.Public, "gateway.Admin": gateway.Admin}
	for name, function := range functions {
		for kind, services := range map[string]*gateway.Services{"nil": nil, "empty": {}} {
			t.Run(name+" with "+kind+" services", func(t *testing.T) {
				defer func() {
					message, _ := recover().(string)
					if !strings.HasPrefix(message, name) || !strings.Contains(message, "HTTP or the command line") {
						t.Errorf("the panic message is %q", message)
					}
				}()
				function(services)
			})
		}
	}
}
