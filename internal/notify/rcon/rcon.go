// Package rcon runs commands on a game server through its remote console, and builds those commands so that a
// player's name or a ban's reason cannot change their meaning.
//
// It does not use go-mc's client, which has no timeouts and rejects the game's longest replies.
package rcon

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"net"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/config"
)

const (
	typeCommand = 2
	typeLogin   = 3
	// wrongPasswordID replaces the request's ID in the reply to a wrong password.
	wrongPasswordID = -1

	// A packet is a length, an ID, a type, the text and two zero bytes. The length does not count its own four bytes.
	lengthBytes  = 4
	framingBytes = 10
	// maxCommandBytes follows from the game's buffer: it reads at most 1,460 bytes, and treats them as one packet.
	maxCommandBytes = 1460 - lengthBytes - framingBytes
	// maxReplyBytes follows from the game splitting replies at 4,096 characters.
	maxReplyBytes = 4096*4 + framingBytes

	timeout = 5 * time.Second
)

// ErrWrongPassword means that the game server rejected the password.
var ErrWrongPassword = errors.New("the game server rejected the RCON password")

// Conn is an authenticated connection. It is not safe for concurrent use. After an error, close it.
type Conn struct {
	conn   net.Conn
	lastID int32
	// kickCommand is empty until the first kick.
	kickCommand string
}

// Dial connects to a game server and authenticates.
func Dial(ctx context.Context, server config.RCONServer) (*Conn, error) {
	dialer := net.Dialer{Timeout: timeout}
	conn, err := dialer.DialContext(ctx, "tcp", server.Address)
	if err != nil {
		return nil, err
	}
	c := &Conn{conn: conn}
	if _, err := c.exchange(ctx, typeLogin, server.Password.Reveal()); err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

// Close ends the connection.
func (c *Conn) Close() { _ = c.conn.Close() }

// Run runs a command, and returns the first 4,096 characters of the reply.
func (c *Conn) Run(ctx context.Context, command string) (Reply, error) {
	text, err := c.exchange(ctx, typeCommand, command)
	return newReply(text), err
}

// exchange writes one packet in one call, and waits for its reply. The game closes the connection if a packet
// arrives in parts, or together with the next packet.
func (c *Conn) exchange(ctx context.Context, kind uint32, text string) (string, error) {
	if len(text) > maxCommandBytes || strings.Contains(text, "\x00") {
		return "", fmt.Errorf("an RCON packet holds at most %d bytes of text, and no zero bytes", maxCommandBytes)
	}
	if err := c.conn.SetDeadline(time.Now().Add(timeout)); err != nil {
		return "", err
	}
	stop := context.AfterFunc(ctx, c.Close)
	defer stop()
	c.lastID++
	packet := binary.LittleEndian.AppendUint32(nil, uint32(len(text)+framingBytes))
	packet = binary.LittleEndian.AppendUint32(packet, uint32(c.lastID))
	packet = binary.LittleEndian.AppendUint32(packet, kind)
	packet = append(packet, text+"\x00\x00"...)
	if _, err := c.conn.Write(packet); err != nil {
		return "", err
	}
	for {
		id, reply, err := c.read()
		switch {
		case err != nil:
			return "", fmt.Errorf("no RCON reply: %w", err)
		case id == wrongPasswordID:
			return "", ErrWrongPassword
		case id == c.lastID:
			return reply, nil
		}
		// The packet was a further part of a long reply to an earlier command.
	}
}

func (c *Conn) read() (id int32, text string, err error) {
	var length int32
	if err := binary.Read(c.conn, binary.LittleEndian, &length); err != nil {
		return 0, "", err
	}
	if length < framingBytes || length > maxReplyBytes {
		return 0, "", errors.New("the server at this address speaks another protocol")
	}
	body := make([]byte, length)
	if _, err := io.ReadFull(c.conn, body); err != nil {
		return 0, "", err
	}
	return int32(binary.LittleEndian.Uint32(body)), string(body[8 : length-2]), nil
}
