package secret_test

import (
	"fmt"
	"log/slog"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/secret"
)

func TestSecretsDoNotPrint(t *testing.T) {
	password, token := secret.Password("hunter2"), secret.Token("hunter2")
	var out strings.Builder
	for _, verb := range []string{"%v", "%+v", "%#v", "%s", "%q"} {
		fmt.Fprintf(&out, verb+"\n", struct {
			Password secret.Password
			Token    secret.Token
		}{password, token})
	}
	for _, handler := range []slog.Handler{slog.NewTextHandler(&out, nil), slog.NewJSONHandler(&out, nil)} {
		slog.New(handler).Info("signed in", "password", password, "token", token)
	}
	if strings.Contains(out.String(), "hunter2") {
		t.Error(out.String())
	}
}

func TestDigestIsSHA256(t *testing.T) {
	if got := secret.Token("abc").Digest(); got != "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad" {
		t.Error(got)
	}
}

func TestOnlyTheTokenOpensItsSeal(t *testing.T) {
	token := secret.NewToken()
	sealed := token.Seal([]byte("session"))
	if opened, err := token.Open(sealed); err != nil || string(opened) != "session" {
		t.Errorf("opened %q, %v", opened, err)
	}
	for _, wrong := range []secret.Token{secret.NewToken(), secret.Token(token.Digest())} {
		if _, err := wrong.Open(sealed); err == nil {
			t.Error("another token opened it")
		}
	}
	for length := range sealed {
		if _, err := token.Open(sealed[:length]); err == nil {
			t.Errorf("its first %d bytes opened", length)
		}
	}
}
