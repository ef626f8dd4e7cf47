package automata

// A meter counts what one operation uses. Once it has run out, every loop that
// consults it ends early and leaves an automaton that is well formed but
// unfinished; the exported function then returns the meter's error in its place.

import "fmt"

// DefaultMaxStates is the limit that holds when [Options.MaxStates] is zero.
const DefaultMaxStates = 1_000_000

// Few states can still have huge subsets or very many edges, so time and memory
// are limited too. At the default, these come to a few seconds and under 1 GB.
const (
	stepsPerState = 400
	bytesPerState = 200
)

// A LimitError says that an operation stopped at [Options.MaxStates].
type LimitError struct{ excess string }

func (e *LimitError) Error() string { return "too large: " + e.excess }

type meter struct {
	limit        int
	steps, bytes int64 // what is left
	err          error
}

func newMeter(limit int) *meter {
	if limit <= 0 {
		limit = DefaultMaxStates
	}
	limit = min(limit, 1<<30) // states are numbered in 32 bits
	scale := int64(max(limit, DefaultMaxStates))
	return &meter{limit: limit, steps: stepsPerState * scale, bytes: bytesPerState * scale}
}

// try runs an attempt that may take a tenth of what is left and at most the
// given number of states, and reports whether it finished.
func (m *meter) try(states int, attempt func(*meter)) bool {
	allowed := m.steps / 10
	trial := &meter{limit: min(states, m.limit), steps: allowed, bytes: m.bytes / 10, err: m.err}
	attempt(trial)
	m.steps -= allowed - max(trial.steps, 0)
	return trial.ok()
}

func (m *meter) ok() bool { return m.err == nil }

// fail records the first excess, whose text has a place for the limit.
func (m *meter) fail(excess string) {
	if m.err == nil {
		m.err = &LimitError{fmt.Sprintf(excess, m.limit)}
	}
}

// states checks the size that an automaton has reached.
func (m *meter) states(n int) {
	if n > m.limit {
		m.fail("the automaton needs more than %d states")
	}
}

// spend counts steps of a few nanoseconds each.
func (m *meter) spend(steps int) {
	m.steps -= int64(steps)
	if m.steps < 0 {
		m.fail("it takes more work than a limit of %d states allows")
	}
}

// keep counts bytes that stay in use.
func (m *meter) keep(bytes int) {
	m.bytes -= int64(bytes)
	if m.bytes < 0 {
		m.fail("it takes more memory than a limit of %d states allows")
	}
}

func (m *meter) result(a *Automaton) (*Automaton, error) {
	if m.err != nil {
		return nil, m.err
	}
	return a, nil
}
