package backends

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"sync"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/yggate/yggate/internal/cachefield"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/metrics/dropped"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/javahost"
	"github.com/yggate/yggate/internal/protocol/wire"
	"github.com/yggate/yggate/internal/signing"
)

const (
	maxTexturesValue     = 8 << 10
	maxTexturesSignature = 1024 // the game's limit
	maxTextureURL        = 512
	verifiedMemoSize     = 1024
)

// blockedSkinHosts are under Mojang's domains, but serve files that anyone can upload.
var blockedSkinHosts = []string{"education.minecraft.net", "feedback.minecraft.net", "bugs.mojang.com"}

var errBadSignature = errors.New("the signature does not match the backend's key")

// checkedTextures is the part of a textures property that passed the checks.
type checkedTextures struct {
	textures profile.Textures[profile.URL]
	signedBy profile.KeyPrint
	whole    bool // no URL was dropped or rewritten
	refused  [len(profile.Kinds)]refusedImage
}

func (c checkedTextures) refusedAny() bool {
	return slices.ContainsFunc(c.refused[:], func(image refusedImage) bool { return image.address != "" })
}

type refusedImage struct {
	address profile.URL
	why     string
}

// verifiedTextures caches the result of the RSA check for identical properties.
type verifiedTextures struct {
	once sync.Once
	memo cachefield.LRU[profile.Signed, checkedTextures]

	keysOnce sync.Once
	keys     []trustedKey
}

type trustedKey struct {
	signing.PublicKey
	print profile.KeyPrint
}

// trustedKeys returns the backend's own keys and Mojang's key.
func (s *backendInfo) trustedKeys() []trustedKey {
	s.verified.keysOnce.Do(func() {
		for _, key := range append(slices.Clone(s.Keys), mojangKey) {
			s.verified.keys = append(s.verified.keys, trustedKey{key, profile.KeyPrint(fmt.Sprintf("%.8x", sha256.Sum256(key.DER())))})
		}
	})
	return s.verified.keys
}

func (v *verifiedTextures) cache() cachefield.LRU[profile.Signed, checkedTextures] {
	v.once.Do(func() { v.memo, _ = lru.New[profile.Signed, checkedTextures](verifiedMemoSize) })
	return v.memo
}

func (u *upstream) readTextures(
	ctx context.Context, info *backendInfo, player profile.Ref, property profile.Signed,
) (profile.Appearance, error) {
	if len(property.Value) > maxTexturesValue || len(property.Signature) > maxTexturesSignature {
		return profile.Appearance{}, fmt.Errorf("the value is over %d bytes, or the signature over %d", maxTexturesValue, maxTexturesSignature)
	}
	if stored, ok := u.alreadyVerified(ctx, info, player, property); ok {
		return stored, nil
	}
	checked, err := info.check(property, u.settings.VerifyTextures)
	// The backend may have a new key, or a new skin domain.
	if errors.Is(err, errBadSignature) && isSigned(property) || checked.refusedAny() {
		if fresh := u.infoCache.recheck(ctx); fresh != info {
			checked, err = fresh.check(property, u.settings.VerifyTextures)
		}
	}
	for _, image := range checked.refused {
		if image.address != "" {
			u.dropped.Note(dropped.ImageURL, string(image.address), image.why)
		}
	}
	appearance := profile.Appearance{Textures: checked.textures, VerifiedBy: checked.signedBy}
	if checked.whole && u.settings.Textures == config.TexturesPassthrough && isSigned(property) {
		appearance.Original = property
	}
	return appearance, err
}

