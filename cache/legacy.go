package cache

// Ready returns a Pending that already has its result.
//
// Deprecated: yggate no longer calls Ready. Use the value and the error directly.
func Ready[V any](value V, err error) Pending[V] { return Pending[V]{value: value, err: err} }
