package profile

// CheckSuspension refuses every login as the profile while the account that owns it is suspended.
func (p *Profile) CheckSuspension() error {
	if !p.Suspended {
		return nil
	}
	return Refuse(ReasonSuspended, "auth.suspended")
}
