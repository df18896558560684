package server

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/google/uuid"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/profile"
)

// looksOffline checks only the UUID's version. Recomputing the offline UUID would need the name's exact letter case,
// which the lists may have lost.
func (e entry) looksOffline() bool { return uuid.UUID(e.ID).Version() == 3 }

// dropDoubtfulOffline removes the entries with an offline UUID that may not belong to the backend. Blessing Skin issues the
// same UUIDs that a game server generates in offline mode. The server's online-mode setting does not tell them apart,
// because the lists keep entries from before the setting was changed.
func dropDoubtfulOffline(
	ctx context.Context, source importer.Source, backend config.Backend, batch *importer.Batch, entries []entry,
) ([]entry, error) {
	doubt, err := offlineFilter(ctx, source, backend, entries)
	if err != nil {
		return nil, err
	}
	open := map[profile.ID]bool{}
	entries = slices.DeleteFunc(entries, func(e entry) bool {
		reason := doubt(e)
		if reason != "" {
			batch.Skip(e.row, "%s", reason)
			if e.looksOffline() {
				open[e.ID] = true
			}
		}
		return reason != ""
	})
	for _, e := range entries {
		delete(open, e.ID)
	}
	if len(open) > 0 {
		batch.Advise("%s", offlineAdvice(len(open), source, backend))
	}
	return entries, nil
}

func offlineAdvice(count int, source importer.Source, backend config.Backend) string {
	advice := fmt.Sprintf("Offline UUIDs not imported: %d. "+
		"A skin site player with the same name could get one of these UUIDs, including its operator rights. "+
		"Import again with the --backend that issued them, or remove them from the server's lists", count)
	if backend.Type != config.TypeMojang && source.OfflineUUIDs != importer.OfflinePin {
		advice += fmt.Sprintf(", or add --offline-uuids=pin if they belong to %s", backend.Name)
	}
	return advice + "."
}

// offlineFilter returns a function that gives the reason for skipping an entry, or "" to import the entry.
func offlineFilter(ctx context.Context, source importer.Source, backend config.Backend, entries []entry) (func(entry) string, error) {
	switch mojang := backend.Type == config.TypeMojang; {
	case mojang && source.OfflineUUIDs == importer.OfflinePin:
		return nil, errors.New("--offline-uuids=pin would lock players out, because Mojang never issues offline UUIDs")
	case mojang, source.OfflineUUIDs == importer.OfflineSkip:
		return func(e entry) string {
			if !e.looksOffline() {
				return ""
			}
			return fmt.Sprintf("%s is an offline UUID, so it is not assigned to %s", e.ID.Dashed(), backend.Name)
		}, nil
	case source.OfflineUUIDs == importer.OfflinePin:
		return unlessSuperseded(entries), nil
	}
	issued, err := issuedUUIDs(ctx, source, namesToAsk(entries))
	if err != nil {
		return nil, fmt.Errorf("could not check the offline UUIDs with the backend (%w); "+
			"try again, add --offline-uuids=pin if they all belong to %s, or add --offline-uuids=skip", err, backend.Name)
	}
	return func(e entry) string {
		switch id, known := issued[e.Name.Key()]; {
		case known && id != e.ID:
			return fmt.Sprintf("at %s the name has the UUID %s, not %s", backend.Name, id.Dashed(), e.ID.Dashed())
		case !known && e.looksOffline():
			return fmt.Sprintf("%s is an offline UUID, and %s does not know the name", e.ID.Dashed(), backend.Name)
		}
		return ""
	}, nil
}

// issuedUUIDs returns the UUIDs of the names that source.Backend knows.
func issuedUUIDs(ctx context.Context, source importer.Source, names []profile.Name) (map[profile.NameKey]profile.ID, error) {
	at := slices.IndexFunc(source.Backends, func(b backends.Backend) bool { return b.Settings().Name == source.Backend })
	backend, issued, asked := source.Backends[at], map[profile.NameKey]profile.ID{}, int64(0)
	err := lookUpAll(ctx, names, backend.Settings().BatchSize, backend.ByName, func(name profile.Name, found profile.Ref) {
		if !found.ID.IsZero() {
			issued[name.Key()] = found.ID
		}
		asked++
		source.Progress("names looked up", asked)
	})
	return issued, err
}

// unlessSuperseded skips an offline UUID if the same name also appears with an online UUID.
func unlessSuperseded(entries []entry) func(entry) string {
	online := map[profile.NameKey]importer.Row{}
	for _, e := range entries {
		if !e.looksOffline() {
			online[e.Name.Key()] = e.row
		}
	}
	return func(e entry) string {
		if row, found := online[e.Name.Key()]; found && e.looksOffline() {
			return fmt.Sprintf("%s is an offline UUID, and the name has another UUID in %s", e.ID.Dashed(), row)
		}
		return ""
	}
}

// namesToAsk lists each name with an offline UUID once. Some backends are case-sensitive, so it prefers the spelling
// that produces the UUID.
func namesToAsk(entries []entry) (names []profile.Name) {
	places := map[profile.NameKey]int{}
	for _, e := range entries {
		switch at, listed := places[e.Name.Key()]; {
		case !e.looksOffline() || !e.Name.Playable():
		case !listed:
			places[e.Name.Key()], names = len(names), append(names, e.Name)
		case profile.OfflineID(e.Name) == e.ID:
			names[at] = e.Name
		}
	}
	return names
}
