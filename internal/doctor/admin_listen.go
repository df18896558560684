package doctor

import (
	"context"
	"net"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
)

func checkAdminListen(ctx context.Context, cfg *config.Config) (found finding.List) {
	listener, err := net.Listen("tcp", cfg.AdminListen)
	switch {
	case err == nil:
		_ = listener.Close() // nothing was sent on it
		found.OK("it is free")
	case reportsHealth(ctx, LocalURL(cfg.AdminListen)):
		found.OK("a running yggate answers there")
	default:
		found.Fault("Stop what is using that address, or change admin_listen.", "%v", err)
	}
	return found
}

func reportsHealth(ctx context.Context, root config.URL) bool {
	var health struct {
		DatabaseUp *bool `json:"database_up"`
	}
	_, _, err := getJSON(ctx, root+"/healthz", &health)
	return err == nil && health.DatabaseUp != nil
}
