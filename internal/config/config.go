// Package config reads and validates the configuration file and the YGGATE_* environment variables.
//
// To add a setting, add a field to Config (config.go), give it a value in Default, check it in validate.go, and
// list it in the sample config.yaml. Valid settings that are probably mistakes are reported in warnings.go.
package config

import (
	"log/slog"
	"net/netip"
	"time"

	"github.com/yggate/yggate/internal/profile"
)

// Config holds all settings. It must not be changed after it is loaded.
type Config struct {
	Name           string          `yaml:"name"`
	Listen         string          `yaml:"listen"`
	AdminListen    string          `yaml:"admin_listen"` // "" is off
	PublicURL      URL             `yaml:"public_url"`
	GameAddress    string          `yaml:"game_address"`
	DataDir        string          `yaml:"data_dir"`
	Database       Secret          `yaml:"database"`
	Redis          Secret          `yaml:"redis"`
	SigningKey     string          `yaml:"signing_key"`
	TLS            TLS             `yaml:"tls"`
	TrustedProxies Networks        `yaml:"trusted_proxies"`
	ProxyProtocol  bool            `yaml:"proxy_protocol"`
	GameServers    Networks        `yaml:"game_servers"`
	FetchAllow     Networks        `yaml:"fetch_allow"`
	OnNameClash    ClashPolicy     `yaml:"on_name_clash"`
	Chat           ChatMode        `yaml:"chat"`
	OfflineSkins   bool            `yaml:"offline_skins"`
	BlockedServers []ServerPattern `yaml:"blocked_servers"`
	OnlineWindow   time.Duration   `yaml:"online_window"`   // 0 is off
	AuditRetention time.Duration   `yaml:"audit_retention"` // 0 keeps all
	DrainDelay     time.Duration   `yaml:"drain_delay"`
	ProbeInterval  time.Duration   `yaml:"probe_interval"` // 0 is off
	Log            Log             `yaml:"log"`
	Portal         Portal          `yaml:"portal"`
	HelpServer     HelpServer      `yaml:"help_server"`
	Accounts       Accounts        `yaml:"accounts"`
	Cache          Cache           `yaml:"cache"`
	RateLimit      RateLimit       `yaml:"rate_limit"`
	MineSkin       MineSkin        `yaml:"mineskin"`
	Mail           Mail            `yaml:"mail"`
	RCON           []RCONServer    `yaml:"rcon"`
	Webhooks       []Webhook       `yaml:"webhooks"`
	Backends       []Backend       `yaml:"backends"`
}

// SignsChat reports whether chat certificates are issued.
func (c *Config) SignsChat() bool {
	return c.Chat == ChatSigned || c.Chat == ChatAuto && len(c.Backends) == 0
}

// TLS configures HTTPS on the listen address. Either both PEM files are set, or neither is. ACME can be used instead of
// the files.
type TLS struct {
	CertFile string `yaml:"cert_file"`
	KeyFile  string `yaml:"key_file"`
	ACME     ACME   `yaml:"acme"`
}

// Log configures the server's log.
type Log struct {
	Level  slog.Level `yaml:"level"`
	Format LogFormat  `yaml:"format"`
}

// Portal configures the website at /web/.
type Portal struct {
	Enabled   bool       `yaml:"enabled"`
	Logo      string     `yaml:"logo"`  // the path of a PNG file
	About     string     `yaml:"about"` // the path of a Markdown file
	Microsoft Microsoft  `yaml:"microsoft"`
	Providers []Provider `yaml:"providers"`
}

// Microsoft lets players verify a Microsoft account in the portal. It is off if ClientID is empty.
type Microsoft struct {
	ClientID string `yaml:"client_id"`
	// A Microsoft sign-in contacts these three servers in order, and then Mojang.
	Login    URL `yaml:"login_url"`
	XboxUser URL `yaml:"xbox_user_url"`
	XSTS     URL `yaml:"xsts_url"`
}

// Accounts configures local accounts and their tokens.
type Accounts struct {
	Registration         Registration  `yaml:"registration"`
	RegistrationsPerHour int           `yaml:"registrations_per_hour"` // per client; 0 is off
	MinPasswordLength    int           `yaml:"min_password_length"`
	MaxProfiles          int           `yaml:"max_profiles"`
	NamePattern          NamePattern   `yaml:"name_pattern"`
	UUIDs                LocalUUIDs    `yaml:"uuids"`
	LoginInterval        time.Duration `yaml:"login_interval"` // 0 is off
	TokenStaleAfter      time.Duration `yaml:"token_stale_after"`
	TokenExpiresAfter    time.Duration `yaml:"token_expires_after"`
	MaxTokens            int           `yaml:"max_tokens"`
	RequireTOTP          TOTPPolicy    `yaml:"require_totp"`
}

