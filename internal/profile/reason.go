package profile

// Reason says why a login was not admitted. The values are metric labels.
type Reason string

// The reasons for a refusal (204).
const (
	ReasonBanned       Reason = "banned"
	ReasonSuspended    Reason = "suspended"
	ReasonNotAllowed   Reason = "not_allowed"
	ReasonNameTaken    Reason = "name_taken"
	ReasonNameReserved Reason = "name_reserved"
	ReasonWrongName    Reason = "wrong_name"
	ReasonBadUUID      Reason = "bad_uuid"
	ReasonRelayed      Reason = "relayed"
	ReasonQuarantined  Reason = "quarantined"
	ReasonWrongAddress Reason = "wrong_address"
)

// ReasonNoProfile means that the game tried to join with a token for which the launcher had selected no profile.
const ReasonNoProfile Reason = "no_profile"

// ReasonUnverifiable means that a backend confirmed the login, but another backend or the database could not be asked (503).
const ReasonUnverifiable Reason = "unverifiable"

// Reasons lists every Reason.
var Reasons = []Reason{
	ReasonBanned, ReasonNotAllowed, ReasonNameTaken, ReasonNameReserved, ReasonWrongName,
	ReasonBadUUID, ReasonRelayed, ReasonQuarantined, ReasonWrongAddress, ReasonNoProfile, ReasonUnverifiable, ReasonSuspended,
}

// IsAboutThePlayer reports whether the backend reliably identified the player who was refused.
func (r Reason) IsAboutThePlayer() bool {
	return r == ReasonBanned || r == ReasonSuspended || r == ReasonNotAllowed || r == ReasonWrongAddress || r.IsNameClash()
}

// IsNameClash reports whether the player would be welcome under another name.
func (r Reason) IsNameClash() bool { return r == ReasonNameTaken || r == ReasonNameReserved }
