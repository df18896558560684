package ownership

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/background"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/ownership/playerlist"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

const (
	// WebLookupTime is the AllowListOptions.TimeLimit of an HTTP request, which must be answered within 30 seconds.
	WebLookupTime = 20 * time.Second
	// maxLookupFailures is how often the lookup of one batch may fail. Waiting for a rate limit is not a failure.
	maxLookupFailures = 3
	minLookupPause    = 100 * time.Millisecond
	// allowBatch limits the entries that one transaction adds, so that logins do not wait long for the write lock.
	allowBatch = 200
)

// AllowStatus is what happened to one entry of a list.
type AllowStatus string

// The statuses.
const (
	AllowAdded         AllowStatus = "added"
	AllowAlreadyListed AllowStatus = "already_listed"
	AllowUnknown       AllowStatus = "unknown"
	AllowInvalid       AllowStatus = "invalid"
	// AllowNotChecked means that the backend could not be asked in time. The entry can be sent again.
	AllowNotChecked AllowStatus = "not_checked"
)

// AllowResult is the result for one player.
type AllowResult struct {
	// Line and Text are the player's place and spelling in the list. They are empty for AllowExisting.
	Line    int             `json:"line,omitempty"`
	Text    string          `json:"text,omitempty"`
	Status  AllowStatus     `json:"status"`
	Backend profile.Backend `json:"backend,omitempty"`
	ID      profile.ID      `json:"id,omitzero"`
	Name    profile.Name    `json:"name,omitempty"`
	// Problem says why the player is not on the allowlist. It is zero if the player is.
	Problem i18n.Message `json:"-"`
}

// Who names the player in the form that commands and lists accept.
func (r AllowResult) Who() Who {
	return Who{Backend: r.Backend, Ref: profile.Ref{ID: r.ID, Name: r.Name}}
}

// AllowReport is the result of adding several players to allowlists.
type AllowReport struct {
	Results []AllowResult
	// Notes lists how the list was read, and the backends whose allowlist is switched off.
	Notes []i18n.Message
}

// With returns the results that have one of the statuses.
func (r AllowReport) With(statuses ...AllowStatus) []AllowResult {
	return slices.DeleteFunc(slices.Clone(r.Results), func(result AllowResult) bool { return !slices.Contains(statuses, result.Status) })
}

// Failed returns the results of the players who are not on an allowlist.
func (r AllowReport) Failed() []AllowResult {
	return r.With(AllowUnknown, AllowInvalid, AllowNotChecked)
}

// AllowListOptions are the optional settings of AllowList.
type AllowListOptions struct {
	// Backend is the backend of the entries that name none. It may be empty if only one backend is configured.
	Backend profile.Backend
	// TimeLimit limits the time for lookups. Zero means no limit.
	TimeLimit time.Duration
	// Progress is called with the number of names that have been looked up.
	Progress func(names int)
}

// AllowList adds the players in a file or a text box to their backends' allowlists. It looks names up in batches, within
// each backend's request budget. An entry that fails does not stop the others. If ctx is cancelled, the players who
// were already found are still added.
func (s *Service) AllowList(ctx context.Context, data []byte, options AllowListOptions) (AllowReport, error) {
	choices := playerlist.Backends{Default: profile.Backend(strings.ToLower(string(options.Backend)))}
	for _, backend := range s.config.Load().Backends {
		choices.Known = append(choices.Known, backend.Name)
	}
	if choices.Default == "" && len(choices.Known) == 1 {
		choices.Default = choices.Known[0]
	}
	if choices.Default != "" {
		if _, err := s.configured(choices.Default); err != nil {
			return AllowReport{}, err
		}
	}
	list, err := playerlist.Parse(data, choices)
	if err != nil {
		return AllowReport{}, err
	}
	report := AllowReport{Notes: list.Notes}
	for _, entry := range list.Entries {
		result := AllowResult{Line: entry.Line, Text: entry.Text, Backend: entry.Backend, ID: entry.ID, Name: entry.Name}
		if !entry.Problem.IsZero() {
			result = AllowResult{Line: entry.Line, Text: entry.Text, Status: AllowInvalid, Problem: entry.Problem}
		}
		report.Results = append(report.Results, result)
	}
	if err := s.lookUpNames(ctx, report.Results, choices.Known, options); err != nil {
		return AllowReport{}, err
	}
	return s.allowAll(context.WithoutCancel(ctx), report)
}

