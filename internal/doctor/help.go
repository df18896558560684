package doctor

import (
	"context"
	"net"
	"strconv"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
	"github.com/yggate/yggate/internal/help/helpserver"
)

const gamePort = 25565

// checkHelpServer pings the help server as the game's server list does, at the address that players are given.
func checkHelpServer(ctx context.Context, cfg *config.Config) (found finding.List) {
	ctx, cancel := context.WithTimeout(ctx, checkTimeout)
	defer cancel()
	if err := checkHelpListen(ctx, cfg.HelpServer.Listen); err != nil {
		found.Fault("Stop the program that uses this address, or change help_server.listen.", "%v", err)
		return found
	}
	address := cfg.HelpAddress()
	if _, _, err := net.SplitHostPort(address); err != nil {
		host, port := address, gamePort
		if _, records, _ := net.DefaultResolver.LookupSRV(ctx, "minecraft", "tcp", host); len(records) > 0 {
			host, port = records[0].Target, int(records[0].Port)
		}
		address = net.JoinHostPort(host, strconv.Itoa(port))
	}
	switch program, _, err := helpserver.Ping(ctx, address); {
	case err != nil:
		found.Warn("Start yggate, and open this TCP port in the firewall. If players use another address, set help_server.address.",
			"no Minecraft server answers at this address: %v", err)
	case program != helpserver.Program:
		found.Fault("Give the help server its own port, and do not put a game proxy in front of it.",
			"another game server answers at this address: %.40s", program)
	default:
		found.OK("the help server answers the game's server list ping")
	}
	return found
}

// checkHelpListen returns an error unless the address is available, or a help server is already using it.
func checkHelpListen(ctx context.Context, address string) error {
	listener, err := net.Listen("tcp", address)
	if err == nil {
		return listener.Close()
	}
	if program, _, _ := helpserver.Ping(ctx, LocalURL(address).Parsed().Host); program == helpserver.Program {
		return nil
	}
	return err
}
