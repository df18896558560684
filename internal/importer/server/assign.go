package server

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/profile"
)

// origin is what the backends have said about one UUID. Both lists are in order of trust.
type origin struct {
	// player is the first entry with this UUID. Once a backend knows the UUID, it has the player's current name.
	player entry
	// knownAt lists the backends that know the UUID.
	knownAt []profile.Backend
	// unanswered lists the backends that should have been asked, but could not be reached.
	unanswered []profile.Backend
}

// settled reports whether the remaining backends do not matter. The most trusted backend that knows a UUID owns it, as at
// a login. An offline UUID is different: it is made from the name, so two skin sites can give it to different people.
func (o *origin) settled() bool { return len(o.knownAt) > 0 && !o.player.looksOffline() }

// assign decides which backend each entry belongs to, by asking the backends. It returns the entries to import.
//
// With --backend, dropDoubtfulOffline has already checked the offline UUIDs, so only the other UUIDs are checked here.
func assign(ctx context.Context, source importer.Source, batch *importer.Batch, entries []entry) ([]entry, error) {
	origins := map[profile.ID]*origin{}
	var inOrder []*origin
	for _, e := range entries {
		trusted := source.NoCheck || source.Backend != "" && e.looksOffline()
		if !trusted && origins[e.ID] == nil {
			origins[e.ID] = &origin{player: e}
			inOrder = append(inOrder, origins[e.ID])
		}
	}
	for _, backend := range source.Backends {
		if err := askAbout(ctx, source, batch, backend, inOrder); err != nil {
			return nil, err
		}
	}

	var assigned []entry
	unchecked, skipped := map[profile.ID]bool{}, map[profile.ID]bool{}
	for _, e := range entries {
		e.backend = source.Backend
		o := origins[e.ID]
		if o != nil {
			var reason string
			e.backend, reason = o.owner(source.Backend)
			if reason != "" {
				batch.Skip(e.row, "%s", reason)
				skipped[e.ID] = true
				continue
			}
		}
		if o != nil && len(o.knownAt) > 0 {
			e.Name = o.player.Name
		} else if !e.looksOffline() {
			unchecked[e.ID] = true
		}
		assigned = append(assigned, e)
	}
	if len(skipped) > 0 {
		batch.Advise("Players not assigned to a backend: %d. See the lines that start with Skipped. "+
			"Their names and UUIDs are not reserved for them.", len(skipped))
	}
	if len(unchecked) > 0 {
		batch.Advise("Warning: players assigned to %s without a check: %d. Any of them who is from another backend will get "+
			"a new UUID, and so an empty inventory. Run yggate doctor when %[1]s can be reached, before the players join.",
			source.Backend, len(unchecked))
	}
	return assigned, nil
}

// askAbout asks one backend about the UUIDs that are not settled yet. It fails only if the import was interrupted.
func askAbout(ctx context.Context, source importer.Source, batch *importer.Batch, backend backends.Backend, origins []*origin) error {
	settings := backend.Settings()
	origins = slices.DeleteFunc(slices.Clone(origins), func(o *origin) bool {
		return o.settled() || settings.Type == config.TypeMojang && o.player.looksOffline()
	})
	players := make([]profile.Ref, len(origins))
	for i, o := range origins {
		players[i] = o.player.Ref
	}
	stage := fmt.Sprintf("asking %s about %d players", settings.Name, len(players))
	answers, err := Ask(ctx, backend, players, func(answered int) { source.Progress(stage, int64(answered)) })
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if err != nil {
		batch.Advise("Warning: %s could not be asked about %d of the players (%v).", settings.Name, len(players)-len(answers), err)
	}
	for _, o := range origins {
		name, answered := answers[o.player.ID]
		switch {
		case !answered:
			o.unanswered = append(o.unanswered, settings.Name)
		case name != "":
			o.knownAt = append(o.knownAt, settings.Name)
			if name.Playable() {
				o.player.Name = name
			}
		}
	}
	return nil
}

// owner returns the backend to assign the UUID to, or the reason for skipping it. chosen is the value of --backend.
func (o *origin) owner(chosen profile.Backend) (backend profile.Backend, skip string) {
	id := o.player.ID.Dashed()
	switch {
	case chosen != "" && len(o.knownAt) > 0 && o.knownAt[0] != chosen:
		return "", fmt.Sprintf("%s is a player of %s, so it is not assigned to %s; import again without --backend", id, o.knownAt[0], chosen)
	case chosen != "" && (len(o.knownAt) > 0 || slices.Contains(o.unanswered, chosen)):
		return chosen, ""
	case len(o.unanswered) > 0:
		return "", fmt.Sprintf("%s could not be asked about %s; import again later, or name the player's backend with --backend",
			joined(o.unanswered), id)
	case len(o.knownAt) > 1:
		return "", fmt.Sprintf("%s is an offline UUID that %s all issue for this name; name the player's backend with --backend",
			id, joined(o.knownAt))
	case len(o.knownAt) == 1:
		return o.knownAt[0], ""
	case o.player.looksOffline():
		return "", fmt.Sprintf("no backend knows the offline UUID %s; remove it from the server's lists, "+
			"or a skin site player who takes this name could get it, including its operator rights", id)
	}
	return "", fmt.Sprintf("no backend knows the UUID %s", id)
}

func joined(names []profile.Backend) string {
	texts := make([]string, len(names))
	for i, name := range names {
		texts[i] = string(name)
	}
	return strings.Join(texts, " and ")
}
