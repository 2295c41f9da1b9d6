package exchange

// Forget drops the cached roll. The cache goes by a count of records, which can
// repeat once a damaged one has been set aside.
func (r *Replica) Forget() { r.roll.Store(nil) }
