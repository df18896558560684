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
		_ = listener.Close() // The listener was never used.
		found.OK("the address is available")
	case reportsHealth(ctx, LocalURL(cfg.AdminListen)):
		found.OK("yggate is running at this address")
	default:
		found.Fault("Stop the program that uses this address, or change admin_listen.", "%v", err)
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
