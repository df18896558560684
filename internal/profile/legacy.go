package profile

// The public packages expose these methods through their fields, so the released names stay.
// The product does not call them.

// Deprecated: Use IsInactive.
func (p *Profile) IsSetAside() bool {
	return p.IsInactive()
}
