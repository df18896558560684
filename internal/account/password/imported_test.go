package password_test

import (
	"encoding/hex"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/account/password"
	"github.com/yggate/yggate/internal/secret"
)

const (
	plain secret.Password = "pässword"
	salt  string          = "sa$lt "

	bcryptHash password.Hash = "$2y$04$abcdefghijklmnopqrstuum174eFeoTj0DHmtuueFaS3Wde4P7wHG"
)

func unhex(t *testing.T, text string) []byte {
	t.Helper()
	data, err := hex.DecodeString(text)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func check(t *testing.T, hash password.Hash, typed secret.Password, want bool) password.Hash {
	t.Helper()
	matches, upgraded := hash.Check(typed)
	if matches != want || !matches && upgraded != "" {
		t.Fatalf("checking %q against %q: got %v, %q; want %v", typed, hash, matches, upgraded, want)
	}
	return upgraded
}

// The vectors are from Python's hashlib, libxcrypt and the reference Argon2 library.
func TestImportedSchemes(t *testing.T) {
	md5Twice := unhex(t, "94b4f2cab5a21fc5d0d493ac48012dce")
	for name, hash := range map[string]password.Hash{
		"scrypt": password.Scrypt(15, []byte("0123456789abcdef"),
			unhex(t, "5ec73ddc04f63d5c29f035516c3baecf677d3b36714f5eca9af338b7dc344a6d")),
		"bcrypt":       bcryptHash,
		"argon2i":      "$argon2i$v=19$m=256,t=3,p=2$MDEyMzQ1Njc4OWFiY2RlZg$39vuyp50XgzEZQcO1u06DmRSS95DOs/8C2OmQMxNgrU",
		"argon2id":     "$argon2id$v=19$m=256,t=3,p=2$MDEyMzQ1Njc4OWFiY2RlZg$b2+uUu3REWVraE/d7lGELT0kJp9QsV63sPg3ADF2R7k",
		"md5":          password.Once(password.MD5, "", unhex(t, "8e1843033a0f6ee52e2f618aa8ebbef4")),
		"md5 twice":    password.Twice(password.MD5, salt, md5Twice),
		"sha256":       password.Once(password.SHA256, "", unhex(t, "3478267b5612791b40988906b3a7897eb6ab501e04b95ed32f99d0afdf669d9c")),
		"sha256 twice": password.Twice(password.SHA256, salt, unhex(t, "d4e09a2708dc0e6f7958654e1a25d96d5c10f12af74278976da4d9da982d07b2")),
		"sha512": password.Once(password.SHA512, "", unhex(t, "285de271b49e00ef6819cf0abbf0315e97c25cba3616167c770efc526c648b4d"+
			"e11f4b00dc71faed33a312c7ba83690d3ed14aaaadf6b622aa48996ff07ec8a4")),
		"sha512 salted": password.Once(password.SHA512, salt, unhex(t, "6de4b7332caa984d9a7cc5c52f04d236e39bed170011959249bd0f3165e9f8e2"+
			"dd8e25d87310adde5f80528e2c9bf1616e553465fee40c29db8865975fcc3ddf")),
		"sha512 twice": password.Twice(password.SHA512, salt, unhex(t, "4489253c0acf5c55d129d78e6a778055ceeefb07f959f169fc3874c829fa7e76"+
			"7425a63c4ceaa925a655cc8c5201d11f5bcaa2f3259886467119f3696460349e")),
		"second of two": password.AnyOf(password.Once(password.MD5, "", md5Twice), password.Twice(password.MD5, salt, md5Twice)),
	} {
		t.Run(name, func(t *testing.T) {
			check(t, hash, "password", false)
			if upgraded := check(t, hash, plain, true); !strings.HasPrefix(string(upgraded), "$argon2id$") {
				t.Errorf("upgraded to %q", upgraded)
			}
		})
	}
}

func TestUpgradeTakesTheWholePasswordAndIsFinal(t *testing.T) {
	const ofEightyBytes password.Hash = "$2y$04$abcdefghijklmnopqrstuubzadhGtS2zEF.gu0yd0opP6cVzb.e0i"
	long := secret.Password(strings.Repeat("x", 80))
	upgraded := check(t, ofEightyBytes, long, true)
	check(t, upgraded, long[:72], false)
	if again := check(t, upgraded, long, true); again != "" {
		t.Error("our own hash was upgraded")
	}
}

func TestUnusableHashesAreLeftOut(t *testing.T) {
	const tail = "$MDEyMzQ1Njc4OWFiY2RlZg$39vuyp50XgzEZQcO1u06DmRSS95DOs/8C2OmQMxNgrU"
	for _, hash := range []password.Hash{
		"", "plain text", "$$$$",
		"$2y$31" + bcryptHash[6:],
		"$argon2i$v=19$m=4194304,t=3,p=2" + tail,
		"$argon2i$v=19$m=256,t=1000,p=2" + tail,
		"$argon2i$v=19$m=256,t=3,p=0" + tail,
		"$scrypt$ln=30,r=8,p=1" + tail,
		password.Scrypt(15, nil, nil),
		password.Once(password.SHA256, "", make([]byte, 16)),
	} {
		if kept := password.AnyOf(hash); kept != "" {
			t.Errorf("kept %q", kept)
		}
	}
	check(t, "", "", false)
}
