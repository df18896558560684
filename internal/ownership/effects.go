package ownership

import (
	"fmt"

	"github.com/yggate/yggate/internal/profile"
)

// EffectKind is a kind of thing that follows from a change.
type EffectKind string

// The kinds. Effect.String words each.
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
)

// Effect is one thing that a change does, or that whoever asked may wrongly think it does.
type Effect struct {
	Kind     EffectKind     `json:"kind"`
	Profile  profile.Ref    `json:"profile,omitzero"`
	Identity Who            `json:"identity,omitzero"`
	Outside  ExternalAccess `json:"outside,omitzero"`
}

// ExternalAccess is a way into an account from elsewhere: a provider's user, or with no Provider an e-mail address.
type ExternalAccess struct {
	Name     string `json:"name"`
	Provider string `json:"provider,omitempty"`
}

// Effects are in the order in which to tell them.
type Effects []Effect

func newEffect(kind EffectKind, subject profile.Ref, identity *profile.Identity) Effect {
	effect := Effect{Kind: kind, Profile: subject}
	if identity != nil {
		effect.Identity = Who{identity.Backend, profile.Ref{ID: identity.ID, Name: identity.Name}}
	}
	return effect
}

// wording takes the profile, the identity, and the two parts of Outside.
var wording = map[EffectKind]string{
	Deleted:        "The profile %[1]s is deleted.",
	PlaysAs:        "%[2]s plays as %[1]s.",
	StartsAfresh:   "%[2]s has no profile, and is a new player at the next login.",
	Deactivated:    "The profile %[1]s is set aside, and keeps its UUID.",
	AccountGets:    "The account's password gives %[1]s.",
	LeavesAccount:  "The profile %[1]s stays, with no account.",
	UploadsRemoved: "%[1]s no longer wears the account's uploads.",
	NameClash:      "%[2]s cannot log in while %[1]s has that name.",
	HoldsOldName:   "%[2]s still logs in as %[1]s under the old name, so nobody else can have it.",
	Covers:         "The ban covers %[2]s.",
	NotCovered:     "The ban does not cover %[1]s, a profile of the same person.",
	StaysBanned:    "%[2]s is kept out by the ban on %[1]s.",
	StillGetsIn:    "%[2]s still gets in as %[1]s.",
	PasswordGetsIn: "Its account's password still gets in as %[1]s.",
	ProviderGetsIn: "%[3]s at %[4]s still signs in to the account.",
	MailGetsIn:     "Mail to %[3]s can still reset the password.",
}

// String is the effect in English, for operators.
func (e Effect) String() string {
	return fmt.Sprintf(wording[e.Kind], fmt.Sprintf("%s (%s)", e.Profile.Name, e.Profile.ID), e.Identity, e.Outside.Name, e.Outside.Provider)
}
