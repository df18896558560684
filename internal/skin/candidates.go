package skin

import (
	"context"

	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/skin/texture"
)

// Candidate is a validated skin that a player can preview before saving it. Slim is the suggested model.
type Candidate struct {
	texture.Image
	Slim bool
}

// CandidateFromFile validates an uploaded skin.
func (s *Service) CandidateFromFile(ctx context.Context, file []byte) (Candidate, error) {
	image, err := s.read(ctx, file, profile.Skin)
	if err != nil {
		return Candidate{}, err
	}
	return s.detectModel(ctx, image)
}

// CandidateFromURL downloads a skin. The download counts towards the rate limit of the profile id.
func (s *Service) CandidateFromURL(ctx context.Context, id profile.ID, address profile.URL) (Candidate, error) {
	if err := s.charge(ctx, s.downloads, id, 1, limit.ImageDownloadRate); err != nil {
		return Candidate{}, err
	}
	image, err := s.download(ctx, profile.Skin, address)
	if err != nil {
		return Candidate{}, err
	}
	return s.detectModel(ctx, image)
}

// CandidateFromPlayer copies another player's skin. The download counts towards the rate limit of the profile id.
func (s *Service) CandidateFromPlayer(ctx context.Context, id profile.ID, other profile.View) (Candidate, error) {
	if err := s.charge(ctx, s.downloads, id, 1, limit.ImageDownloadRate); err != nil {
		return Candidate{}, err
	}
	file, err := s.ImageAt(ctx, profile.Skin, other.Images[profile.Skin])
	if err != nil {
		return Candidate{}, err
	}
	image, err := s.read(ctx, file, profile.Skin)
	return Candidate{image, other.Slim}, err
}

func (s *Service) detectModel(ctx context.Context, image texture.Image) (Candidate, error) {
	candidate := Candidate{Image: image}
	err := s.InTurn(ctx, func() error {
		candidate.Slim = texture.HasSlimArms(image.PNG)
		return nil
	})
	return candidate, err
}
