package web

import (
	"fmt"
	"slices"
	"strings"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation/loginlog"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

const (
	pageSize   = 24
	recentRows = 15
)

// paged is one page of a listing.
type paged[T any] struct {
	Items                 []T
	Previous, Next, Total int
	First, Last           bool
}

func loadPage[T any](r *request, load func(store.Page) ([]T, error)) (paged[T], error) {
	number := r.number("page")
	items, err := load(store.Page{Limit: pageSize + 1, Offset: number * pageSize})
	return paged[T]{
		Items:    items[:min(len(items), pageSize)],
		Previous: number - 1,
		Next:     number + 1,
		First:    number == 0,
		Last:     len(items) <= pageSize,
	}, err
}

type overviewData struct {
	Backends []loginlog.BackendReport
	Refusals []loginlog.Refusal
	Logins   []store.Attempt
}

func overviewPage(r *request) (err error) {
	var data overviewData
	if data.Backends, err = r.LoginLog.BackendReports(r.ctx); err != nil {
		return err
	}
	if data.Refusals, err = r.LoginLog.Refusals(r.ctx, "", store.Page{Limit: recentRows}); err != nil {
		return err
	}
	if data.Logins, err = r.Records.Admissions(r.ctx, store.Page{Limit: recentRows}); err != nil {
		return err
	}
	return show(r, "admin_overview", data)
}

func playersPage(r *request) error {
	search := strings.TrimSpace(r.c.Query("q"))
	if id, err := profile.ParseID(search); err == nil {
		if _, err := r.Records.Profile(r.ctx, id); err == nil {
			return r.redirect("/admin/players/"+id.String(), "")
		}
	}
	backend, err := r.LoginLog.KnownBackend(r.ctx, profile.Backend(r.value("backend")))
	if err != nil {
		return err
	}
	filter := store.ProfileFilter{Text: search, Backend: backend, Banned: r.value("banned") != ""}
	found, err := loadPage(r, func(page store.Page) ([]loginlog.Summary, error) { return r.LoginLog.Search(r.ctx, filter, page) })
	if err == nil {
		found.Total, err = r.Records.CountProfiles(r.ctx, filter)
	}
	if err != nil {
		return err
	}
	return show(r, "admin_players", found)
}

type playerData struct {
	loginlog.Report
	Locked bool
	// Uploaded lists the kinds of texture that were uploaded to yggate.
	Uploaded []profile.Kind
	Audit    []store.AuditEntry
	// Unlinkable lists the profile's identities that can be unlinked.
	Unlinkable []loginlog.IdentitySummary
}

// OwnSkin reports whether the profile's skin was uploaded to yggate.
func (d playerData) OwnSkin() bool { return slices.Contains(d.Uploaded, profile.Skin) }

// CanUnlink reports whether the page should show an unlink button for the identity.
func (d playerData) CanUnlink(identity loginlog.IdentitySummary) bool {
	return slices.Contains(d.Unlinkable, identity)
}

func playerPage(r *request) error {
	p, err := r.Ownership.Find(r.ctx, r.c.Param("id"))
	if err != nil {
		return err
	}
	var data playerData
	if data.Report, err = r.LoginLog.Report(r.ctx, p); err != nil {
		return err
	}
	if data.Audit, err = r.Records.AuditLog(r.ctx, p.ID, store.Page{Limit: recentRows}); err != nil {
		return err
	}
	for i, identity := range p.Identities {
		if _, err := r.Ownership.Simulation().Unlink(r.ctx, ownership.Operator, identity.IdentityKey); err == nil {
			data.Unlinkable = append(data.Unlinkable, data.Identities[i])
		}
	}
	for _, kind := range profile.Kinds {
		if p.Uploads.Images[kind] != "" {
			data.Uploaded = append(data.Uploaded, kind)
		}
	}
	if !p.Account.IsZero() {
		account, err := r.Records.Account(r.ctx, p.Account)
		if err != nil {
			return err
		}
		data.Locked = account.Locked
	}
	return show(r, "admin_player", data)
}

func toPlayer(r *request) string { return "/admin/players/" + r.id().String() }

func ban(r *request) error { return r.banPlayer(r.id().String(), toPlayer(r)) }

// banByName bans a player who need not have a profile.
func banByName(r *request) error { return r.banPlayer(r.field("player"), "/admin/bans") }

func (r *request) banPlayer(player, next string) error {
	terms := ownership.BanTerms{Reason: r.field("reason"), Person: r.field("person") != ""}
	if text := r.field("length"); text != "" {
		length, err := config.ParseDuration(text)
		if err != nil {
			return fault.New(fault.Invalid, "portal.bad_ban_duration", fmt.Sprintf("%.32q", text))
		}
		terms.Length = length
	}
	_, effects, err := r.Ownership.BanPlayer(r.ctx, player, terms)
	return r.report(effects, err, next, "banned")
}

func unban(r *request) error {
	_, effects, err := r.Ownership.Unban(r.ctx, r.id())
	if _, gone := r.Records.Profile(r.ctx, r.id()); gone != nil {
		return r.report(effects, err, "/admin/bans", "saved")
	}
	return r.report(effects, err, toPlayer(r), "saved")
}

func bansPage(r *request) error {
	banned, err := loadPage(r, func(page store.Page) ([]loginlog.Summary, error) { return r.LoginLog.Banned(r.ctx, page) })
	if err != nil {
		return err
	}
	return show(r, "admin_bans", banned)
}

var link = confirmation{
	name: "link", back: toPlayer,
	change: func(r *request, on *ownership.Service) (ownership.Effects, error) {
		who, err := ownership.ParseWho(r.value("who"))
		if err != nil {
			return nil, err
		}
		_, effects, err := on.LinkWho(r.ctx, r.id(), who)
		return effects, err
	},
	then: func(r *request, _ ownership.Effects) error { return r.redirect(toPlayer(r), "linked") },
}

var unlink = confirmation{
	name: "unlink", subject: identityIn("identity"), back: toPlayer,
	change: func(r *request, on *ownership.Service) (ownership.Effects, error) {
		return r.unlinkFrom(on, ownership.Operator, "identity")
	},
	then: func(r *request, _ ownership.Effects) error { return r.redirect(toPlayer(r), "unlinked") },
}

func renamePlayer(r *request) error {
	effects, err := r.Ownership.Rename(r.ctx, ownership.Operator, r.id(), profile.Name(r.field("name")))
	return r.report(effects, err, toPlayer(r), "saved")
}

func setPlayersTexture(r *request) error {
	kind, err := profile.ParseKind(r.c.Param("kind"))
	if err != nil {
		return err
	}
	file, err := edge.ReadUpload(r.c)
	if err != nil {
		return err
	}
	if kind != profile.Skin || r.field("model") != detectArms {
		err := r.Skins.Upload(r.ctx, ownership.Operator, r.id(), kind, file, r.field("model") == "slim")
		return r.finish(err, toPlayer(r), "saved")
	}
	skin, err := r.Skins.CandidateFromFile(r.ctx, file)
	if err != nil {
		return err
	}
	return r.finish(r.Skins.SetTexture(r.ctx, ownership.Operator, r.id(), kind, skin.Image, skin.Slim), toPlayer(r), "saved")
}

func removePlayersTexture(r *request) error {
	kind, err := profile.ParseKind(r.c.Param("kind"))
	if err == nil {
		err = r.Skins.ClearTexture(r.ctx, ownership.Operator, r.id(), kind)
	}
	return r.finish(err, toPlayer(r), "saved")
}

var deletePlayer = confirmation{
	name: "remove_profile", back: toPlayer,
	change: func(r *request, on *ownership.Service) (ownership.Effects, error) { return on.Delete(r.ctx, r.id()) },
	then:   func(r *request, _ ownership.Effects) error { return r.redirect("/admin/players", "saved") },
}
