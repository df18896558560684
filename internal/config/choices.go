package config

// ClashPolicy is what happens to a player whose name is taken.
type ClashPolicy string

// The values of on_name_clash.
const (
	ClashRefuse ClashPolicy = "refuse"
	ClashRename ClashPolicy = "rename"
)

func (ClashPolicy) choices() []string {
	return []string{string(ClashRefuse), string(ClashRename)}
}

// ChatMode says whether chat certificates are issued.
type ChatMode string

// The values of chat.
const (
	ChatAuto     ChatMode = "auto"
	ChatSigned   ChatMode = "signed"
	ChatUnsigned ChatMode = "unsigned"
)

func (ChatMode) choices() []string {
	return []string{string(ChatAuto), string(ChatSigned), string(ChatUnsigned)}
}

// LogFormat is how log lines are written.
type LogFormat string

// The values of log.format.
const (
	LogText LogFormat = "text"
	LogJSON LogFormat = "json"
)

func (LogFormat) choices() []string {
	return []string{string(LogText), string(LogJSON)}
}

// Registration says who may create an account for themselves.
type Registration string

// The values of accounts.registration.
const (
	RegistrationClosed Registration = "closed"
	RegistrationInvite Registration = "invite"
	// RegistrationPlayers requires an invite code, or a verified identity at a backend.
	RegistrationPlayers Registration = "players"
	RegistrationOpen    Registration = "open"
)

func (Registration) choices() []string {
	return []string{string(RegistrationClosed), string(RegistrationInvite), string(RegistrationPlayers), string(RegistrationOpen)}
}

// LocalUUIDs is how a local profile gets its UUID.
type LocalUUIDs string

// The values of accounts.uuids.
const (
	LocalRandom  LocalUUIDs = "random"
	LocalOffline LocalUUIDs = "offline"
)

func (LocalUUIDs) choices() []string {
	return []string{string(LocalRandom), string(LocalOffline)}
}

// BackendType is the kind of API that a backend has.
type BackendType string

// The values of a backend's type.
const (
	TypeAuthlibInjector BackendType = "authlib-injector"
	TypeMojang          BackendType = "mojang"
)

func (BackendType) choices() []string {
	return []string{string(TypeAuthlibInjector), string(TypeMojang)}
}

// TextureMode is how a backend's skins are served.
type TextureMode string

// The values of a backend's textures.
const (
	TexturesResign      TextureMode = "resign"
	TexturesMirror      TextureMode = "mirror"
	TexturesPassthrough TextureMode = "passthrough"
)

func (TextureMode) choices() []string {
	return []string{string(TexturesResign), string(TexturesMirror), string(TexturesPassthrough)}
}

// UUIDPolicy is whether a backend's new players keep their UUIDs.
type UUIDPolicy string

// The values of a backend's uuids.
const (
	UUIDsChecked UUIDPolicy = "checked"
	UUIDsTrusted UUIDPolicy = "trusted"
	UUIDsDerived UUIDPolicy = "derived"
)

func (UUIDPolicy) choices() []string {
	return []string{string(UUIDsChecked), string(UUIDsTrusted), string(UUIDsDerived)}
}

// TOTPPolicy says who must use two-factor authentication.
type TOTPPolicy string

// The values of accounts.require_totp.
const (
	TOTPForNone   TOTPPolicy = "none"
	TOTPForAdmins TOTPPolicy = "admins"
)

func (TOTPPolicy) choices() []string {
	return []string{string(TOTPForNone), string(TOTPForAdmins)}
}
