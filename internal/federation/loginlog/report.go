package loginlog

import (
	"context"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// Summary is a profile as operators see it in a list.
type Summary struct {
	profile.Ref
	Source  profile.Backend `json:"source"`
	Account profile.ID      `json:"account,omitzero"`
	// Aside is true for an inactive profile, which its account keeps but does not play.
	Aside bool `json:"set_aside,omitempty"`
	// Deleted is true for a ban without a profile. The profile was deleted, or the player has never joined.
	Deleted    bool              `json:"deleted,omitempty"`
	Identities []IdentitySummary `json:"identities"`
	Skin       profile.URL       `json:"skin,omitempty"`
	Cape       profile.URL       `json:"cape,omitempty"`
	Elytra     profile.URL       `json:"elytra,omitempty"`
	Slim       bool              `json:"slim"`
	Ban        *BanSummary       `json:"ban,omitempty"` // only while the ban is active
	CreatedAt  time.Time         `json:"created_at"`
}

// SetAside reports whether nobody can currently log in as the profile, for example because its identity was linked to
// another profile.
func (s Summary) SetAside() bool {
	return (s.Account.IsZero() || s.Aside) && len(s.Identities) == 0 && !s.Deleted
}

// IdentitySummary is one of a Summary's identities.
type IdentitySummary struct {
	Backend profile.Backend `json:"backend"`
	profile.Ref
	// Linked is false for the identity that created the profile.
	Linked   bool              `json:"linked"`
	LinkedBy profile.LinkMaker `json:"linked_by,omitempty"`
	Ban      *BanSummary       `json:"ban,omitempty"` // only while the ban is active
}

// BanSummary is an active ban.
type BanSummary struct {
	// On is the profile that was banned. An identity may be covered by another profile's ban.
	On     profile.Ref `json:"on"`
	Since  time.Time   `json:"since"`
	Until  time.Time   `json:"until,omitzero"`
	Reason string      `json:"reason"`
}

func summarizeBan(ban profile.Ban) *BanSummary {
	if !ban.ActiveAt(time.Now()) {
		return nil
	}
	return (*BanSummary)(&ban)
}

// Report is a Summary with the profile's latest login and refusal.
type Report struct {
	Summary
	Login     profile.Login  `json:"login,omitempty"`
	LastLogin *store.Attempt `json:"last_login,omitempty"`
	// LastRefusal may belong to another player with the same name. Its Profile field is then different.
	LastRefusal *store.Attempt `json:"last_refusal,omitempty"`
	// Person lists everything that belongs to the same person, including this profile.
	Person store.Person `json:"person"`
	// SkinVisibility is set only if mineskin.enabled is true.
	SkinVisibility *profile.Visibility `json:"skin_visibility,omitempty"`
}

// Summarize describes a profile.
func (l *Log) Summarize(p *profile.Profile) Summary {
	view := l.skinSource.View(p)
	summary := Summary{
		Ref: p.Ref, Source: p.Source(), Account: p.Account, Identities: []IdentitySummary{}, CreatedAt: p.CreatedAt,
		Skin: view.Images[profile.Skin], Cape: view.Images[profile.Cape], Elytra: view.Images[profile.Elytra], Slim: view.Slim,
		Aside: p.IsInactive(), Ban: summarizeBan(p.Ban),
	}
	for _, identity := range p.Identities {
		summary.Identities = append(summary.Identities, IdentitySummary{
			identity.Backend, profile.Ref{ID: identity.ID, Name: identity.Name}, identity.Home != p.ID,
			identity.LinkedBy, summarizeBan(identity.Ban),
		})
	}
	return summary
}

// Banned lists the active bans, latest first. The list includes bans without a profile.
func (l *Log) Banned(ctx context.Context, page store.Page) ([]Summary, error) {
	bans, err := l.store.Bans(ctx, time.Now(), page)
	if err != nil {
		return nil, err
	}
	summaries := []Summary{}
	for _, ban := range bans {
		summary, err := l.SummarizeBanned(ctx, ban.On)
		if err != nil {
			return nil, err
		}
		summary.Ban = (*BanSummary)(&ban)
		summaries = append(summaries, summary)
	}
	return summaries, nil
}

// SummarizeBanned describes the profile that a ban is on. If there is no such profile, the summary lists the identities
// that the ban covers.
func (l *Log) SummarizeBanned(ctx context.Context, banned profile.Ref) (Summary, error) {
	p, err := fault.Optional(l.store.Profile(ctx, banned.ID))
	if err != nil {
		return Summary{}, err
	}
	if p != nil {
		return l.Summarize(p), nil
	}
	ban, err := l.store.BanOn(ctx, banned.ID)
	if err != nil {
		return Summary{}, err
	}
	covered, err := l.store.Covered(ctx, banned.ID)
	summary := l.Summarize(&profile.Profile{Ref: banned, Ban: ban})
	summary.Deleted = true
	for _, identity := range covered {
		ref := profile.Ref{ID: identity.ID, Name: identity.Name}
		summary.Identities = append(summary.Identities, IdentitySummary{Backend: identity.Backend, Ref: ref, Ban: summary.Ban})
	}
	return summary, err
}

// Search lists the profiles that match.
func (l *Log) Search(ctx context.Context, filter store.ProfileFilter, page store.Page) ([]Summary, error) {
	summaries := []Summary{}
	found, err := l.store.FindProfiles(ctx, filter, page)
	for _, p := range found {
		summaries = append(summaries, l.Summarize(p))
	}
	return summaries, err
}

// Report describes a profile in full.
func (l *Log) Report(ctx context.Context, p *profile.Profile) (Report, error) {
	report := Report{Summary: l.Summarize(p)}
	account, err := fault.Optional(l.store.Account(ctx, p.Account))
	if err != nil {
		return report, err
	}
	report.Login = account.Login
	report.Person, err = l.store.Person(ctx, store.Member{Profile: p.ID})
	if err != nil {
		return report, err
	}
	if report.SkinVisibility, err = l.skins.Visibility(ctx, p); err != nil {
		return report, err
	}
	if report.LastLogin, err = orNil(l.store.LastLogin(ctx, p.ID)); err != nil {
		return report, err
	}
	report.LastRefusal, err = orNil(l.store.LastRefusal(ctx, p.ID, p.Name.Key()))
	return report, err
}

func orNil(attempt store.Attempt, err error) (*store.Attempt, error) {
	if found, err := fault.Exists(attempt, err); !found {
		return nil, err
	}
	return &attempt, nil
}

// maxOnline is the most names that Online returns.
const maxOnline = 10_000

const flushWithin = 4 * time.Second

// Online lists the players who logged in within online_window. This is an estimate, because a gateway is not told when
// a player leaves.
func (l *Log) Online(ctx context.Context) ([]profile.Name, error) {
	window := l.config.Load().OnlineWindow
	if window == 0 {
		return nil, fault.New(fault.NotFound, "loginlog.online_list_off")
	}
	// Ignore cancellation, so that the queued attempts are not lost if the client disconnects.
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), flushWithin)
	defer cancel()
	if err := l.Flush(ctx); err != nil {
		return nil, err
	}
	return l.store.AdmittedSince(ctx, time.Now().Add(-window), maxOnline)
}
