package e2e

import (
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"testing"
	"time"

	"github.com/Tnze/go-mc/bot"
	"github.com/Tnze/go-mc/chat"
	"github.com/Tnze/go-mc/data/packetid"
	mcnet "github.com/Tnze/go-mc/net"
	"github.com/Tnze/go-mc/net/packet"
	"github.com/Tnze/go-mc/server/auth"
	"github.com/Tnze/go-mc/yggdrasil"
	"github.com/Tnze/go-mc/yggdrasil/user"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

// injector sends requests for Mojang's hosts to root, as authlib-injector does, and refuses all others.
type injector struct {
	root string
	next *http.Transport
}

func (i injector) RoundTrip(r *http.Request) (*http.Response, error) {
	path, known := map[string]string{
		"authserver.mojang.com": "/authserver", "sessionserver.mojang.com": "/sessionserver", "api.minecraftservices.com": "/minecraftservices",
	}[r.URL.Host]
	if !known {
		return nil, fmt.Errorf("refusing to connect to %s", r.URL.Host)
	}
	address, err := url.Parse(i.root + path + r.URL.RequestURI())
	if err != nil {
		return nil, err
	}
	r = r.Clone(r.Context())
	r.URL, r.Host = address, address.Host
	return i.next.RoundTrip(r)
}

// checkOneLogin acts as a game server. It checks one login with go-mc, and then disconnects the player.
func checkOneLogin(listener *mcnet.Listener) (*auth.Resp, error) {
	conn, err := listener.Accept()
	if err != nil {
		return nil, err
	}
	defer conn.Close()
	var handshake, start packet.Packet
	var name packet.String
	if err := conn.Socket.SetDeadline(time.Now().Add(time.Minute)); err != nil {
		return nil, err
	}
	if err := conn.ReadPacket(&handshake); err != nil {
		return nil, err
	}
	if err := conn.ReadPacket(&start); err != nil {
		return nil, err
	}
	if err := start.Scan(&name); err != nil {
		return nil, err
	}
	player, err := auth.Encrypt(&conn, string(name), testkit.Key("game server"))
	if err != nil {
		return nil, err
	}
	return player, conn.WritePacket(packet.Marshal(packetid.ClientboundLoginDisconnect, chat.Text("checked")))
}

func TestGoMC(t *testing.T) {
	gateway := testkit.NewProcess(t, "chat: signed")
	steve, skin := gateway.AddPlayer("Steve"), setSkin(t, gateway, "Steve", 60)
	gateway.Start()
	// go-mc has Mojang's hosts built in and makes every request with this client, so the test cannot be parallel.
	through, before := injector{gateway.URL, &http.Transport{}}, http.DefaultClient.Transport
	http.DefaultClient.Transport = through
	t.Cleanup(func() {
		http.DefaultClient.Transport = before
		through.next.CloseIdleConnections()
	})

	_, err := yggdrasil.Authenticate("Steve@example.com", "wrong")
	refusal, _ := errors.AsType[yggdrasil.Error](err)
	testkit.Equal(t, "a wrong password's error", refusal.Err, "ForbiddenOperationException")
	awaitLoginInterval()
	access, err := yggdrasil.Authenticate("Steve@example.com", string(testkit.Password))
	testkit.Must(t, err)
	testkit.Must(t, access.Refresh(&access.AvailableProfiles()[0]))
	testkit.Must(t, access.Refresh(nil))
	wantValid := func(want bool) {
		t.Helper()
		valid, err := access.Validate()
		testkit.Must(t, err)
		testkit.Equal(t, "valid", valid, want)
	}
	wantValid(true)
	keys, err := user.GetOrFetchKeyPair(access.AccessToken())
	testkit.Must(t, err)
	testkit.Equal(t, "has a current certificate", keys.PublicKeySignatureV2 != "" && keys.ExpiresAt.After(time.Now()), true)

	listener, err := mcnet.ListenMC("127.0.0.1:0")
	testkit.Must(t, err)
	client := bot.NewClient()
	client.Auth.UUID, client.Auth.Name = access.SelectedProfile()
	client.Auth.AsTk = access.AccessToken()
	left := make(chan error, 1)
	go func() {
		left <- client.JoinServer(listener.Addr().String())
		_ = listener.Close() // or a client that never connected would leave the server waiting
	}()
	player, err := checkOneLogin(listener)
	if clientErr := <-left; err != nil {
		t.Fatalf("server: %v; client: %v", err, clientErr)
	}
	testkit.Equal(t, "player", profile.Ref{ID: profile.ID(player.ID), Name: profile.Name(player.Name)}, steve)
	textures, err := player.Texture()
	testkit.Must(t, err)
	testkit.Equal(t, "skin", profile.URL(textures.Textures.SKIN.URL), skin)

	testkit.Must(t, access.Invalidate())
	wantValid(false)
	awaitLoginInterval()
	access, err = yggdrasil.Authenticate("Steve", string(testkit.Password))
	testkit.Must(t, err)
	awaitLoginInterval()
	testkit.Must(t, yggdrasil.SignOut("Steve@example.com", string(testkit.Password)))
	wantValid(false)
}