// alreadyVerified returns a player's stored appearance if the property has the same textures. Mojang signs every reply
// again, and verifying that signature would be most of the cost of a login.
func (u *upstream) alreadyVerified(
	ctx context.Context, info *backendInfo, player profile.Ref, property profile.Signed,
) (profile.Appearance, bool) {
	if u.stored == nil || info.verified.cache().Contains(property) {
		return profile.Appearance{}, false
	}
	stored := u.stored(ctx, profile.IdentityKey{Backend: u.settings.Name, ID: player.ID})
	verifiedStored := func(key trustedKey) bool { return key.print == stored.Appearance.VerifiedBy }
	if stored == nil || stored.Name != player.Name || !slices.ContainsFunc(info.trustedKeys(), verifiedStored) {
		return profile.Appearance{}, false
	}
	if said, err := wire.DecodeTextures(property.Value); err != nil || said != stored.Appearance.Textures {
		return profile.Appearance{}, false
	}
	for _, address := range stored.Appearance.Images {
		if address != "" {
			if _, err := info.accept(address); err != nil {
				return profile.Appearance{}, false
			}
		}
	}
	if u.settings.Textures != config.TexturesPassthrough {
		return profile.Appearance{Textures: stored.Appearance.Textures, VerifiedBy: stored.Appearance.VerifiedBy}, true
	}
	// A passed-through property keeps its timestamp, so the stored copy must be recent.
	return stored.Appearance, time.Since(wire.SignedAt(stored.Appearance.Original.Value)).Abs() < profile.RenewOriginalAfter
}

// isSigned is false for the placeholders that some servers send, and for anything
// that the database could not hold as text.
func isSigned(property profile.Signed) bool {
	return len(property.Signature) > len("AA==") && !strings.Contains(property.Signature, "\x00")
}

func (s *backendInfo) check(property profile.Signed, verify bool) (checkedTextures, error) {
	if checked, ok := s.verified.cache().Get(property); ok {
		return checked, nil
	}
	var signedBy profile.KeyPrint
	if verify {
		at := slices.IndexFunc(s.trustedKeys(), func(key trustedKey) bool { return key.Verifies(property) })
		if at < 0 {
			return checkedTextures{}, errBadSignature
		}
		signedBy = s.trustedKeys()[at].print
	}
	textures, err := wire.DecodeTextures(property.Value)
	if err != nil {
		return checkedTextures{}, fmt.Errorf("the value is not Base64 of a textures object: %w", err)
	}
	checked := checkedTextures{textures: textures, signedBy: signedBy, whole: true}
	for kind, address := range textures.Images {
		if address == "" {
			continue
		}
		accepted, err := s.accept(address)
		if err != nil {
			checked.refused[kind] = refusedImage{address, err.Error()}
		}
		checked.textures.Images[kind], checked.whole = accepted, checked.whole && accepted == address
	}
	checked.textures.Slim = textures.Slim && checked.textures.Images[profile.Skin] != ""
	s.verified.cache().Add(property, checked)
	return checked, nil
}

// accept checks an image URL against skinDomains, as the game does, and records its origin. It returns the URL in a
// form that Java can parse.
func (s *backendInfo) accept(address profile.URL) (profile.URL, error) {
	parsed, err := url.Parse(string(address))
	if err != nil || len(address) > maxTextureURL || parsed.User != nil || parsed.Scheme != "http" && parsed.Scheme != "https" ||
		strings.ContainsAny(string(address), "\x00 \"<>\\^`{|}") { // Java's URI parser rejects these characters.
		return "", fmt.Errorf("it is not a plain http or https URL of at most %d bytes", maxTextureURL)
	}
	if ascii := javahost.ASCII(parsed.Host); ascii != parsed.Host {
		parsed.Host = ascii
		address = profile.URL(parsed.String())
	}
	host, readable := javahost.Of(parsed)
	if !readable {
		return "", fmt.Errorf("the game does not read %s as a host name", host)
	}
	if !s.allowsHost(host) {
		return "", fmt.Errorf("%s is not among the backend's skinDomains", host)
	}
	s.origins.add(parsed)
	return address, nil
}

func (s *backendInfo) allowsHost(host string) bool {
	matches := func(rule string) bool { return rule == host || rule[0] == '.' && strings.HasSuffix(host, rule) }
	return !slices.Contains(blockedSkinHosts, strings.ToLower(host)) &&
		(slices.ContainsFunc(s.SkinDomains, matches) || slices.ContainsFunc(mojangSkinDomains, matches))
}
