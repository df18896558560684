package store

import (
	"context"
	"errors"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// Inspection describes a database for the doctor command.
type Inspection struct {
	// Schema is 0 for a database that has not been set up.
	Schema, KnownSchema int64
	Backends            []profile.Backend
	// Players holds one sample identity for each backend in Backends.
	Players    map[profile.Backend]profile.Ref
	SigningKey []byte // nil if none is stored
	ACME       []byte // the value of ACMESetting, or nil
	// Imports lists the imported profiles that their backend has not confirmed yet.
	Imports []UnconfirmedImport
	// Unlisted holds the result of CountUnlistedPlayers for each backend whose allowlist is on.
	Unlisted map[profile.Backend]int
	// AdminsWithoutTOTP is empty until the database has been upgraded.
	AdminsWithoutTOTP []profile.Login
	// Leftovers is empty until the database has been upgraded and repaired.
	Leftovers Leftovers
}

// Inspect looks at the configured database, and neither creates nor migrates it. Its queries must work on every
// older schema.
func Inspect(ctx context.Context, cfg *config.Config) (found Inspection, err error) {
	found.KnownSchema = knownSchema()
	if Missing(cfg) != "" {
		return found, nil
	}
	p, err := connect(cfg)
	if err != nil {
		return found, err
	}
	defer func() { err = errors.Join(err, p.close()) }()
	// Use the writer's connection, so that a read-only database file is detected.
	q := Queries{db: p.writer}
	found.Schema, err = storedSchema(ctx, q, p.dialect)
	if err != nil || found.Schema == 0 || found.Schema > found.KnownSchema {
		return found, err
	}
	if err := q.exec(ctx, `UPDATE change_counter SET latest = latest WHERE id = 0`); err != nil {
		return found, err
	}
	found.Backends, err = q.BackendsInUse(ctx)
	if err != nil {
		return found, err
	}
	found.Imports, err = q.unconfirmedImports(ctx, found.Backends)
	if err != nil {
		return found, err
	}
	found.Players = map[profile.Backend]profile.Ref{}
	for _, backend := range found.Backends {
		found.Players[backend], err = q.SomePlayer(ctx, backend, profile.RandomID())
		if err != nil {
			return found, err
		}
	}
	found.Unlisted = map[profile.Backend]int{}
	for _, backend := range cfg.Backends {
		if backend.Allowlist {
			found.Unlisted[backend.Name], err = q.CountUnlistedPlayers(ctx, backend.Name)
			if err != nil {
				return found, err
			}
		}
	}
	found.SigningKey, err = fault.Optional(q.Setting(ctx, SigningKey))
	if err != nil {
		return found, err
	}
	found.ACME, err = fault.Optional(q.Setting(ctx, ACMESetting(cfg)))
	if err != nil {
		return found, err
	}
	if found.Schema == found.KnownSchema {
		found.AdminsWithoutTOTP, err = q.AdminsWithoutSecondFactor(ctx)
		if err != nil {
			return found, err
		}
	}
	due, err := fault.Exists(q.Setting(ctx, RepairDue))
	if err == nil && !due && found.Schema == found.KnownSchema {
		found.Leftovers, err = q.Leftovers(ctx)
	}
	return found, err
}

// SomePlayer is like Queries.SomePlayer, but returns the sample from the inspection.
func (i Inspection) SomePlayer(_ context.Context, backend profile.Backend, _ profile.ID) (profile.Ref, error) {
	if player, ok := i.Players[backend]; ok {
		return player, nil
	}
	return profile.Ref{}, fault.NotFound
}
