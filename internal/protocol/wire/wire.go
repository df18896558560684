// Package wire holds the JSON shapes of a Yggdrasil profile, which the gateway
// both reads from backends and writes to games.
package wire

import (
	"encoding/base64"
	"encoding/json"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/profile"
)

// APILocationHeader tells a launcher where the API root is.
const APILocationHeader = "X-Authlib-Injector-API-Location"

// PropertyName is the key of a profile's property.
type PropertyName string

// The properties that the gateway serves.
const (
	Textures           PropertyName = "textures"
	UploadableTextures PropertyName = "uploadableTextures"
)

// Profile is a player with their properties.
type Profile struct {
	profile.Ref
	Properties []Property `json:"properties"`
}

// Property is a value and, where one was asked for, its signature.
type Property struct {
	Name      PropertyName `json:"name"`
	Value     string       `json:"value"`
	Signature string       `json:"signature,omitempty"`
}

type texturesValue struct {
	Timestamp   int64        `json:"timestamp"`
	ProfileID   profile.ID   `json:"profileId"`
	ProfileName profile.Name `json:"profileName"`
	Textures    slots        `json:"textures"`
}

type slots struct {
	Skin   slot `json:"SKIN,omitzero"`
	Cape   slot `json:"CAPE,omitzero"`
	Elytra slot `json:"ELYTRA,omitzero"`
}

type slot struct {
	URL      profile.URL  `json:"url"`
	Metadata slotMetadata `json:"metadata,omitzero"`
}

type slotMetadata struct {
	Model string `json:"model"`
}

const slimModel = "slim"

// PHP encodes an empty object as [], so the next two methods accept that too.

func (s *slots) UnmarshalJSON(data []byte) error {
	type plain slots
	return unmarshalObject(data, (*plain)(s))
}

func (m *slotMetadata) UnmarshalJSON(data []byte) error {
	type plain slotMetadata
	return unmarshalObject(data, (*plain)(m))
}

func unmarshalObject[T any](data []byte, into *T) error {
	if string(data) == "[]" {
		return nil
	}
	return json.Unmarshal(data, into)
}

// EncodeTextures builds the value of a textures property.
func EncodeTextures(player profile.Ref, textures profile.Textures[profile.URL], at time.Time) string {
	value := texturesValue{Timestamp: at.UnixMilli(), ProfileID: player.ID, ProfileName: player.Name, Textures: slots{
		Skin:   slot{URL: textures.Images[profile.Skin]},
		Cape:   slot{URL: textures.Images[profile.Cape]},
		Elytra: slot{URL: textures.Images[profile.Elytra]},
	}}
	if textures.Slim && value.Textures.Skin.URL != "" {
		value.Textures.Skin.Metadata.Model = slimModel
	}
	encoded, _ := json.Marshal(value) // These types always encode.
	return base64.StdEncoding.EncodeToString(encoded)
}

// SignedAt reads the timestamp of a textures property's value. It is 1970 if there is none.
func SignedAt(value string) time.Time {
	var payload struct {
		Timestamp int64 `json:"timestamp"`
	}
	decoded, _ := base64.RawStdEncoding.DecodeString(strings.TrimRight(value, "="))
	_ = json.Unmarshal(decoded, &payload)
	return time.UnixMilli(payload.Timestamp)
}

// DecodeTextures reads the images and the model from a textures property's value.
func DecodeTextures(value string) (profile.Textures[profile.URL], error) {
	var textures profile.Textures[profile.URL]
	decoded, err := base64.RawStdEncoding.DecodeString(strings.TrimRight(value, "="))
	if err != nil {
		return textures, err
	}
	var payload struct {
		Textures slots `json:"textures"`
	}
	if err := json.Unmarshal(decoded, &payload); err != nil {
		return textures, err
	}
	textures.Images[profile.Skin] = payload.Textures.Skin.URL
	textures.Images[profile.Cape] = payload.Textures.Cape.URL
	textures.Images[profile.Elytra] = payload.Textures.Elytra.URL
	textures.Slim = payload.Textures.Skin.Metadata.Model == slimModel
	return textures, nil
}
