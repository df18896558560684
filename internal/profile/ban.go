package profile

import (
	"time"

	"github.com/yggate/yggate/internal/i18n"
)

// Ban stops a profile's UUID, and the identities that the ban covers, from logging in. It stays in force after the
// profile is deleted. The zero value means no ban.
type Ban struct {
	// On is the profile that was banned. An operator names this profile to lift the ban.
	On     Ref
	Since  time.Time
	Until  time.Time // zero for a permanent ban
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

// BanFor returns the ban that applies when who logs in as the profile. If who is not one of the profile's
// identities, as in a sign-in with an account's password, that is the profile's own ban.
func (p *Profile) BanFor(who IdentityKey) Ban {
	if identity := p.Identity(who); identity != nil && identity.Ban.ActiveAt(time.Now()) {
		return identity.Ban
	}
	return p.Ban
}
