package account

import (
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/profile"
)

// RefillChangeLimit restores an account's whole rate limit for changes.
func (s *Service) RefillChangeLimit(id profile.ID) {
	s.changes.Charge(id, -limit.AccountChangeRate.Burst, limit.AccountChangeRate)
}
