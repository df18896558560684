package ownership

import (
	"fmt"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
)

// EffectKind is a kind of consequence of a change. The values appear in the admin API.
type EffectKind string

// The kinds of effect. Each has an entry under "consequence." in the message catalogue.
const (
	Deleted        EffectKind = "deleted"
	PlaysAs        EffectKind = "plays_as"
	StartsAfresh   EffectKind = "starts_afresh"
	Deactivated    EffectKind = "set_aside"
	AccountGets    EffectKind = "account_gets"
	LeavesAccount  EffectKind = "leaves_account"
	UploadsRemoved EffectKind = "uploads_removed"
	NameClash      EffectKind = "name_clash"
	HoldsOldName   EffectKind = "holds_old_name"
	Covers         EffectKind = "covers"
	NotCovered     EffectKind = "not_covered"
	StaysBanned    EffectKind = "stays_banned"
	StillGetsIn    EffectKind = "still_gets_in"
	PasswordGetsIn EffectKind = "password_gets_in"
	ProviderGetsIn EffectKind = "provider_gets_in"
	MailGetsIn     EffectKind = "mail_gets_in"

	Returns        EffectKind = "returns"
	NeverPlayed    EffectKind = "never_played"
	StaysBehind    EffectKind = "stays_behind"
	StaysLinked    EffectKind = "stays_linked"
	StaysInactive  EffectKind = "stays_inactive"
	NotAllowed     EffectKind = "not_allowed"
	CannotLogIn    EffectKind = "cannot_log_in"
	BackendRemoved EffectKind = "backend_removed"

	NoProfile          EffectKind = "no_profile"
	AlsoBanned         EffectKind = "also_banned"
	OtherBan           EffectKind = "other_ban"
	IdentityNotCovered EffectKind = "identity_not_covered"
	AccountRestricted  EffectKind = "account_restricted"
	ProviderRestricted EffectKind = "provider_restricted"
)

// Effect is a consequence of a change, or something that the change leaves in place although the actor may not expect that.
type Effect struct {
	Kind     EffectKind     `json:"kind"`
	Profile  profile.Ref    `json:"profile,omitzero"`
	Identity Who            `json:"identity,omitzero"`
	Outside  ExternalAccess `json:"outside,omitzero"`
	Account  profile.Login  `json:"account,omitempty"`
}

// ExternalAccess is a user at an SSO provider who can sign in to an account. If Provider is empty, Name is an
// e-mail address that can reset the account's password.
type ExternalAccess struct {
	Name     string `json:"name"`
	Provider string `json:"provider,omitempty"`
}

// Effects lists effects in the order in which they should be shown.
type Effects []Effect

func newEffect(kind EffectKind, subject profile.Ref, identity *profile.Identity) Effect {
	effect := Effect{Kind: kind, Profile: subject}
	if identity != nil {
		effect.Identity = Who{identity.Backend, profile.Ref{ID: identity.ID, Name: identity.Name}}
	}
	return effect
}

// Message describes the effect for the portal, with profile names and backend titles.
func (e Effect) Message(cfg *config.Config) i18n.Message {
	name := string(e.Identity.Name)
	if name == "" {
		name = e.Identity.ID.String()
	}
	identity := i18n.New("consequence.identity", name, cfg.LabelOf(e.Identity.Backend))
	return e.describe(string(e.Profile.Name), identity)
}

// String describes the effect in English for operators, with the UUIDs and backend names that commands take.
func (e Effect) String() string {
	subject := fmt.Sprintf("%s (%s)", e.Profile.Name, e.Profile.ID)
	return e.describe(subject, i18n.Verbatim(e.Identity.String())).String()
}

// describe builds the message from the caller's descriptions of the profile and the identity.
func (e Effect) describe(subject string, identity i18n.Message) i18n.Message {
	switch e.Kind {
	case Deleted:
		return i18n.New("consequence.deleted", subject)
	case PlaysAs:
		return i18n.New("consequence.plays_as", subject, identity)
	case StartsAfresh:
		return i18n.New("consequence.starts_afresh", identity)
	case Deactivated:
		return i18n.New("consequence.set_aside", subject)
	case AccountGets:
		return i18n.New("consequence.account_gets", subject)
	case LeavesAccount:
		return i18n.New("consequence.leaves_account", subject)
	case UploadsRemoved:
		return i18n.New("consequence.uploads_removed", subject)
	case NameClash:
		return i18n.New("consequence.name_clash", subject, identity)
	case HoldsOldName:
		return i18n.New("consequence.holds_old_name", subject, identity)
	case Covers:
		return i18n.New("consequence.covers", identity)
	case NotCovered:
		return i18n.New("consequence.not_covered", subject)
	case StaysBanned:
		return i18n.New("consequence.stays_banned", subject, identity)
	case StillGetsIn:
		return i18n.New("consequence.still_gets_in", subject, identity)
	case PasswordGetsIn:
		return i18n.New("consequence.password_gets_in", subject)
	case ProviderGetsIn:
		return i18n.New("consequence.provider_gets_in", e.Outside.Name, e.Outside.Provider)
	case MailGetsIn:
		return i18n.New("consequence.mail_gets_in", e.Outside.Name)
	case Returns:
		return i18n.New("consequence.returns", subject, identity)
	case NeverPlayed:
		return i18n.New("consequence.never_played", identity, e.Profile.ID.Dashed())
	case StaysBehind:
		return i18n.New("consequence.stays_behind", subject, identity)
	case StaysLinked:
		return i18n.New("consequence.stays_linked", subject, identity)
	case StaysInactive:
		return i18n.New("consequence.stays_inactive", subject)
	case NotAllowed:
		return i18n.New("consequence.not_allowed", identity)
	case CannotLogIn:
		return i18n.New("consequence.cannot_log_in", identity)
	case BackendRemoved:
		return i18n.New("consequence.backend_removed", identity)
	case NoProfile:
		return i18n.New("consequence.no_profile", e.Profile.ID)
	case AlsoBanned:
		return i18n.New("consequence.also_banned", subject)
	case OtherBan:
		return i18n.New("consequence.other_ban", subject)
	case IdentityNotCovered:
		return i18n.New("consequence.identity_not_covered", subject, identity)
	case AccountRestricted:
		return i18n.New("consequence.account_restricted", e.Account)
	case ProviderRestricted:
		return i18n.New("consequence.provider_restricted", e.Outside.Name, e.Outside.Provider)
	}
	return i18n.Verbatim(string(e.Kind))
}
