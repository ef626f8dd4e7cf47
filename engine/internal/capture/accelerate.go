package capture

// A state that leads to itself is in a run. How best to read one depends on its
// length, so the first few are measured. Where they are short the transition loses
// its flag and goes to the hot loop, which has no branch at the end of a run. Where they
// are long the state is accelerated, by a vector search for the end.

import (
	"github.com/glush/glush/engine/internal/prefilter/simd"
	"github.com/glush/glush/engine/internal/scan"
)

const (
	// A vector search takes as long as the hot loop does for shortRun bytes.
	shortRun = 10
	// So many runs are measured, or so many bytes of them. That costs about as much
	// as acting on the result.
	measuredRuns, measuredBytes = 24, 1024
)

// An accel is the bytes on which a state takes one transition, to itself.
type accel struct {
	entry entry
	bytes *simd.Class
}

// classCells is the room for [simd.Class.Columns] at the end of a row.
const classCells = 4

// isLoop reports whether a transition of the row, not packed, leads to it, and sets and logs nothing.
func (e entry) isLoop(row uint32) bool {
	return e.row() == row && e&(logged|dead) == 0 && (e&accepts != 0 || e&^(1<<32-1) == noMarks)
}

// asLoop returns a transition of a state to itself as it was first stored.
func (e entry) asLoop() entry { return e&^accelerated | flagged | loops }

// runLoop reads the run that begins with the rune from i to next, whose transition
// e loops. It returns where the last rune that it takes begins and ends.
func (t *Table) runLoop(in *table, e entry, span string, i, next int) (int, int) {
	row, bytes, first := in.cells[e.row():], &t.classes.Byte, next
	for stop := min(len(span), next+shortRun); next < stop && entry(row[bytes[span[next]]].Load()).asLoop() == e; {
		next++
	}
	if next-first == shortRun || e&idle == 0 && next <= len(span) {
		next = t.measureRun(in, e, span, first, next)
	}
	if next > first && bytes[span[next-1]] != scan.Multibyte {
		i = next - 1
	}
	return i, next
}

// measureRun returns where a run ends that began at first and has reached i.
func (t *Table) measureRun(in *table, e entry, span string, first, i int) int {
	s := t.state(in, e.row())
	known := false
	if a := s.accel.Load(); a != nil && a.entry == e {
		i, known = a.bytes.Span(span, i), true
	}
	from, row, bytes := i, in.cells[e.row():], &t.classes.Byte
	for stop := min(len(span), i+measuredBytes); i < stop && entry(row[bytes[span[i]]].Load()).asLoop() == e; {
		i++
	}
	// A class has only the transitions that were known when it was made, so it is
	// made again if the loop above goes on finding others.
	if known && i == from && e&idle != 0 {
		return i
	}
	runs, length := s.runs.Add(1), s.runBytes.Add(int32(min(i-first, measuredBytes)))
	if runs >= measuredRuns || length >= measuredBytes {
		t.settleRuns(in.epoch, e, length >= shortRun*runs)
	}
	return i
}

// settleRuns rewrites the transitions of a state that are e, for long runs or short ones.
func (t *Table) settleRuns(epoch int, e entry, long bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	in := t.table.Load()
	if in.epoch != epoch {
		return
	}
	s, row := t.state(in, e.row()), in.cells[e.row():][:t.edge]
	s.runs.Store(0)
	s.runBytes.Store(0)
	settled := e &^ loops
	if e&accepts == 0 {
		settled &^= flagged
	}
	// Other accelerated transitions may rely on the class that the state has.
	if old := s.accel.Load(); long && (old == nil || old.entry == e || old.entry&idle != 0) {
		var members [256]bool
		for b, class := range &t.classes.Byte {
			members[b] = entry(row[class].Load()).asLoop() == e
		}
		a := &accel{entry: e, bytes: simd.NewClass(&members)}
		s.accel.Store(a)
		// Once a transition is accelerated its class only grows, so a reader may see a part of each.
		for k, columns := range a.bytes.Columns() {
			in.cells[e.row()+t.stride-classCells+uint32(k)].Store(columns)
		}
		settled = e | accelerated
	}
	for class := range row {
		if e&idle == 0 && entry(row[class].Load()).asLoop() == e {
			row[class].Store(uint64(settled))
		}
	}
}
