package yggdrasil_test

import (
	"bufio"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func TestShutdownFinishesARequest(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	conn, err := net.Dial("tcp", strings.TrimPrefix(g.URL, "http://"))
	testkit.Must(t, err)
	defer conn.Close()
	replies := bufio.NewReader(conn)
	exchange := func(text string) int {
		_, err := io.WriteString(conn, text)
		testkit.Must(t, err)
		response, err := http.ReadResponse(replies, nil)
		testkit.Must(t, err)
		defer response.Body.Close()
		return response.StatusCode
	}
	// The server says Continue once the handler is reading the body.
	head := "POST " + namesPath + " HTTP/1.1\r\nHost: test\r\nExpect: 100-continue\r\nContent-Length: 8\r\n\r\n"
	testkit.Equal(t, "interim status", exchange(head), http.StatusContinue)
	go g.Stop()
	testkit.Eventually(t, "the shutdown begins", func() bool { return strings.Contains(g.Logs.String(), "shutting down") })
	testkit.Equal(t, "status", exchange(`["Alex"]`), http.StatusOK)
}

func TestKeyTokensAndSkinsSurviveARestart(t *testing.T) {
	t.Parallel()
	before := testkit.StartGateway(t, func(cfg *config.Config) { cfg.SigningKey = "" })
	testkit.Equal(t, "bits", before.Key.N.BitLen(), 4096)
	session := before.AddPlayer("Alex")
	skin := before.Dress(session.Selected.ID, profile.Skin, 1)

	after := before.Restart()
	testkit.Equal(t, "key", after.Key.PEM(), before.Key.PEM())
	testkit.Equal(t, "skin", worn(t, after, session).Images[profile.Skin], skin)
	after.Get(strings.TrimPrefix(string(skin), before.URL)).Want(http.StatusOK)
}
