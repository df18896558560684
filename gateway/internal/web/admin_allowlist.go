package web

import (
	"errors"
	"strings"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation/loginlog"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
)

// UnlistedPlayers lists the backends whose allowlist shuts out existing players.
func (f pageContext) UnlistedPlayers() ([]loginlog.Unlisted, error) {
	return f.r.LoginLog.UnlistedPlayers(f.r.ctx)
}

// Translate puts a message into the visitor's language.
func (f pageContext) Translate(message i18n.Message) string { return f.r.language.Text(message) }

type allowedData struct {
	Notes                        []i18n.Message
	Added, AlreadyListed, Failed []ownership.AllowResult
	// Remaining is a list of the players who were not checked, for another attempt.
	Remaining string
}

func showAllowed(r *request, report ownership.AllowReport) error {
	var remaining []string
	for _, result := range report.With(ownership.AllowNotChecked) {
		remaining = append(remaining, result.Who().String())
	}
	return show(r, "admin_allowed", allowedData{
		Notes:         report.Notes,
		Added:         report.With(ownership.AllowAdded),
		AlreadyListed: report.With(ownership.AllowAlreadyListed),
		Failed:        report.With(ownership.AllowUnknown, ownership.AllowInvalid),
		Remaining:     strings.Join(remaining, "\n"),
	})
}

func allowList(r *request) error {
	// The text is not trimmed, so that the line numbers in the result match the text box.
	list := []byte(r.c.Request.PostForm.Get("players"))
	file, err := edge.ReadUpload(r.c)
	switch {
	case errors.Is(err, fault.Invalid): // No file was chosen.
	case err != nil:
		return err
	case r.field("players") != "":
		return fault.New(fault.Invalid, "player_list.text_and_file")
	default:
		list = file
	}
	report, err := r.Ownership.AllowList(r.ctx, list, ownership.AllowListOptions{
		Backend: profile.Backend(r.field("backend")), TimeLimit: ownership.WebLookupTime,
	})
	if err != nil {
		return err
	}
	return showAllowed(r, report)
}

func allowExisting(r *request) error {
	report, err := r.Ownership.AllowExisting(r.ctx, profile.Backend(r.field("backend")))
	if err != nil {
		return err
	}
	return showAllowed(r, report)
}
