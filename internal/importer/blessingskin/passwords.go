package blessingskin

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/yggate/yggate/internal/account/password"
)

const (
	maxMethods   = 16
	maxSaltBytes = 1024
)

// method is one way in which the site checks a password. An empty digest means PHP's password_verify, which accepts both
// bcrypt and Argon2.
type method struct {
	digest password.Digest
	salted bool
	salt   string
}

var methodsByName = map[string]method{
	"BCRYPT": {}, "ARGON2I": {}, "PHP_PASSWORD_HASH": {},
	"MD5": {digest: password.MD5}, "SALTED2MD5": {digest: password.MD5, salted: true},
	"SHA256": {digest: password.SHA256}, "SALTED2SHA256": {digest: password.SHA256, salted: true},
	"SHA512": {digest: password.SHA512}, "SALTED2SHA512": {digest: password.SHA512, salted: true},
}

var (
	listSeparator = regexp.MustCompile(`,\s*`)
	phpHash       = regexp.MustCompile(`^\$(2[aby]|argon2id?)\$`)
	authMeHash    = regexp.MustCompile(`^\$SHA\$([^$]{16})\$([0-9a-f]{64})$`)
)

// passwords lists all the site's password methods. A user's row does not say which method it uses.
type passwords struct {
	methods []method
	authMe  bool
}

func sitePasswords(settings env, site options) (passwords, error) {
	setting := "PWD_METHOD"
	names, salts := []string{cmp.Or(settings.get(setting), "BCRYPT")}, []string{settings.get("SALT")}
	if site.hasPlugin("password-algorithm-transition") {
		setting = "PASSWORD_METHODS"
		names, salts = listSeparator.Split(settings.get(setting), -1), listSeparator.Split(settings.get("SALT"), -1)
	}
	if len(names) > maxMethods || len(settings.get("SALT")) > maxSaltBytes {
		return passwords{}, fmt.Errorf(".env may have up to %d PASSWORD_METHODS and %d bytes of SALT", maxMethods, maxSaltBytes)
	}
	p := passwords{authMe: site.hasPlugin("authme-integration")}
	for i, name := range names {
		m, known := methodsByName[strings.ToUpper(name)]
		if !known {
			return passwords{}, fmt.Errorf("%s in .env must name methods that are built into Blessing Skin, such as BCRYPT or SALTED2MD5",
				setting)
		}
		if i < len(salts) {
			m.salt = salts[i]
		}
		p.methods = append(p.methods, m)
	}
	return p, nil
}

// convert turns a stored hash into yggate's format. It returns "" if the site would accept no password for that hash.
func (p passwords) convert(stored, ownSalt string) password.Hash {
	var candidates []password.Hash
	for _, m := range p.methods {
		candidates = append(candidates, p.candidates(m, stored, ownSalt)...)
	}
	slices.Sort(candidates)
	return password.AnyOf(slices.Compact(candidates)...)
}

func (p passwords) candidates(m method, stored, ownSalt string) (found []password.Hash) {
	if m.digest == "" && phpHash.MatchString(stored) {
		return []password.Hash{password.Hash(stored)}
	}
	if parts := authMeHash.FindStringSubmatch(stored); parts != nil && p.authMe && m.digest == password.SHA256 && !m.salted {
		sum, _ := hex.DecodeString(parts[2]) // the pattern checked it
		return []password.Hash{password.Twice(m.digest, parts[1], sum)}
	}
	sum, err := hex.DecodeString(stored)
	if m.digest == "" || err != nil || stored != strings.ToLower(stored) {
		return nil
	}
	if !m.salted {
		return []password.Hash{password.Once(m.digest, "", sum)}
	}
	// A user with their own salt can still have a hash that was made with the site's salt.
	for _, salt := range []string{m.salt, cmp.Or(ownSalt, m.salt)} {
		found = append(found, password.Twice(m.digest, salt, sum))
		if p.authMe && m.digest == password.SHA512 {
			found = append(found, password.Once(m.digest, salt, sum))
		}
	}
	return found
}