// AllowExisting adds a backend's players who already have a profile to its allowlist. It leaves out the players whom
// an operator has removed from the allowlist. Bans still apply to the players that it adds.
func (s *Service) AllowExisting(ctx context.Context, backend profile.Backend) (AllowReport, error) {
	backend = profile.Backend(strings.ToLower(string(backend)))
	if _, err := s.configured(backend); err != nil {
		return AllowReport{}, err
	}
	players, err := s.store.UnlistedPlayers(ctx, backend)
	if err != nil {
		return AllowReport{}, err
	}
	var report AllowReport
	for _, player := range players {
		report.Results = append(report.Results, AllowResult{Backend: backend, ID: player.ID, Name: player.Name})
	}
	return s.allowAll(ctx, report)
}

// lookUpNames gives each result either a UUID or a status.
func (s *Service) lookUpNames(ctx context.Context, results []AllowResult, names []profile.Backend, options AllowListOptions) error {
	if options.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.TimeLimit)
		defer cancel()
	}
	lookedUp := 0
	for _, name := range names {
		backend, err := s.configured(name)
		if err != nil {
			return err
		}
		var due []*AllowResult
		for i := range results {
			if result := &results[i]; result.Backend == name && result.ID.IsZero() {
				due = append(due, result)
			}
		}
		// After a batch has failed, the backend is not asked again.
		var failure error
		for batch := range slices.Chunk(due, backend.Settings().BatchSize) {
			if failure == nil {
				lookedUp += len(batch)
				batch, failure = lookUpWithRetries(ctx, backend, batch)
			}
			for _, result := range batch {
				result.Status, result.Problem = AllowNotChecked, i18n.New("player_list.backend_failed", name)
				if ctx.Err() != nil {
					result.Problem = i18n.New("player_list.out_of_time")
				}
			}
			if options.Progress != nil {
				options.Progress(lookedUp)
			}
		}
	}
	return nil
}

// lookUpWithRetries returns the entries that remain unanswered, with the last error.
func lookUpWithRetries(ctx context.Context, backend backends.Backend, batch []*AllowResult) ([]*AllowResult, error) {
	for failures := 0; ctx.Err() == nil; {
		var err error
		batch, err = lookUpBatch(ctx, backend, batch)
		if err == nil {
			return nil, nil
		}
		pause := minLookupPause
		if limited, ok := errors.AsType[*fault.Error](err); ok && limited.Code == fault.RateLimited {
			pause = max(pause, limited.RetryAfter)
		} else {
			failures++
		}
		if failures == maxLookupFailures {
			return batch, err
		}
		background.Sleep(ctx, pause)
	}
	return batch, ctx.Err()
}

// lookUpBatch looks the names up concurrently, so that the backend's client merges them into one request.
func lookUpBatch(ctx context.Context, backend backends.Backend, batch []*AllowResult) (unanswered []*AllowResult, err error) {
	players, errs := make([]profile.Ref, len(batch)), make([]error, len(batch))
	var lookups sync.WaitGroup
	for i, result := range batch {
		lookups.Go(func() { players[i], errs[i] = backend.ByName(ctx, result.Name) })
	}
	lookups.Wait()
	for i, result := range batch {
		switch {
		case errs[i] == nil:
			result.ID, result.Name = players[i].ID, players[i].Name
		case errors.Is(errs[i], fault.NotFound):
			result.Status, result.Problem = AllowUnknown, i18n.New("player_list.unknown_name", result.Backend)
		default:
			unanswered, err = append(unanswered, result), errs[i]
		}
	}
	return unanswered, err
}

// allowAll adds the results that have a UUID to the allowlists, and sets their status.
func (s *Service) allowAll(ctx context.Context, report AllowReport) (AllowReport, error) {
	for batch := range slices.Chunk(report.Results, allowBatch) {
		err := s.store.Write(ctx, func(tx *store.Tx) error {
			for i := range batch {
				if err := allowResult(ctx, tx, &batch[i]); err != nil {
					return err
				}
			}
			return nil
		})
		if err != nil {
			return AllowReport{}, err
		}
	}
	for _, backend := range s.config.Load().Backends {
		used := slices.ContainsFunc(report.Results, func(result AllowResult) bool { return result.Backend == backend.Name })
		if used && !backend.Allowlist {
			report.Notes = append(report.Notes, i18n.New("player_list.allowlist_off", backend.Name))
		}
	}
	return report, nil
}

func allowResult(ctx context.Context, tx *store.Tx, result *AllowResult) error {
	if result.ID.IsZero() {
		return nil
	}
	who := result.Who()
	listed, err := fault.Exists(tx.AllowlistEntry(ctx, who.Key()))
	if listed || err != nil {
		result.Status = AllowAlreadyListed
		return err
	}
	result.Status = AllowAdded
	if err := tx.Allow(ctx, who.Key(), who.Name); err != nil {
		return err
	}
	return auditAllowlist(ctx, tx, store.ActionAllow, who)
}
