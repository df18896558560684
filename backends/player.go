package backends

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/metrics/dropped"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/wire"
)

// playerBody is a player in a backend's reply. ID is a string, because servers may send it dashed or malformed.
type playerBody struct {
	ID         string          `json:"id"`
	Name       profile.Name    `json:"name"`
	Properties []looseProperty `json:"properties"`
	Error      string          `json:"error"`
}

// looseProperty keeps the value as raw JSON, because only the textures property has to be a string.
type looseProperty struct {
	Name      wire.PropertyName `json:"name"`
	Value     json.RawMessage   `json:"value"`
	Signature string            `json:"signature"`
}

func (p looseProperty) text() (text string, err error) {
	// This is the fast path. Base64 rarely contains escapes, and the JSON decoder has already validated the string.
	if len(p.Value) >= 2 && p.Value[0] == '"' && bytes.IndexByte(p.Value, '\\') < 0 {
		return string(p.Value[1 : len(p.Value)-1]), nil
	}
	err = json.Unmarshal(p.Value, &text)
	return text, err
}

// maxReportedName limits a reported name, in characters. No real backend has longer names.
const maxReportedName = 64

func (b playerBody) ref() profile.Ref {
	id, _ := profile.ParseID(b.ID) // A malformed ID becomes zero.
	if len(b.Name) > maxReportedName {
		b.Name = profile.Name(fmt.Sprintf("%.*s", maxReportedName, b.Name))
	}
	return profile.Ref{ID: id, Name: b.Name}
}

// refOf returns the player's UUID and name. It logs and counts a player who can never log in because either is invalid.
func (u *upstream) refOf(body playerBody) profile.Ref {
	ref := body.ref()
	if ref.ID.IsZero() {
		u.dropped.Note(dropped.Player, string(ref.Name), fmt.Sprintf("%.64q is not a UUID", body.ID))
	} else if !ref.Name.Playable() {
		u.dropped.Note(dropped.Player, string(ref.Name), profile.WhyUnplayable)
	}
	return ref
}

func (u *upstream) readPlayer(ctx context.Context, info *backendInfo, body playerBody, askedAt time.Time) (Player, error) {
	switch body.Error {
	case "":
	case "ForbiddenOperationException":
		return Player{}, fault.NotFound
	default:
		return Player{}, fmt.Errorf("status 200 with the error %.64q", body.Error)
	}
	player := Player{Ref: u.refOf(body), Verified: true, AskedAt: askedAt}
	u.knownPlayers.saw(player.Ref)
	signed, found, err := body.textures()
	if found && err == nil {
		player.Appearance, err = u.readTextures(ctx, info, player.Ref, signed)
	}
	if err != nil {
		player.Verified = false
		u.metrics.BadTextures.WithLabelValues(string(u.settings.Name)).Inc()
		u.log.Warn("textures dropped", "name", player.Name, "cause", err)
	}
	return player, nil
}

// textures returns the first textures property, which is the one that the game reads.
func (b playerBody) textures() (signed profile.Signed, found bool, err error) {
	for _, property := range b.Properties {
		if property.Name == wire.Textures {
			signed.Signature = property.Signature
			signed.Value, err = property.text()
			return signed, true, err
		}
	}
	return signed, false, nil
}
