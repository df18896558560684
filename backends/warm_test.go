package backends

import (
	"log/slog"
	"net/http"
	"net/http/httptest"
	"sync/atomic"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/metrics"
)

func TestOnlyAnAdmissionKeepsAConnectionWarm(t *testing.T) {
	t.Parallel()
	var light atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch {
		case r.FormValue("username") == "Alex":
			_, _ = w.Write([]byte(`{"id":"069a79f444e94726a5befca90e38aaf5","name":"Alex"}`))
		case r.URL.Path != "/" || light.Add(1) < 3:
			w.WriteHeader(http.StatusNoContent)
		default:
			w.WriteHeader(http.StatusTooManyRequests)
		}
	}))
	defer server.Close()
	u := newUpstream(
		config.Backend{Name: "up", Type: config.TypeAuthlibInjector, URL: config.URL(server.URL), Timeout: time.Minute},
		Options{Config: config.NewLive(config.Default()), Log: slog.New(slog.DiscardHandler), Metrics: metrics.New()},
	)
	u.infoCache.current.Store(&backendInfo{metadata: *u.dialect.guess()})
	go u.keepWarm(t.Context(), time.Millisecond)
	settlesAt := func(want int32) {
		t.Helper()
		for deadline := time.Now().Add(10 * time.Second); light.Load() < want && time.Now().Before(deadline); {
			time.Sleep(time.Millisecond)
		}
		time.Sleep(50 * time.Millisecond)
		if light.Load() != want {
			t.Fatalf("%d light requests, want %d", light.Load(), want)
		}
	}
	_, _ = u.HasJoined(t.Context(), Join{Name: "Alex", ServerID: "1"})
	settlesAt(0)
	Admitted(u)
	settlesAt(3) // the third got a 429
}
