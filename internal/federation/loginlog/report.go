package loginlog

import (
	"cmp"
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
	// Aside is whether its account plays another profile in its place.
	Aside bool `json:"set_aside,omitempty"`
	// Deleted is for a ban that has outlived its profile.
	Deleted    bool              `json:"deleted,omitempty"`
	Identities []IdentitySummary `json:"identities"`
	Skin       profile.URL       `json:"skin,omitempty"`
	Cape       profile.URL       `json:"cape,omitempty"`
	Elytra     profile.URL       `json:"elytra,omitempty"`
	Slim       bool              `json:"slim"`
	Ban        *BanSummary       `json:"ban,omitempty"` // only while it holds
	CreatedAt  time.Time         `json:"created_at"`
}

// SetAside reports whether nobody logs in as the profile for now, as after its player was linked to another.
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
	Ban      *BanSummary       `json:"ban,omitempty"` // only while it holds
}

// BanSummary is a ban that holds.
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

// Report is a Summary with what has happened to the profile lately.
type Report struct {
	Summary
	Login     profile.Login  `json:"login,omitempty"`
	LastLogin *store.Attempt `json:"last_login,omitempty"`
	// LastRefusal may be a namesake's: its Profile then differs.
	LastRefusal *store.Attempt `json:"last_refusal,omitempty"`
	// SkinVisibility is there only with mineskin.enabled.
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
			identity.Backend, profile.Ref{ID: identity.ID, Name: identity.Name}, identity.Home != p.ID, identity.LinkedBy, summarizeBan(identity.Ban),
		})
	}
	return summary
}

// Banned lists the profiles whose ban holds, deleted ones included, latest ban first.
func (l *Log) Banned(ctx context.Context, page store.Page) ([]Summary, error) {
	bans, err := l.store.Bans(ctx, time.Now(), page)
	summaries := []Summary{}
	for _, ban := range bans {
		p, err := fault.Optional(l.store.Profile(ctx, ban.On.ID))
		if err != nil {
			return nil, err
		}
		summary := l.Summarize(cmp.Or(p, &profile.Profile{Ref: ban.On}))
		summary.Deleted, summary.Ban = p == nil, (*BanSummary)(&ban)
		summaries = append(summaries, summary)
	}
	return summaries, err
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

// Online lists who logged in within online_window. A gateway never sees anyone leave.
func (l *Log) Online(ctx context.Context) ([]profile.Name, error) {
	window := l.config.Load().OnlineWindow
	if window == 0 {
		return nil, fault.New(fault.NotFound, "loginlog.online_list_off")
	}
	// Detached, so that a client who hangs up does not cost us the pending attempts.
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), flushWithin)
	defer cancel()
	if err := l.Flush(ctx); err != nil {
		return nil, err
	}
	return l.store.AdmittedSince(ctx, time.Now().Add(-window), maxOnline)
}
