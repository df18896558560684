package testkit

import (
	"encoding/binary"
	"fmt"
	"maps"
	"net"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"unicode/utf16"

	"github.com/yggate/yggate/internal/config"
)

// RCONPassword is the password of every GameServer.
const RCONPassword = "rcon password"

// GameServer stands in for a Minecraft server's remote console. Like the game, it treats one read of at most 1,460
// bytes as one packet, and hangs up if the packet's length does not match. It also parses names, quotes and selectors
// as the game does.
type GameServer struct {
	t       testing.TB
	name    string
	address string

	mu       sync.Mutex
	down     bool
	bukkit   bool
	online   map[string]bool
	kicked   map[string]string
	commands []string
}

// StartGameServer runs a GameServer until the test ends.
func StartGameServer(t testing.TB, name string, online ...string) *GameServer {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	Must(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	s := &GameServer{t: t, name: name, address: listener.Addr().String(), online: map[string]bool{}, kicked: map[string]string{}}
	s.Join(online...)
	go func() {
		for {
			conn, err := listener.Accept()
			if err != nil {
				return
			}
			go s.serve(conn)
		}
	}()
	return s
}

// Settings returns the server's entry for the rcon list.
func (s *GameServer) Settings(onLogin ...string) config.RCONServer {
	return config.RCONServer{Name: s.name, Address: s.address, Password: RCONPassword, OnLogin: onLogin}
}

// SetDown makes the server hang up on everyone, or work again.
func (s *GameServer) SetDown(down bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.down = down
}

// ActLikeBukkit adds the prefix "minecraft:", and a plugin whose kick command accepts the start of a name.
func (s *GameServer) ActLikeBukkit() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.bukkit = true
}

// Join puts players on the server.
func (s *GameServer) Join(names ...string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, name := range names {
		s.online[name] = true
		delete(s.kicked, name)
	}
}

// Online lists the players, sorted and separated by spaces.
func (s *GameServer) Online() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return strings.Join(slices.Sorted(maps.Keys(s.online)), " ")
}

// Commands lists the commands that the server has received.
func (s *GameServer) Commands() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.commands)
}

// AwaitKick waits until a player is kicked, and returns what they read.
func (s *GameServer) AwaitKick(name string) (reason string) {
	s.t.Helper()
	Eventually(s.t, name+" is kicked from "+s.name, func() (kicked bool) {
		s.mu.Lock()
		defer s.mu.Unlock()
		reason, kicked = s.kicked[name]
		return kicked
	})
	return reason
}

func (s *GameServer) serve(conn net.Conn) {
	defer conn.Close()
	send := func(id, kind uint32, text string) {
		packet := binary.LittleEndian.AppendUint32(nil, uint32(len(text)+10))
		packet = binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(packet, id), kind)
		_, _ = conn.Write(append(packet, text+"\x00\x00"...)) // The next read notices a failure.
	}
	authenticated, buffer := false, make([]byte, 1460)
	for {
		n, err := conn.Read(buffer)
		s.mu.Lock()
		down := s.down
		s.mu.Unlock()
		if err != nil || down || n < 14 || int(binary.LittleEndian.Uint32(buffer)) != n-4 {
			return
		}
		id, kind := binary.LittleEndian.Uint32(buffer[4:]), binary.LittleEndian.Uint32(buffer[8:])
		text, _, _ := strings.Cut(string(buffer[12:n]), "\x00")
		switch {
		case kind == 3 && text == RCONPassword:
			authenticated = true
			send(id, 2, "")
		case kind == 2 && authenticated:
			reply := []rune(s.run(text))
			for ; len(reply) > 4096; reply = reply[4096:] {
				send(id, 0, string(reply[:4096]))
			}
			send(id, 0, string(reply))
		default:
			authenticated = false
			send(^uint32(0), 2, "")
		}
	}
}

var (
	playerArgument = regexp.MustCompile(`^(@[aeprs]|[\w.+-]+|"(?:[^"\\]|\\["\\])*"|'[^'\\]*')(?: (.*))?$`)
	escapedInName  = regexp.MustCompile(`\\(.)`)
	selector       = regexp.MustCompile(`@[aeprs]`)
)

func (s *GameServer) run(command string) string {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.commands = append(s.commands, command)
	verb, arguments, _ := strings.Cut(command, " ")
	everyone := slices.Sorted(maps.Keys(s.online))
	if s.bukkit && verb == "kick" {
		start, reason, _ := strings.Cut(arguments, " ")
		if at := slices.IndexFunc(everyone, func(name string) bool { return strings.HasPrefix(name, start) }); at >= 0 {
			return s.kick(everyone[at:at+1], reason)
		}
		return "§cError:§4 Player not found."
	}
	if s.bukkit {
		verb = strings.TrimPrefix(verb, "minecraft:")
	}
	switch verb {
	case "list":
		return fmt.Sprintf("There are %d of a max of 20 players online: %s", len(everyone), strings.Join(everyone, ", "))
	case "help":
		return strings.Repeat("命", 10_000)
	case "lp":
		return ""
	case "kick", "give":
	default:
		return "Unknown or incomplete command, see below for error" + command + "<--[HERE]"
	}
	parts := playerArgument.FindStringSubmatch(arguments)
	if parts == nil {
		return "Expected whitespace to end one argument, but found trailing data"
	}
	name, rest, targets := parts[1], parts[2], everyone
	if name[0] != '@' {
		if name[0] == '"' || name[0] == '\'' {
			name = escapedInName.ReplaceAllString(name[1:len(name)-1], "$1")
		}
		targets = slices.DeleteFunc(slices.Clone(everyone), func(other string) bool { return !strings.EqualFold(other, name) })
	}
	switch {
	case len(utf16.Encode([]rune(rest))) > 256:
		return "Chat message was too long"
	case len(targets) == 0:
		return "No player was found"
	case verb == "give":
		return "Gave 1 [" + rest + "] to " + name
	}
	return s.kick(targets, selector.ReplaceAllLiteralString(rest, strings.Join(everyone, ", ")))
}

func (s *GameServer) kick(names []string, reason string) (reply string) {
	for _, name := range names {
		delete(s.online, name)
		s.kicked[name] = reason
		reply += "Kicked " + name + ": " + reason
	}
	return reply
}
