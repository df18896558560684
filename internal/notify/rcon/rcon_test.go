package rcon_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/doctor/finding"
	"github.com/yggate/yggate/internal/notify/rcon"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func dial(t *testing.T, server *testkit.GameServer) *rcon.Conn {
	t.Helper()
	conn, err := rcon.Dial(t.Context(), server.Settings())
	testkit.Must(t, err)
	t.Cleanup(conn.Close)
	return conn
}

func TestAKickHitsOnlyItsPlayer(t *testing.T) {
	for _, bukkit := range []bool{false, true} {
		server := testkit.StartGameServer(t, "lobby", "Alex", "Bob")
		if bukkit {
			server.ActLikeBukkit()
		}
		conn := dial(t, server)
		for _, name := range []string{"Al", "@a", "@p[name=Bob]", `"Bob"`, `'Bob'`, `Bob"`, `Bob\`, "Bob Alex", "*", "史蒂夫", ".Bedrock"} {
			reply, err := conn.Kick(t.Context(), profile.Name(name), "Bye")
			testkit.Must(t, err)
			testkit.Equal(t, name+" is missing", reply.PlayerMissing(), true)
			server.Join(name)
			testkit.Must(t, testkit.ErrorOf(conn.Kick(t.Context(), profile.Name(name), "Bye")))
			testkit.Equal(t, "players after kicking "+name, server.Online(), "Alex Bob")
		}
	}
}

func TestAReasonStaysText(t *testing.T) {
	server := testkit.StartGameServer(t, "lobby", "Alex")
	conn := dial(t, server)
	for reason, want := range map[string]string{
		"spammed @a":             "spammed ＠a",
		"one\ntwo\x00§kthree":    "one two  kthree",
		strings.Repeat("封", 500): strings.Repeat("封", 255) + "…",
		strings.Repeat("😀", 500): strings.Repeat("😀", 127) + "…",
	} {
		server.Join("Bob")
		testkit.Must(t, testkit.ErrorOf(conn.Kick(t.Context(), "Bob", reason)))
		testkit.Equal(t, "reason", server.AwaitKick("Bob"), want)
	}
}

func TestALongReplyDoesNotAnswerTheNextCommand(t *testing.T) {
	conn := dial(t, testkit.StartGameServer(t, "lobby"))
	reply, err := conn.Run(t.Context(), "help")
	testkit.Must(t, err)
	testkit.Equal(t, "first part", string(reply), strings.Repeat("命", 4096))
	reply, err = conn.Run(t.Context(), "give Bob cake")
	testkit.Must(t, err)
	testkit.Equal(t, "next reply", reply, "No player was found")
}

func TestTheLongestCommandFitsTheGamesBuffer(t *testing.T) {
	conn := dial(t, testkit.StartGameServer(t, "lobby"))
	longest := "lp " + strings.Repeat("x", 1443)
	testkit.Must(t, testkit.ErrorOf(conn.Run(t.Context(), longest)))
	if _, err := conn.Run(t.Context(), longest+"x"); err == nil || !strings.Contains(err.Error(), "at most 1446") {
		t.Fatalf("a longer command gave %v", err)
	}
}

func TestExpand(t *testing.T) {
	id := profile.RandomID()
	for _, c := range []struct{ template, name, want string }{
		{"lp user {uuid} meta set source {backend}", "@a", "lp user " + id.Dashed() + " meta set source site"},
		{"/give {name} cake", "Bob", "give Bob cake"},
		{"give {name} cake", "史蒂夫", `give "史蒂夫" cake`},
		{`tellraw @a "Hello {name} from {backend}"`, "史蒂夫", `tellraw @a "Hello 史蒂夫 from site"`},
		{"give {name} cake", "@a", ""},
		{"say {name}", "x@a", ""},
		{`tellraw @a "{name}"`, `a"b`, ""},
		{"give {name} cake", "Bob Alex", ""},
		{"give {name} cake", "{uuid}", ""},
	} {
		got, safe := rcon.Expand(c.template, profile.Ref{ID: id, Name: profile.Name(c.name)}, "site")
		if got != c.want || safe != (c.want != "") {
			t.Errorf("%s for %s = %q, %t; want %q", c.template, c.name, got, safe, c.want)
		}
	}
}

func TestDoctorAuthenticates(t *testing.T) {
	server := testkit.StartGameServer(t, "lobby")
	settings := server.Settings()
	testkit.Equal(t, "the right password", rcon.Examine(t.Context(), settings)[0].Level, finding.OK)
	settings.Password = "wrong"
	_, err := rcon.Dial(t.Context(), settings)
	testkit.Equal(t, "the error names the password", errors.Is(err, rcon.ErrWrongPassword), true)
	testkit.Equal(t, "a wrong password", rcon.Examine(t.Context(), settings)[0].Level, finding.Fault)
	server.SetDown(true)
	testkit.Equal(t, "a server that is down", rcon.Examine(t.Context(), server.Settings())[0].Level, finding.Fault)
	testkit.Equal(t, "commands", len(server.Commands()), 0)
}
