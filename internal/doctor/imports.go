package doctor

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/doctor/finding"
	"github.com/yggate/yggate/internal/importer/server"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

const (
	// Lookups are rate limited, so doctor checks imported profiles for a limited time, a few at a time.
	importCheckTime  = 20 * time.Second
	importCheckBatch = 20
)

// checkImports finds the profiles that an import assigned to the wrong backend. The real player of such a profile gets a
// new UUID, and so an empty inventory.
func checkImports(ctx context.Context, options backends.Options, imports []store.UnconfirmedImport) (found finding.List) {
	options.Metadata = server.UnsavedMetadata{}
	fleet, err := backends.NewFleet(ctx, options)
	if err != nil {
		found.Fault("Correct the backends in the configuration.", "%v", err)
		return found
	}
	ctx, cancel := context.WithTimeout(ctx, importCheckTime)
	defer cancel()
	// Each run checks a different sample, but it starts with the profiles whose player may already have lost an inventory.
	var likely, others []store.UnconfirmedImport
	for _, i := range rand.Perm(len(imports)) {
		switch imported := imports[i]; {
		case fleet.Named(imported.Backend) == nil: // The database check reports a removed backend.
		case imported.Duplicate.IsZero():
			others = append(others, imported)
		default:
			likely = append(likely, imported)
		}
	}
	imports = slices.Concat(likely, others)
	check := importCheck{fleet: fleet, failed: map[profile.Backend]bool{}}
	for batch := range slices.Chunk(imports, importCheckBatch) {
		if ctx.Err() != nil {
			break
		}
		check.examine(ctx, batch)
	}
	if check.confirmed > 0 || len(imports) == 0 {
		check.found.OK("imported profiles that their backend knows: %d", check.confirmed)
	}
	if check.checked < len(imports) {
		check.found.Warn("To check all players of a game server, run yggate import server DIR --dry-run.",
			"%d of the %d imported profiles that have not logged in yet were not checked, because the time ran out or a backend did not answer",
			len(imports)-check.checked, len(imports))
	}
	return check.found
}

type importCheck struct {
	fleet              *backends.Fleet
	failed             map[profile.Backend]bool
	checked, confirmed int
	found              finding.List
}

func (c *importCheck) examine(ctx context.Context, batch []store.UnconfirmedImport) {
	var unknown []store.UnconfirmedImport
	for _, backend := range c.fleet.All() {
		own := slices.DeleteFunc(slices.Clone(batch), func(i store.UnconfirmedImport) bool { return i.Backend != backend.Settings().Name })
		answers := c.ask(ctx, backend, own)
		for _, imported := range own {
			name, answered := answers[imported.ID]
			if !answered {
				continue
			}
			c.checked++
			if name == "" {
				unknown = append(unknown, imported)
			} else {
				c.confirmed++
			}
		}
	}
	for _, backend := range c.fleet.All() {
		others := slices.DeleteFunc(slices.Clone(unknown), func(i store.UnconfirmedImport) bool { return i.Backend == backend.Settings().Name })
		answers := c.ask(ctx, backend, others)
		for _, imported := range others {
			if answers[imported.ID] != "" {
				c.reportWrongBackend(imported, backend.Settings().Name)
			}
		}
		unknown = slices.DeleteFunc(unknown, func(i store.UnconfirmedImport) bool { return answers[i.ID] != "" })
	}
	for _, imported := range unknown {
		c.found.Warn(fmt.Sprintf("If the player is from another backend, run yggate profile delete %s before they join.", imported.ID),
			"%s was imported as a player of %s, which does not know this UUID", imported.Name, imported.Backend)
	}
}

// ask returns no answers for a backend that has already failed. The backend's own checks report the cause.
func (c *importCheck) ask(ctx context.Context, backend backends.Backend, imports []store.UnconfirmedImport) server.Answers {
	name := backend.Settings().Name
	if c.failed[name] {
		return nil
	}
	players := make([]profile.Ref, len(imports))
	for i, imported := range imports {
		players[i] = imported.Ref
	}
	answers, err := server.Ask(ctx, backend, players, func(int) {})
	c.failed[name] = err != nil
	return answers
}

func (c *importCheck) reportWrongBackend(imported store.UnconfirmedImport, actual profile.Backend) {
	const problem = "%s was imported as a player of %s, but is a player of %s, and so cannot log in with this UUID and its inventory"
	fix := fmt.Sprintf("Run yggate profile delete %s", imported.ID)
	if !imported.Duplicate.IsZero() {
		fix += fmt.Sprintf(" and yggate profile delete %s (the new profile that the player was given)", imported.Duplicate)
	}
	c.found.Fault(fix+". Then run yggate import server DIR without --backend.", problem, imported.Name, imported.Backend, actual)
}
