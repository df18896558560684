package mineskin

import (
	"context"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/wire"
)

// Visibility says who sees a profile's skin. It is nil without a skin, or while MineSkin is off.
func (s *Service) Visibility(ctx context.Context, p *profile.Profile) (*profile.Visibility, error) {
	view := s.skins.ViewAs(p, nil)
	if !s.enabled() || view.Images[profile.Skin] == "" {
		return nil, nil
	}
	v := &profile.Visibility{SeenBy: profile.SeenByGateway}
	if view.Original.Value != "" {
		v.SeenBy = profile.SeenByBackend
	}
	source, wanted := s.sourceOf(view)
	switch {
	case view.MojangSkin && s.verifies(ctx, view.Original, false):
		original, _ := wire.DecodeTextures(view.Original.Value) // it decoded when it was stored
		return &profile.Visibility{SeenBy: profile.SeenByEveryone, CapeDropped: original.Images[profile.Cape] != view.Images[profile.Cape]}, nil
	case view.MojangSkin:
		v.Obstacle = profile.SkinResigned
		return v, nil
	case !wanted:
		v.Obstacle = profile.CapeKept
		return v, nil
	}
	skin, err := fault.Optional(s.load(ctx, source))
	if err != nil {
		return nil, err
	}
	if isSigned(skin) {
		return &profile.Visibility{SeenBy: profile.SeenByEveryone, CapeDropped: view.Images[profile.Cape] != ""}, nil
	}
	job, err := fault.Optional(s.store.SkinJob(ctx, p.ID))
	if err != nil {
		return nil, err
	}
	lease, err := s.store.QueueLease(ctx)
	switch {
	case skin.Refused:
		v.Obstacle, v.Cause = profile.SkinRefused, decodeCause(skin.Cause).String()
	case skin.Tries >= maxTries && skin.Job == "":
		v.Obstacle, v.Cause = profile.SkinGivenUp, decodeCause(skin.Cause).String()
	case job.SkinSource == source && job.Tries >= maxTries:
		v.Obstacle, v.Cause = profile.SkinGivenUp, decodeCause(job.Cause).String()
	case job.SkinSource == source && job.Tries > 0:
		v.Obstacle, v.Cause = profile.AwaitsImage, decodeCause(job.Cause).String()
	case !decodeCause(lease.Cause).IsZero():
		v.Obstacle, v.Cause = profile.AwaitsMineSkin, decodeCause(lease.Cause).String()
	case skin.Job != "":
		v.Obstacle = profile.AwaitsSigning
	case skin.Cause != "":
		v.Obstacle, v.Cause = profile.AwaitsRetry, decodeCause(skin.Cause).String()
	default:
		v.Obstacle = profile.AwaitsTurn
	}
	return v, err
}
