package store

import (
	"context"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// Address is an e-mail address.
type Address string

// Key returns the address in the form that is used for case-insensitive comparison.
func (a Address) Key() Address { return Address(profile.Login(a).Key()) }

// AddressOf returns an account's confirmed e-mail address.
func (q Queries) AddressOf(ctx context.Context, account profile.ID) (Address, error) {
	return one(ctx, q, scanValue[Address], `SELECT address FROM addresses WHERE account_id = $1`, idColumn(account))
}

// ResetAddressOf returns the address to which an account's password reset links are sent, or "".
func (q Queries) ResetAddressOf(ctx context.Context, account Account, settings config.Mail) (Address, error) {
	address, err := fault.Optional(q.AddressOf(ctx, account.ID))
	if err == nil && address == "" && settings.TrustLogins && strings.Contains(string(account.Login), "@") {
		address = Address(account.Login)
	}
	return address, err
}

// AccountsAt lists the accounts that have confirmed an address, earliest first.
func (q Queries) AccountsAt(ctx context.Context, address Address, limit int) ([]profile.ID, error) {
	return all(ctx, q, scanID, `SELECT account_id FROM addresses WHERE address_key = $1 ORDER BY confirmed_at LIMIT $2`, address.Key(), limit)
}

// SetAddress replaces an account's address, or removes it if address is "". It also revokes the account's reset
// and confirmation links.
func (tx *Tx) SetAddress(ctx context.Context, account profile.ID, address Address) error {
	if err := tx.DeleteLinksOf(ctx, account); err != nil {
		return err
	}
	if err := tx.exec(ctx, `DELETE FROM addresses WHERE account_id = $1`, idColumn(account)); err != nil || address == "" {
		return err
	}
	return tx.exec(ctx, `INSERT INTO addresses (account_id, address, address_key, confirmed_at) VALUES ($1, $2, $3, $4)`,
		idColumn(account), address, address.Key(), timeColumn(time.Now()))
}
