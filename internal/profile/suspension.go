package profile

// CheckSuspension refuses every login as the profile while the account that owns it is suspended.
func (p *Profile) CheckSuspension() error {
	if !p.Suspended {
		return nil
	}
	return Refuse(ReasonSuspended, "auth.suspended")
}

// CheckLogin refuses a login by who as the profile, if a ban or a suspension forbids it.
func (p *Profile) CheckLogin(who IdentityKey) error {
	if err := p.BanFor(who).Check(); err != nil {
		return err
	}
	return p.CheckSuspension()
}
