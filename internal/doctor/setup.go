package doctor

import (
	"fmt"
	"io"

	"github.com/yggate/yggate/internal/config"
)

func printSetUp(out io.Writer, cfg *config.Config) {
	fmt.Fprintf(out, `
Game server, with authlib-injector:
  java -javaagent:authlib-injector.jar=%[1]s -jar server.jar nogui
Game server, unmodified (1.16 or later; all six -D options are needed):
  java -Dminecraft.api.auth.host=%[1]s/authserver \
    -Dminecraft.api.account.host=%[1]s/api \
    -Dminecraft.api.profiles.host=%[1]s/api \
    -Dminecraft.api.session.host=%[1]s/sessionserver \
    -Dminecraft.api.services.host=%[1]s/minecraftservices \
    -Dminecraft.api.discovery.host=%[1]s/discovery/minecraft/client \
    -jar server.jar nogui
server.properties (if you use a proxy, set online-mode in the proxy instead):
  online-mode=true
  enforce-secure-profile=%[2]t
Velocity:
  java -Dmojang.sessionserver=%[1]s/sessionserver/session/minecraft/hasJoined -jar velocity.jar
BungeeCord:
  java -javaagent:authlib-injector.jar=%[1]s -jar BungeeCord.jar
Gate, as auth.sessionServerUrl:
  %[1]s/sessionserver/session/minecraft/hasJoined
`, cfg.PublicURL, cfg.SignsChat() && len(cfg.Backends) == 0)
}
