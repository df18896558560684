package helpserver

import (
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"crypto/sha1"
	"errors"
	"io"
	"math/big"
	"slices"

	"github.com/Tnze/go-mc/net/CFB8"
	"github.com/Tnze/go-mc/net/packet"

	"github.com/yggate/yggate/internal/profile"
)

// maxPacket is large enough for the largest login packet, which is that of version 1.19 with a chat key.
const maxPacket = 4096

// The packet IDs. Each state of the protocol has its own numbering.
const (
	handshakeID, statusID, pingID            = 0, 0, 1
	loginStartID, disconnectID, encryptionID = 0, 0, 1
)

// What a handshake asks for.
const wantsStatus, wantsLogin, wantsTransfer = 1, 2, 3

// protocol is a game version's number.
type protocol = packet.VarInt

const (
	lastOf17 protocol = 5
	// firstOf1205 is version 1.20.5, which adds a "should authenticate" field to the encryption request.
	firstOf1205 protocol = 766
	// Since version 1.16.4, snapshots have their own numbering, which starts at snapshotBase.
	snapshotBase protocol = 1 << 30
	// firstSnapshotOf1205 is 24w03a, the snapshot that added that field.
	firstSnapshotOf1205 = snapshotBase + 171
)

// hasAuthenticateField reports whether a version's encryption request ends with the "should authenticate" field.
func hasAuthenticateField(version protocol) bool {
	if version >= snapshotBase {
		return version >= firstSnapshotOf1205
	}
	return version >= firstOf1205
}

var errMalformed = errors.New("malformed Minecraft packet")

// receive reads one packet of the wanted ID. The library's own reader would allocate whatever a length asks for.
func receive(r io.Reader, wanted packet.VarInt) (*bytes.Buffer, error) {
	var length, id packet.VarInt
	if _, err := length.ReadFrom(r); err != nil {
		return nil, err
	}
	if length < 1 || length > maxPacket {
		return nil, errMalformed
	}
	content := make([]byte, length)
	if _, err := io.ReadFull(r, content); err != nil {
		return nil, err
	}
	body := bytes.NewBuffer(content)
	if _, err := id.ReadFrom(body); err != nil || id != wanted {
		return nil, errMalformed
	}
	return body, nil
}

// scan receives a packet and reads its first fields. It ignores the fields that later game versions add.
func scan(r io.Reader, wanted packet.VarInt, fields ...packet.FieldDecoder) error {
	body, err := receive(r, wanted)
	for i := 0; i < len(fields) && err == nil; i++ {
		_, err = fields[i].ReadFrom(body)
	}
	return err
}

func send(w io.Writer, id int, fields ...packet.FieldEncoder) error {
	p := packet.Marshal(id, fields...)
	return p.Pack(w, -1) // no compression
}

// blob is a string or a byte array with a length prefix. Version 1.7 sends an array's length as a short.
type blob struct {
	data  []byte
	short bool
}

func (b *blob) ReadFrom(r io.Reader) (n int64, err error) {
	var length packet.VarInt
	if b.short {
		var short packet.Short
		n, err = short.ReadFrom(r)
		length = packet.VarInt(short)
	} else {
		n, err = length.ReadFrom(r)
	}
	if err != nil || length < 0 || length > maxPacket {
		return n, errMalformed
	}
	b.data = make([]byte, length)
	more, err := io.ReadFull(r, b.data)
	return n + int64(more), err
}

func (b blob) WriteTo(w io.Writer) (int64, error) {
	if !b.short {
		return packet.ByteArray(b.data).WriteTo(w)
	}
	return packet.Tuple{packet.Short(len(b.data)), bytes.NewReader(b.data)}.WriteTo(w)
}

// serverID is what the game and the server each send to the session server: a SHA-1, printed as a signed number.
func serverID(nonce, secret, publicKey []byte) profile.ServerID {
	sum := sha1.Sum(slices.Concat(nonce, secret, publicKey))
	number := new(big.Int).SetBytes(sum[:])
	if sum[0] >= 0x80 {
		number.Sub(number, new(big.Int).Lsh(big.NewInt(1), 8*sha1.Size))
	}
	return profile.ServerID(number.Text(16))
}

// secretSize is that of the AES key, which is also the IV.
const secretSize = 16

func encrypting(w io.Writer, secret []byte) io.Writer {
	block, _ := aes.NewCipher(secret) // the size is right
	return cipher.StreamWriter{S: CFB8.NewCFB8Encrypt(block, secret), W: w}
}

func decrypting(r io.Reader, secret []byte) io.Reader {
	block, _ := aes.NewCipher(secret) // the size is right
	return cipher.StreamReader{S: CFB8.NewCFB8Decrypt(block, secret), R: r}
}

// text is the game's JSON for formatted text.
type text struct {
	Text  string `json:"text"`
	Color string `json:"color,omitempty"`
	Extra []text `json:"extra,omitempty"`
}

func (t text) plain() string {
	for _, part := range t.Extra {
		t.Text += part.plain()
	}
	return t.Text
}

// status is an entry in the server list.
type status struct {
	Version struct {
		Name     string   `json:"name"`
		Protocol protocol `json:"protocol"`
	} `json:"version"`
	Players struct {
		Max    int `json:"max"`
		Online int `json:"online"`
	} `json:"players"`
	Description text `json:"description"`
}
