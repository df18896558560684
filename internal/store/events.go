package store

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"strconv"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
)

// EventAccessLost says that EventData.Identity, or anyone if that is zero, may no longer be able to log in as
// EventData.Profile. Game servers receive this event as a kick. Webhooks do not receive it.
const EventAccessLost config.EventType = "access.lost"

// Event is a change that game servers or webhooks need to hear about.
type Event struct {
	// Seq numbers the events in the order of their commits.
	Seq int64
	// ID is random, so that it stays unique after a backup is restored.
	ID   string
	Type config.EventType
	At   time.Time
	Data EventData
}

// EventData describes an event. Webhooks receive it unchanged, so it must never hold a secret. Keep the schema
// EventData in the admin API's openapi.yaml in step with it.
type EventData struct {
	Actor    caller.Actor    `json:"actor,omitempty"`
	Profile  profile.Ref     `json:"profile,omitzero"`
	Identity EventIdentity   `json:"identity,omitzero"`
	Account  EventAccount    `json:"account,omitzero"`
	Backend  profile.Backend `json:"backend,omitempty"`
	Reason   string          `json:"reason,omitempty"`
	Until    time.Time       `json:"until,omitzero"`
}

// EventIdentity is an identity in an event. In EventAccessLost, the backend profile.Local means the account that
// owned the profile.
type EventIdentity struct {
	Backend profile.Backend `json:"backend"`
	ID      profile.ID      `json:"id,omitzero"`
	Name    profile.Name    `json:"name,omitempty"`
}

// Key returns the identity's key.
func (i EventIdentity) Key() profile.IdentityKey {
	return profile.IdentityKey{Backend: i.Backend, ID: i.ID}
}

// EventAccount is an account in an event.
type EventAccount struct {
	ID    profile.ID    `json:"id"`
	Login profile.Login `json:"login"`
}

type skipEventsKey struct{}

// WithoutEvents returns a context whose writes publish no events. It is for imports, which copy the past.
func WithoutEvents(ctx context.Context) context.Context {
	return context.WithValue(ctx, skipEventsKey{}, true)
}

func skipsEvents(ctx context.Context) bool { return ctx.Value(skipEventsKey{}) != nil }

// publish stores an event, unless there is no receiver at all.
func (tx *Tx) publish(ctx context.Context, kind config.EventType, data EventData) error {
	if skipsEvents(ctx) {
		return nil
	}
	data.Actor = caller.From(ctx).Actor
	encoded, err := json.Marshal(data)
	if err != nil {
		return err
	}
	if err := tx.exec(ctx, `UPDATE event_counter SET latest = latest + 1`); err != nil {
		return err
	}
	return tx.exec(ctx, `INSERT INTO events (seq, id, type, made_at, data)
		SELECT latest, $1, $2, $3, $4 FROM event_counter WHERE EXISTS (SELECT 1 FROM receivers)`,
		"evt_"+rand.Text(), kind, timeColumn(time.Now()), string(encoded))
}

func scanEvent(row scanner) (Event, error) {
	var e Event
	var data string
	if err := row.Scan(&e.Seq, &e.ID, &e.Type, (*timeColumn)(&e.At), &data); err != nil {
		return e, err
	}
	err := json.Unmarshal([]byte(data), &e.Data)
	return e, err
}

// EventAfter returns the event that follows seq, or fault.NotFound.
func (q Queries) EventAfter(ctx context.Context, seq int64) (Event, error) {
	return one(ctx, q, scanEvent, `SELECT seq, id, type, made_at, data FROM events WHERE seq > $1 ORDER BY seq LIMIT 1`, seq)
}

// PendingEvents counts the events of those types that follow seq, and returns the time of the oldest.
func (q Queries) PendingEvents(ctx context.Context, seq int64, types []config.EventType) (int, time.Time, error) {
	args, places := []any{seq}, []string{"NULL"}
	for _, kind := range types {
		args = append(args, kind)
		places = append(places, "$"+strconv.Itoa(len(args)))
	}
	var oldest time.Time
	count, err := one(ctx, q, func(row scanner) (count int, err error) {
		err = row.Scan(&count, (*timeColumn)(&oldest))
		return count, err
	}, `SELECT COUNT(*), MIN(made_at) FROM events WHERE seq > $1 AND type IN (`+strings.Join(places, ", ")+`)`, args...)
	return count, oldest, err
}
