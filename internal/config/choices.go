package config

// ClashPolicy is what happens to a player whose name is taken.
type ClashPolicy string

// The values of on_name_clash.
const (
	ClashRefuse ClashPolicy = "refuse"
	ClashRename ClashPolicy = "rename"
)

// ChatMode says whether chat certificates are issued.
type ChatMode string

// The values of chat.
const (
	ChatAuto     ChatMode = "auto"
	ChatSigned   ChatMode = "signed"
	ChatUnsigned ChatMode = "unsigned"
)

// LogFormat is how log lines are written.
type LogFormat string

// The values of log.format.
const (
	LogText LogFormat = "text"
	LogJSON LogFormat = "json"
)

// Registration says who may create an account for themselves.
type Registration string

// The values of accounts.registration.
const (
	RegistrationClosed Registration = "closed"
	RegistrationInvite Registration = "invite"
	RegistrationOpen   Registration = "open"
)

// LocalUUIDs is how a local profile gets its UUID.
type LocalUUIDs string

// The values of accounts.uuids.
const (
	LocalRandom  LocalUUIDs = "random"
	LocalOffline LocalUUIDs = "offline"
)

// BackendType is the dialect that a backend speaks.
type BackendType string

// The values of a backend's type.
const (
	TypeAuthlibInjector BackendType = "authlib-injector"
	TypeMojang          BackendType = "mojang"
)

// TextureMode is how a backend's skins are served.
type TextureMode string

// The values of a backend's textures.
const (
	TexturesResign      TextureMode = "resign"
	TexturesMirror      TextureMode = "mirror"
	TexturesPassthrough TextureMode = "passthrough"
)

// UUIDPolicy is whether a backend's new players keep their UUIDs.
type UUIDPolicy string

// The values of a backend's uuids.
const (
	UUIDsChecked UUIDPolicy = "checked"
	UUIDsTrusted UUIDPolicy = "trusted"
	UUIDsDerived UUIDPolicy = "derived"
)
