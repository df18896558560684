package limit

import (
	"math"
	"time"
)

// This file lists every rate that yggate enforces. The manual's page on rate limits repeats them for operators.

// Limits on hasJoined, for each IP address that game_servers does not list. LoginPolicy applies them.
var (
	// UnknownServerRate is for an address that has never asked about a real login. Known and unknown names are counted
	// separately, and both bursts together leave most of a backend's burst of 60 unused.
	UnknownServerRate = Every(6*time.Second, 12)
	// FailedLoginRate is for logins that no backend confirms, while a backend is limiting hasJoined.
	FailedLoginRate = Every(time.Second, 12)
	// RepeatedLoginRate is for each player. Beyond it, even a confirmed login counts as a failed one.
	RepeatedLoginRate = Every(6*time.Second, 10)
)

// Request budgets: the part of a backend's own rate limit that lookups may use. The rest is kept for logins.
var (
	// BackendRate is half of Drasl's 2 a second in bursts of 60, and 150 of Mojang's 200 in two minutes.
	BackendRate = Rate{PerSecond: 1, Burst: 30}
	// MojangProfileRate is 300 of the 400 in ten seconds that Mojang allows for lookups by UUID.
	MojangProfileRate = Rate{PerSecond: 20, Burst: 100}
)

// Limits for each IP address.
var (
	// BackendGuessRate is for wrong passwords at one backend, which sees every guess as coming from the gateway.
	BackendGuessRate = Every(6*time.Second, 10)
	// MicrosoftSignInRate stops one client from using up the sign-ins that Mojang allows the gateway's address.
	MicrosoftSignInRate = Every(5*time.Second, 10)
	// FailedSSORate stops one client from making a provider limit the gateway. Sign-ins in progress count too, so the
	// burst is large enough for a classroom behind one address.
	FailedSSORate = Every(6*time.Second, 60)
	// DeviceCodeRate is for launchers that start a sign-in through the browser. It is large enough for a classroom.
	DeviceCodeRate = Every(3*time.Second, 60)
	// WrongCodeRate is for wrong verification codes and, separately, for wrong launcher codes.
	WrongCodeRate = Every(6*time.Second, 10)
	// HelpVisitRate is for connections to the help server.
	HelpVisitRate = Every(6*time.Second, 10)
	// MailRate is for mails that a client asks for.
	MailRate = Every(2*time.Minute, 10)
)

// Limits for each profile or account.
var (
	// JoinRate is far above what a game needs. It stops one player from pushing other players' joins out of memory.
	JoinRate = Rate{PerSecond: 1000, Burst: 2000}
	// AccountChangeRate is for the changes that a player makes to an account's credentials. Each writes an audit row.
	AccountChangeRate = Every(time.Minute, 30)
	// RenameRate is for name changes.
	RenameRate = Every(10*time.Minute, 10)
	// ImageDownloadRate is for images that are set by URL or copied from another player.
	ImageDownloadRate = Every(10*time.Second, 20)
	// UploadKiBRate is for stored images. Replaced images are kept for some hours, so one player could otherwise fill
	// the disk.
	UploadKiBRate = Rate{PerSecond: 1, Burst: 16 << 10}
)

// RegistrationRate is the rate for accounts.registrations_per_hour.
func RegistrationRate(perHour int) Rate {
	return Every(time.Hour/time.Duration(perHour), float64(perHour))
}

// ConfiguredBackendRate is the request budget for a backend's lookups_per_minute.
func ConfiguredBackendRate(perMinute float64) Rate {
	return Rate{PerSecond: perMinute / 60, Burst: max(perMinute/2, 1)}
}

// LookupRate is the rate for rate_limit.lookups_per_second. The burst is five seconds' worth.
func LookupRate(perSecond float64) Rate {
	return Rate{PerSecond: perSecond, Burst: math.Ceil(5 * perSecond)}
}
