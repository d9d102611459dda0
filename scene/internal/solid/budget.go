package solid

// Budget bounds work whose cost a file decides. A step is a few nanoseconds.
// What is computed after it has run out is incomplete.
type Budget struct{ Steps int }

// Spend takes steps, and reports whether there were enough.
func (b *Budget) Spend(steps int) bool {
	b.Steps -= steps
	return !b.Spent()
}

// Spent reports whether the budget has run out.
func (b *Budget) Spent() bool { return b.Steps < 0 }
