package rcon

import (
	"context"
	"errors"
	"net"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
)

// Examine authenticates at a game server for the doctor command. It runs no command.
func Examine(ctx context.Context, server config.RCONServer) (found finding.List) {
	conn, err := Dial(ctx, server)
	if errors.Is(err, ErrWrongPassword) {
		found.Fault("Copy rcon.password from the game server's server.properties.", "%v", err)
		return found
	}
	if err != nil {
		found.Fault("Set enable-rcon=true in server.properties, restart the game server, and use its rcon.port, not its game port. "+
			"Velocity and BungeeCord have no RCON, so list the servers behind them.", "%.300v", err)
		return found
	}
	defer conn.Close()
	found.OK("%s accepts the password", server.Address)
	if remote, ok := conn.conn.RemoteAddr().(*net.TCPAddr); ok && !remote.IP.IsLoopback() && !remote.IP.IsPrivate() {
		found.Warn("Connect through a private network, a VPN or an SSH tunnel.",
			"RCON is not encrypted, so anyone who intercepts the traffic to %s can run commands on that server", remote.IP)
	}
	return found
}
