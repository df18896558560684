package localauth

import (
	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

var errBadCredentials = fault.New(fault.BadCredentials, "protocol.invalid_credentials")

// Credentials is what a person typed to sign in.
type Credentials struct {
	// Login is an account's username, the name of one of its profiles, or USERNAME#backend.
	Login    profile.Login
	Password secret.Password
}

func (c Credentials) typed(place account.Place) account.Attempt {
	return account.Attempt{Login: c.Login, Password: c.Password, Place: place}
}

// StartSeries creates the password metrics of the configured backends, with the value zero.
func (s *Service) StartSeries() { s.accounts.StartSeries() }
