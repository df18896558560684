package doctor

import (
	"context"
	"fmt"
	"io"
	"net"
	"strconv"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
	"github.com/yggate/yggate/internal/help/helpserver"
)

const gamePort = 25565

// checkHelpServer asks for the server list's entry, at the address that players are given.
func checkHelpServer(ctx context.Context, cfg *config.Config) (found finding.List) {
	ctx, cancel := context.WithTimeout(ctx, checkTimeout)
	defer cancel()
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
		found.Warn("Start the gateway, and open that TCP port. If players use another address, set help_server.address.", "nothing answers as a game server: %v", err)
	case program != helpserver.Program:
		found.Fault("Give the help server a port of its own, with no game proxy in front.", "another game server answers there: %.40s", program)
	default:
		found.OK("it shows in the server list")
	}
	return found
}

// printRefusalTexts gives the lines that send a refused player to the help page, since no proxy shows our reason.
func printRefusalTexts(out io.Writer, cfg *config.Config) {
	if page := cfg.HelpPage(); page != "" {
		fmt.Fprintf(out, `To send refused players to the help page, in Velocity's lang/messages*.properties:
  velocity.error.online-mode-only=You could not be let in. See %[1]s
In BungeeCord's messages.properties:
  offline_mode_player=You could not be let in. See %[1]s
`, page)
	}
}
