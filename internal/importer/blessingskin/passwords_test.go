package blessingskin

import (
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/testkit"
)

// The hashes are from Python's hashlib, libxcrypt and the reference Argon2 library.
const (
	oldPassword secret.Password = "old-密码 pass"

	siteSalt     = "s$ALT,x"
	bcryptHash   = "$2y$04$abcdefghijklmnopqrstuu41OFek22Qisr9yvLtZmU7WPOC.QQGHu"
	argon2Hash   = "$argon2i$v=19$m=64,t=2,p=1$MDEyMzQ1Njc4OWFiY2RlZg$U0N4veKXVf3jR3/2XdolAnu/gn+OzFABF/UM94RMnQg"
	md5Hash      = "222e2e9d41776a4df24a5b54cc83c71a"
	md5Salted    = "1c2f479e454e2b7c9b32c7af9ea6d24f"
	md5OwnSalt   = "9290a6f3c32ea7ca49160cc2a295ce6f"
	sha256Hash   = "b4abc7884e83de35f23c19cd615fabbfe14b51a1de32b0fea81256d20af0ec28"
	sha256Salted = "a1a7d35d298d58e6c2f6b40b495cc9c7a897a8ed251e2726b8cd0653ed62d407"
	sha512Hash   = "2d8c8b2c088079901bee1c77e3469401627dd8e235d8dfda71b20a02b7d16b39" +
		"3870947ba64a61b5662f8281a84eafefb2680e6af64c1f9d9cc3d2dfd82f242f"
	sha512Salted = "75dc92233da003c1a45a8f1087f0638864f27e7e694d0511932e59e4f6828c97" +
		"a074fa89ba2977c7b22a6f007d51ad16e40dbc7bf7fff6616ca60ba8e2a33e34"
	authMeSHA = "$SHA$0123456789abcdef$4362f94714cea0201428df2fb71585d385c314059e04bccfb0b4a95d9ddbafd5"
	authMeOwn = "e93dab6069729ac33173b2c578b5a471a2d188b21e8da974537c628f331b35bb" +
		"7da5ce9b1622343073b2dc8cd75f699b6a48b3091eec759baef1637e2398df45"
	authMeSite = "a4ec8331aa08db9b11a08d15a8e07264809d0e39c4f644f50c2e9837ced146a3" +
		"dccdf7dfabc999916576a91a025a4a7dee40cae820a5a3ca1c90f91f00b00c68"
)

func TestPasswords(t *testing.T) {
	const authMe, transition = "authme-integration", "password-algorithm-transition"
	one := func(method string) env { return env{"PWD_METHOD": method, "SALT": siteSalt} }
	several := env{"PASSWORD_METHODS": "BCRYPT, SALTED2MD5,SHA256", "SALT": ", a1b2c3"}
	for _, c := range []struct {
		settings          env
		plugin, ownSalt   string
		accepted, refused []string
	}{
		{one(""), "", "", []string{bcryptHash}, []string{"", md5Hash, string(oldPassword), "$once$md5$$Ii4unUF3ak3ySltUzIPHGg"}},
		{one("ARGON2I"), "", "", []string{argon2Hash, bcryptHash}, nil},
		{one("PHP_PASSWORD_HASH"), "", "", []string{bcryptHash}, nil},
		{one("MD5"), "", "", []string{md5Hash}, []string{"", bcryptHash, sha256Hash, strings.ToUpper(md5Hash)}},
		{one("SHA256"), "", "", []string{sha256Hash}, []string{authMeSHA}},
		{one("SHA512"), "", "", []string{sha512Hash}, nil},
		{one("SALTED2MD5"), "", "", []string{md5Salted}, []string{md5Hash}},
		{one("SALTED2SHA256"), "", "", []string{sha256Salted}, nil},
		{one("SALTED2SHA512"), "", "", []string{sha512Salted}, []string{authMeSite}},
		{one("SHA256"), authMe, "", []string{authMeSHA, sha256Hash}, nil},
		{one("SALTED2MD5"), authMe, "a1b2c3", []string{md5OwnSalt, md5Salted}, nil},
		{one("SALTED2SHA512"), authMe, "a1b2c3", []string{authMeOwn, authMeSite, sha512Salted}, nil},
		{several, transition, "", []string{bcryptHash, md5OwnSalt, sha256Hash}, []string{sha512Hash}},
		{several, "", "", []string{bcryptHash}, []string{sha256Hash}},
	} {
		site, err := sitePasswords(c.settings, options{"plugins_enabled": `["old-form",{"name":"` + c.plugin + `","version":"1"}]`})
		testkit.Must(t, err)
		check := func(hashes []string, plain secret.Password, want bool) {
			for _, stored := range hashes {
				if got, _ := site.convert(stored, c.ownSalt).Check(plain); got != want {
					t.Errorf("%v %s: %q matched %t", c.settings, c.plugin, stored, got)
				}
			}
		}
		check(c.accepted, oldPassword, true)
		check(c.accepted[:1], "another", false)
		check(c.refused, oldPassword, false)
	}
}
