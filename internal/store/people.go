package store

import (
	"context"
	"slices"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// Person is the profiles, identities, accounts and SSO identities that are connected by ownership, a link, an original
// profile, or registration with a verification code. It is yggate's only definition of a person.
type Person struct {
	Profiles   []profile.Ref    `json:"profiles"`
	Identities []PersonIdentity `json:"identities"`
	Accounts   []PersonAccount  `json:"accounts"`
	SSO        []SSOIdentity    `json:"outside"`
}

// PersonIdentity is one of a person's identities. Its name may be empty if the identity has no profile.
type PersonIdentity struct {
	Backend profile.Backend `json:"backend"`
	profile.Ref
	// PlaysAs is zero if the identity has no profile.
	PlaysAs profile.ID `json:"plays_as,omitzero"`
}

// Key returns the identity's key.
func (i PersonIdentity) Key() profile.IdentityKey {
	return profile.IdentityKey{Backend: i.Backend, ID: i.ID}
}

// String returns BACKEND:NAME, or BACKEND:UUID if the name is unknown.
func (i PersonIdentity) String() string {
	if i.Name == "" {
		return i.Key().String()
	}
	return string(i.Backend) + ":" + string(i.Name)
}

// PersonAccount is one of a person's accounts.
type PersonAccount struct {
	ID    profile.ID    `json:"id"`
	Login profile.Login `json:"login"`
	// RegisteredBy is the identity whose verification created the account, or nil.
	RegisteredBy *PersonIdentity `json:"registered_by,omitempty"`
}

// Member is one part of a person. Set exactly one field.
type Member struct {
	Profile, Account profile.ID
	Identity         profile.IdentityKey
}

// Person returns the whole person that start belongs to. A profile or an account that does not exist is left out.
func (q Queries) Person(ctx context.Context, start Member) (Person, error) {
	return q.PersonOf(ctx, []Member{start})
}

// PersonOf is like Person, but treats several members as one person even if nothing connects them any more.
func (q Queries) PersonOf(ctx context.Context, members []Member) (Person, error) {
	person := Person{Profiles: []profile.Ref{}, Identities: []PersonIdentity{}, Accounts: []PersonAccount{}, SSO: []SSOIdentity{}}
	seen := map[Member]bool{{}: true}
	for queue := slices.Clone(members); len(queue) > 0; queue = queue[1:] {
		member := queue[0]
		if seen[member] {
			continue
		}
		seen[member] = true
		var connected []Member
		var err error
		switch {
		case !member.Profile.IsZero():
			connected, err = person.addProfile(ctx, q, member.Profile)
		case !member.Account.IsZero():
			connected, err = person.addAccount(ctx, q, member.Account)
		default:
			connected, err = person.addIdentity(ctx, q, member.Identity)
		}
		if err != nil {
			return Person{}, err
		}
		queue = append(queue, connected...)
	}
	return person, nil
}

func (person *Person) addProfile(ctx context.Context, q Queries, id profile.ID) ([]Member, error) {
	p, err := fault.Optional(q.Profile(ctx, id))
	if p == nil {
		return nil, err
	}
	creator, err := fault.Optional(q.Creator(ctx, id))
	if err != nil {
		return nil, err
	}
	person.Profiles = append(person.Profiles, p.Ref)
	connected := []Member{{Account: p.Account}, {Identity: creator.IdentityKey}}
	for _, identity := range p.Identities {
		connected = append(connected, Member{Identity: identity.IdentityKey})
	}
	return connected, nil
}

func (person *Person) addIdentity(ctx context.Context, q Queries, who profile.IdentityKey) ([]Member, error) {
	account, err := fault.Optional(q.RegisteredAccount(ctx, who))
	if err != nil {
		return nil, err
	}
	p, err := fault.Optional(q.ProfileByIdentity(ctx, who))
	if err != nil {
		return nil, err
	}
	if p != nil {
		identity := p.Identity(who)
		person.Identities = append(person.Identities, PersonIdentity{who.Backend, profile.Ref{ID: who.ID, Name: identity.Name}, p.ID})
		return []Member{{Profile: p.ID}, {Profile: identity.Home}, {Account: account}}, nil
	}
	registrant, err := fault.Optional(q.Registrant(ctx, account))
	if err != nil {
		return nil, err
	}
	person.Identities = append(person.Identities, PersonIdentity{Backend: who.Backend, Ref: profile.Ref{ID: who.ID, Name: registrant.Name}})
	return []Member{{Account: account}}, nil
}

func (person *Person) addAccount(ctx context.Context, q Queries, id profile.ID) ([]Member, error) {
	account, err := fault.Optional(q.Account(ctx, id))
	if err != nil || account.ID.IsZero() {
		return nil, err
	}
	owned, err := q.ProfilesOf(ctx, id)
	if err != nil {
		return nil, err
	}
	attached, err := q.SSOIdentitiesOf(ctx, id)
	if err != nil {
		return nil, err
	}
	registrant, err := fault.Optional(q.Registrant(ctx, id))
	if err != nil {
		return nil, err
	}
	entry := PersonAccount{ID: id, Login: account.Login}
	if registrant.Backend != "" {
		entry.RegisteredBy = &registrant
	}
	person.Accounts = append(person.Accounts, entry)
	person.SSO = append(person.SSO, attached...)
	connected := []Member{{Identity: registrant.Key()}}
	for _, p := range owned {
		connected = append(connected, Member{Profile: p.ID})
	}
	return connected, nil
}

// Registrant returns the identity whose verification created an account, or fault.NotFound.
func (q Queries) Registrant(ctx context.Context, account profile.ID) (PersonIdentity, error) {
	return one(ctx, q, func(row scanner) (i PersonIdentity, err error) {
		err = row.Scan(&i.Backend, (*idColumn)(&i.ID), &i.Name, (*idColumn)(&i.PlaysAs))
		return i, err
	}, `SELECT s.backend, s.upstream_id, COALESCE(i.name, s.name), i.profile_id FROM sponsors s
		LEFT JOIN identities i ON i.backend = s.backend AND i.upstream_id = s.upstream_id WHERE s.account_id = $1`, idColumn(account))
}

// RegisteredAccount returns the account that an identity's verification created, or fault.NotFound.
func (q Queries) RegisteredAccount(ctx context.Context, who profile.IdentityKey) (profile.ID, error) {
	return one(ctx, q, scanID, `SELECT account_id FROM sponsors WHERE backend = $1 AND upstream_id = $2`, who.Backend, idColumn(who.ID))
}

// SaveRegistrant records that an identity's verification created an account. The database rejects a second account for
// the same identity.
func (tx *Tx) SaveRegistrant(ctx context.Context, who profile.IdentityKey, name profile.Name, account profile.ID) error {
	return tx.exec(ctx, `INSERT INTO sponsors (backend, upstream_id, account_id, name) VALUES ($1, $2, $3, $4)`,
		who.Backend, idColumn(who.ID), idColumn(account), name)
}

// RegistrantsWithoutProfile lists the identities that registered an account, have no profile, and could get the given
// UUID: it is their own, or the one that yggate derives for them.
func (q Queries) RegistrantsWithoutProfile(ctx context.Context, id profile.ID) ([]Member, error) {
	registrants, err := all(ctx, q, func(row scanner) (m Member, err error) {
		err = row.Scan(&m.Identity.Backend, (*idColumn)(&m.Identity.ID))
		return m, err
	}, `SELECT s.backend, s.upstream_id FROM sponsors s
		WHERE NOT EXISTS (SELECT 1 FROM identities i WHERE i.backend = s.backend AND i.upstream_id = s.upstream_id)
		ORDER BY s.backend, s.upstream_id`)
	return slices.DeleteFunc(registrants, func(m Member) bool {
		return m.Identity.ID != id && profile.DerivedID(m.Identity, 0) != id
	}), err
}