// Cache limits how many replies from backends are cached, and for how long.
type Cache struct {
	ProfileTTL time.Duration `yaml:"profile_ttl"` // 0 caches nothing
	MissTTL    time.Duration `yaml:"miss_ttl"`    // 0 caches nothing
	MaxEntries int           `yaml:"max_entries"`
	MaxMiB     int           `yaml:"max_mib"`
}

// Sixteenths returns n sixteenths of MaxMiB, in bytes. The caches of profiles and of signed responses get four
// sixteenths each, and eight small caches get one each. If MineSkin is enabled, its results use four more.
func (c Cache) Sixteenths(n int) int { return n * c.MaxMiB << 16 }

// RateLimit limits how many backend requests one client can cause.
type RateLimit struct {
	LookupsPerSecond float64 `yaml:"lookups_per_second"` // 0 is off
}

// Backend is one upstream server. It is comparable, so a reload can tell whether it changed.
type Backend struct {
	Name           profile.Backend `yaml:"name"`
	Title          string          `yaml:"title"`
	Homepage       URL             `yaml:"homepage"`
	Type           BackendType     `yaml:"type"`
	URL            URL             `yaml:"url"`
	Endpoints      Endpoints       `yaml:"endpoints"`
	Timeout        time.Duration   `yaml:"timeout"`
	Proxy          Secret          `yaml:"proxy"`
	BatchSize      int             `yaml:"batch_size"`
	Textures       TextureMode     `yaml:"textures"`
	VerifyTextures bool            `yaml:"verify_textures"`
	UUIDs          UUIDPolicy      `yaml:"uuids"`
	ReserveNames   bool            `yaml:"reserve_names"`
	Allowlist      bool            `yaml:"allowlist"`
	LauncherLogin  bool            `yaml:"launcher_login"`
	KeepWarm       bool            `yaml:"keep_warm"`
	// LookupsPerMinute is the request budget. 0 selects the default for the backend's type.
	LookupsPerMinute int `yaml:"lookups_per_minute"`
}

// Endpoints are the hosts of a Mojang backend.
type Endpoints struct {
	Session  URL `yaml:"session"`
	API      URL `yaml:"api"`
	Services URL `yaml:"services"`
}

// Networks is a list of CIDRs. An IP address without a prefix length matches only that address.
type Networks []netip.Prefix

// Contains reports whether any of the networks holds addr.
func (n Networks) Contains(addr netip.Addr) bool {
	addr = addr.Unmap().WithZone("")
	for _, prefix := range n {
		if prefix.Contains(addr) {
			return true
		}
	}
	return false
}

// Default returns the settings of an empty file.
func Default() *Config {
	return &Config{
		Name:           "yggate",
		Listen:         "127.0.0.1:8080",
		AdminListen:    "127.0.0.1:8081",
		PublicURL:      "http://localhost:8080",
		DataDir:        "data",
		OnNameClash:    ClashRefuse,
		Chat:           ChatAuto,
		OnlineWindow:   15 * time.Minute,
		AuditRetention: 365 * 24 * time.Hour,
		ProbeInterval:  5 * time.Minute,
		Log:            Log{Level: slog.LevelInfo, Format: LogText},
		Portal: Portal{Enabled: true, Microsoft: Microsoft{
			Login: "https://login.microsoftonline.com", XboxUser: "https://user.auth.xboxlive.com", XSTS: "https://xsts.auth.xboxlive.com",
		}},
		Accounts: Accounts{
			Registration:         RegistrationInvite,
			RegistrationsPerHour: 10,
			MinPasswordLength:    8,
			MaxProfiles:          1,
			UUIDs:                LocalRandom,
			LoginInterval:        300 * time.Millisecond,
			TokenStaleAfter:      72 * time.Hour,
			TokenExpiresAfter:    360 * time.Hour,
			MaxTokens:            10,
			RequireTOTP:          TOTPForNone,
		},
		Cache:     Cache{ProfileTTL: 5 * time.Minute, MissTTL: 30 * time.Second, MaxEntries: 100_000, MaxMiB: 32},
		RateLimit: RateLimit{LookupsPerSecond: 10},
		MineSkin:  MineSkin{URL: "https://api.mineskin.org", CustomCapes: CapesDrop},
	}
}

// DefaultBackend returns the settings of a backend that gives only a name and a type.
func DefaultBackend(name profile.Backend, kind BackendType) Backend {
	backend := Backend{
		Name:           name,
		Type:           kind,
		Timeout:        3 * time.Second,
		BatchSize:      5,
		Textures:       TexturesResign,
		VerifyTextures: true,
		KeepWarm:       true,
		UUIDs:          UUIDsChecked,
	}
	if kind == TypeMojang {
		backend.BatchSize = 10
		backend.Endpoints = Endpoints{
			Session:  "https://sessionserver.mojang.com",
			API:      "https://api.mojang.com",
			Services: "https://api.minecraftservices.com",
		}
	}
	return backend
}
