package ownership

import (
	"context"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// RemainingAccess lists the access that an account keeps after it is locked or gets a new password.
func (s *Service) RemainingAccess(ctx context.Context, id profile.ID) (Effects, error) {
	owned, err := s.store.ProfilesOf(ctx, id)
	if err != nil {
		return nil, err
	}
	effects := Effects{}
	for _, p := range owned {
		for i := range p.Identities {
			kind := StillGetsIn
			_, err := s.directory.CheckAdmission(ctx, s.store.Queries, p.Identities[i].IdentityKey)
			if profile.IsRefusal(err) {
				kind = StaysLinked
			} else if err != nil {
				return nil, err
			}
			effects = append(effects, newEffect(kind, p.Ref, &p.Identities[i]))
		}
	}
	account, err := fault.Optional(s.store.Account(ctx, id))
	if err != nil || account.Locked {
		return effects, err
	}
	cfg := s.config.Load()
	attached, err := s.store.SSOIdentitiesOf(ctx, id)
	if err != nil {
		return nil, err
	}
	for _, identity := range attached {
		if provider, ok := cfg.ProviderOf(identity.Issuer); ok {
			effects = append(effects, Effect{Kind: ProviderGetsIn, Outside: ExternalAccess{identity.Label, provider.Label()}})
		}
	}
	address, err := s.store.ResetAddressOf(ctx, account, cfg.Mail)
	if err != nil {
		return nil, err
	}
	if address != "" && cfg.SendsMail() {
		effects = append(effects, Effect{Kind: MailGetsIn, Outside: ExternalAccess{Name: string(address)}})
	}
	return effects, nil
}
