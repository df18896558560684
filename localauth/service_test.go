package localauth_test

import (
	"strings"
	"testing"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/localauth"
)

func TestNewExplainsMissingOptions(t *testing.T) {
	for name, options := range map[string]localauth.Options{
		"no options":        {},
		"only public types": {Joins: cache.NewMemory(1), Throttles: cache.NewMemory(1)},
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				recovered := recover()
				message, _ := recovered.(string)
				if !strings.HasPrefix(message, "localauth.New needs") || !strings.Contains(message, "HTTP APIs or its command line") {
					t.Errorf("New panicked with %v, want a sentence that says what to use instead", recovered)
				}
			}()
			localauth.New(options)
		})
	}
}
