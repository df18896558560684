package profile

import (
	"time"

	"github.com/yggate/yggate/internal/i18n"
)

// Ban keeps a person off the network: a profile's UUID, and the identities that it
// covers. It outlives the profile. The zero value is no ban.
type Ban struct {
	// On is the profile that was banned, by which the ban is lifted.
	On     Ref
	Since  time.Time
	Until  time.Time // zero for good
	Reason string
}

// ActiveAt reports whether the ban holds at now.
func (b Ban) ActiveAt(now time.Time) bool {
	return !b.Since.IsZero() && (b.Until.IsZero() || now.Before(b.Until))
}

// Check fails with fault.Banned while the ban holds.
func (b Ban) Check() error {
	if !b.ActiveAt(time.Now()) {
		return nil
	}
	return &refusal{ReasonBanned, b.message(), b}
}

func (b Ban) message() i18n.Message {
	until := b.Until.UTC().Format(time.RFC3339)
	switch {
	case b.Until.IsZero() && b.Reason == "":
		return i18n.New("ban.permanent", b.On.Name)
	case b.Until.IsZero():
		return i18n.New("ban.permanent_with_reason", b.On.Name, b.Reason)
	case b.Reason == "":
		return i18n.New("ban.temporary", b.On.Name, until)
	}
	return i18n.New("ban.temporary_with_reason", b.On.Name, until, b.Reason)
}

// BanFor returns the ban that keeps who from logging in as the profile, if one does.
// who may be none of its identities, as for an account's password.
func (p *Profile) BanFor(who IdentityKey) Ban {
	if identity := p.Identity(who); identity != nil && identity.Ban.ActiveAt(time.Now()) {
		return identity.Ban
	}
	return p.Ban
}
