package helpserver

import (
	"context"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/json"
	"io"
	"net"
	"time"

	"github.com/Tnze/go-mc/net/packet"

	"github.com/yggate/yggate/internal/profile"
)

// This file implements the client side of the protocol, for the doctor command and the demo.

func dial(ctx context.Context, address string, wants packet.VarInt) (net.Conn, error) {
	conn, err := (&net.Dialer{Timeout: greetWithin}).DialContext(ctx, "tcp", address)
	if err != nil {
		return nil, err
	}
	_ = conn.SetDeadline(time.Now().Add(2 * greetWithin))
	_ = send(conn, handshakeID, firstOf1205, blob{}, packet.UnsignedShort(0), wants) // If this fails, the next read fails too.
	return conn, nil
}

func receiveJSON[T text | status](r io.Reader, id packet.VarInt) (value T, err error) {
	var encoded blob
	if err = scan(r, id, &encoded); err == nil {
		err = json.Unmarshal(encoded.data, &value)
	}
	return value, err
}

// Ping returns the name of the program at address, and what the server list shows for it.
func Ping(ctx context.Context, address string) (program, description string, err error) {
	conn, err := dial(ctx, address, wantsStatus)
	if err != nil {
		return "", "", err
	}
	defer conn.Close()
	_ = send(conn, statusID)
	entry, err := receiveJSON[status](conn, statusID)
	return entry.Version.Name, entry.Description.plain(), err
}

// Visit logs in, calling join where the game would call its session server, and returns what the screen shows.
func Visit(ctx context.Context, address string, name profile.Name, join func(profile.ServerID) error) (string, error) {
	conn, err := dial(ctx, address, wantsLogin)
	if err != nil {
		return "", err
	}
	defer conn.Close()
	_ = send(conn, loginStartID, blob{data: []byte(name)})
	var nonce, der blob
	if err := scan(conn, encryptionID, &nonce, &der); err != nil {
		return "", err
	}
	parsed, _ := x509.ParsePKIXPublicKey(der.data)
	key, ok := parsed.(*rsa.PublicKey)
	if !ok {
		return "", errMalformed
	}
	secret := make([]byte, secretSize)
	rand.Read(secret)
	sealed, err := rsa.EncryptPKCS1v15(rand.Reader, key, secret) //nolint:staticcheck // The game's protocol requires PKCS #1 v1.5.
	if err == nil {
		err = join(serverID(nonce.data, secret, der.data))
	}
	if err != nil {
		return "", err
	}
	_ = send(conn, encryptionID, blob{data: sealed}, blob{})
	message, err := receiveJSON[text](decrypting(conn, secret), disconnectID)
	return message.plain(), err
}
