package main

import "github.com/yggate/yggate/internal/profile"

var audiences = map[profile.Audience]string{
	profile.SeenByEveryone: "everyone",
	profile.SeenByGateway:  "players whose launcher uses this yggate server",
	profile.SeenByBackend:  "players whose launcher uses the backend that signed the skin",
}

var obstacles = map[profile.Obstacle]string{
	profile.AwaitsTurn:     "the skin is in the queue for MineSkin",
	profile.AwaitsSigning:  "MineSkin is processing the skin",
	profile.AwaitsRetry:    "the MineSkin request failed; yggate will try again",
	profile.AwaitsMineSkin: "the queue is paused until MineSkin accepts requests again",
	profile.AwaitsImage:    "the image could not be downloaded; yggate will try again",
	profile.SkinRefused:    "MineSkin rejected this image; to send it again, run yggate profile retry-skin",
	profile.SkinGivenUp:    "too many attempts failed; yggate will try again when the player logs in after one day",
	profile.CapeKept:       "the profile has a cape, and mineskin.custom_capes is set to keep",
	profile.SkinResigned:   "the skin lost Mojang's signature, because its cape was changed or the backend lacks textures: passthrough",
}

func visibilityRows(v *profile.Visibility) [][]string {
	if v == nil {
		return nil
	}
	seenBy, why := audiences[v.SeenBy], obstacles[v.Obstacle]
	if v.CapeDropped {
		seenBy += ", without the cape"
	}
	if v.Cause != "" {
		why += " (" + v.Cause + ")"
	}
	return [][]string{{"Seen by:", seenBy}, {"Because:", why}}
}
