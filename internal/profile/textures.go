package profile

import (
	"fmt"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/fault"
)

// Kind is a slot that a texture can fill.
type Kind int

// The slots that the game knows.
const (
	Skin Kind = iota
	Cape
	Elytra
)

// Kinds lists every slot.
var Kinds = [...]Kind{Skin, Cape, Elytra}

func (k Kind) String() string { return [...]string{"skin", "cape", "elytra"}[k] }

// ParseKind reads a slot's name.
func ParseKind(text string) (Kind, error) {
	for _, kind := range Kinds {
		if strings.EqualFold(text, kind.String()) {
			return kind, nil
		}
	}
	return 0, fault.New(fault.Invalid, "value.bad_texture_kind", fmt.Sprintf("%.32q", text))
}

// Hash names an image stored here by its pixels, in 64 hex digits.
type Hash string

// Valid reports whether h is well formed.
func (h Hash) Valid() bool {
	return len(h) == 64 && strings.Trim(string(h), "0123456789abcdef") == ""
}

// URL is where a client downloads an image.
type URL string

// Textures is what a player wears. An empty slot holds "".
type Textures[Image Hash | URL] struct {
	Images [len(Kinds)]Image
	Slim   bool
}

// IsEmpty reports whether no slot is filled.
func (t Textures[Image]) IsEmpty() bool { return t.Images == [len(Kinds)]Image{} }

// Signed is a property's value and its Base64 signature, as they are sent.
type Signed struct {
	Value     string
	Signature string
}

// RenewOriginalAfter is the age at which a stored Appearance.Original is replaced even if only its timestamp has
// changed. The oldest game versions reject a property that is a day old.
const RenewOriginalAfter = 6 * time.Hour

// Appearance is what a backend said a player looks like, after verification.
type Appearance struct {
	Textures[URL]
	// Original is the backend's own property. It is set only where the backend's
	// textures are passed through and all of it passed the checks.
	Original Signed
	// VerifiedBy is the key under which this was signed, or "" if that was not checked.
	VerifiedBy KeyPrint
}

// KeyPrint is the fingerprint of a public key.
type KeyPrint string

// View is everything that a game is told about a player. Equal views get the same response.
type View struct {
	Ref
	Appearance
	// Uploadable is whether the player can sign in here and change their textures.
	Uploadable bool
	// MojangSkin is whether Mojang has signed the skin, even if this is our copy. Only the MineSkin integration uses it.
	MojangSkin bool
}

// ParseModel reads the name of a skin's model in any dialect. The empty string is the classic one.
func ParseModel(text string) (slim bool, err error) {
	switch strings.ToLower(text) {
	case "slim", "alex":
		return true, nil
	case "", "default", "classic", "steve":
		return false, nil
	}
	return false, fault.New(fault.Invalid, "value.bad_skin_model", fmt.Sprintf("%.32q", text))
}
