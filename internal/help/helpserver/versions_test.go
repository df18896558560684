package helpserver

import (
	"crypto/rand"
	"crypto/rsa"
	"net"
	"testing"
)

func TestTheEncryptionRequestHasTheFieldsOfEachVersion(t *testing.T) {
	key, err := rsa.GenerateKey(rand.Reader, keyBits)
	if err != nil {
		t.Fatal(err)
	}
	server := &Server{key: key, publicKey: []byte("key")}
	for name, test := range map[string]struct {
		version    protocol
		extraBytes int
	}{
		"1.8": {47, 0}, "1.20.4": {765, 0}, "1.20.5": {766, 1}, "1.21.4": {769, 1},
		"1.16.4-pre1": {1073741825, 0}, "23w51b": {1073741994, 0}, "24w03a": {1073741995, 1}, "1.20.5-pre1": {1073742009, 1},
	} {
		ours, theirs := net.Pipe()
		go func() { _, _, _ = server.negotiateEncryption(ours, test.version) }() // It fails when the game disconnects.
		body, err := receive(theirs, encryptionID)
		for i := 0; i < 3 && err == nil; i++ {
			_, err = new(blob).ReadFrom(body)
		}
		if err != nil || body.Len() != test.extraBytes {
			t.Errorf("%s: after the verify token come %q (error %v), want %d bytes", name, body, err, test.extraBytes)
		}
		_ = theirs.Close()
	}
}
