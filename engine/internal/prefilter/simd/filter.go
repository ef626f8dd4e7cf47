// Package simd holds the vector kernels under package literal.
//
// A Filter tests every start in a text against a few probes, each of which
// looks at the byte at a fixed offset from the start. The first one to four
// are the primary probes, which stay in registers and run on every block of 32
// or 64 starts. The others run only on the blocks that those pass.
//
// A Sampler looks up hashed q-grams of a text in a table.
// A Class tells which bytes of a text are in a set.
// IndexEnds looks for three bytes of one literal, and needs no set-up.
//
// The kernels are chosen at run time. Each has a twin in plain Go that defines
// its answers and stands in for it on other processors and under purego.
package simd

import (
	"fmt"
	"unsafe"
)

// A Level is an instruction set.
type Level uint8

// The instruction sets that have kernels.
const (
	Plain  Level = iota // Go alone
	NEON                // arm64
	AVX2                // with BMI1 and BMI2
	AVX512              // with BW, DQ, VL and VBMI
)

func (l Level) String() string { return [...]string{"plain Go", "NEON", "AVX2", "AVX-512"}[l] }

// Width returns the number of starts in one block.
func (l Level) Width() int { return [...]int{8, 32, 32, 64}[l] }

// usesNibbles reports whether the level can only look up 16 entries at a time.
func (l Level) usesNibbles() bool { return l == NEON || l == AVX2 }

// tableSize returns the bytes in a table of the level's own form.
func (l Level) tableSize() int {
	if l.usesNibbles() {
		return len(nibbleTable{})
	}
	return len(Table{})
}

var best = Levels[len(Levels)-1]

// Best returns the level to build searches for: the fastest that this processor runs.
func Best() Level { return best }

// SetLevel makes Best return one of Levels until restore is called. It is for
// tests, and is not safe while another goroutine compiles or searches.
func SetLevel(level Level) (restore func()) {
	before := best
	best = level
	return func() { best = before }
}

// Limits of a Filter.
const (
	MaxPrimary = 4  // probes that run on every block
	MaxProbes  = 12 // probes in all
	MaxReach   = 32 // bytes from a start that probes may look at
)

// runBlock is the number of bytes that a run kernel turns into one mask.
const runBlock = 64

// The kinds of Filter, each with a kernel at each level.
const (
	kindCompare = iota // every probe's byte equals a value under a mask
	kindBuckets        // the probes' table entries have a bit in common
	kindClasses        // no probe's table entry is zero
	kindRun            // no table entry is zero for a run of bytes
)

// A Filter finds the starts in a text that pass all of its probes. Set it up
// once with an Init method; it is then safe for concurrent use.
type Filter struct {
	level   Level
	kind    uint8
	folded  bool     // the tables ignore a byte's top bit
	quick   bool     // the primary probes compare whole bytes, or look up low nibbles only
	widened bool     // the tables pass more than was asked
	shifts  [5]uint8 // run: the shift-and steps that leave the starts of runs
	primary int      // number of primary probes
	count   int      // number of probes; run: its length
	rest    int      // byte offset in probes of the first to run after the primary ones, or -1
	span    int      // bytes that one block reads, less one
	tables  []uint8  // each a Table, or for a level that uses nibbles a nibbleTable
	probes  [MaxProbes]probe
}

type probe struct {
	mask, value uint32 // compare: one byte, four times over
	table       uint16 // lookup: its offset in Filter.tables
	offset      uint8
	last        bool
}

// A Table gives the buckets, one bit each, that accept each byte.
type Table [256]uint8

// Accept adds buckets to the entry of every byte.
func (t *Table) Accept(buckets uint8) {
	for i := 0; i < len(t); i += 8 {
		t.setWord(i, t.word(i)|uint64(buckets)*eachByte)
	}
}

// A Compare is a probe that passes if the byte at Offset, under Mask, is Value.
type Compare struct {
	Offset      int
	Mask, Value byte
}

// A Lookup is a probe that passes the buckets in a table's entry for the byte at
// Offset. Table is an index, so that probes can share one.
type Lookup struct{ Offset, Table int }

// InitCompare makes s pass the starts that pass every probe.
func (s *Filter) InitCompare(level Level, probes []Compare, primary int) {
	*s = Filter{level: level, kind: kindCompare, primary: primary, rest: -1, quick: true}
	for i, p := range probes {
		s.quick = s.quick && (i >= primary || p.Mask == 0xFF)
		s.add(probe{offset: uint8(p.Offset), mask: uint32(p.Mask) * 0x01010101, value: uint32(p.Value) * 0x01010101})
	}
}

// InitLookup makes s pass the starts at which some bucket, of the given number,
// passes every probe. The filter may widen the tables, which it does not keep;
// with fold it may also ignore the top bit of every byte, where that is faster.
func (s *Filter) InitLookup(level Level, probes []Lookup, tables []Table, primary, buckets int, fold bool) {
	*s = Filter{level: level, kind: kindBuckets, primary: primary, rest: -1, folded: fold && level == AVX512}
	if buckets == 1 {
		s.kind = kindClasses
	}
	s.tables = make([]uint8, 0, len(tables)*level.tableSize())
	for i := range tables {
		s.adopt(&tables[i])
	}
	for _, p := range probes {
		s.add(probe{offset: uint8(p.Offset), table: uint16(p.Table * level.tableSize())})
	}
	if level == AVX512 && !s.folded {
		s.rest = 0 // the primary probes are folded even so
	}
}

// UseLowNibbles lets the primary probes of an AVX2 filter with several buckets
// ignore the high nibble of each byte. They then take half the time and pass more
// blocks, which all probes see again, so no answer changes.
func (s *Filter) UseLowNibbles() {
	if s.level == AVX2 && s.kind == kindBuckets {
		s.quick, s.rest = true, 0
	}
}

// Level returns the instruction set that s is for.
func (s *Filter) Level() Level { return s.level }

// InitRun makes s pass the starts of n bytes in a row, at most MaxReach, that
// are all in bucket 0 of t. The filter may widen the table, which it does not keep.
func (s *Filter) InitRun(level Level, t *Table, n int) {
	*s = Filter{level: level, kind: kindRun, primary: 1, count: n, span: runBlock - 1}
	s.adopt(t)
	for i, have := 0, 1; have < n; i++ {
		step := min(have, n-have)
		s.shifts[i] = uint8(step)
		have += step
	}
}

func (s *Filter) add(p probe) {
	if s.count > 0 {
		s.probes[s.count-1].last = false
	}
	if s.count == s.primary {
		s.rest = s.count * int(unsafe.Sizeof(p))
	}
	p.last = true
	s.probes[s.count] = p
	s.count++
	s.span = max(s.span, int(p.offset)+s.level.Width()-1)
}

// adopt appends t to the filter's tables, in the form for its level.
func (s *Filter) adopt(t *Table) {
	var nibbles nibbleTable
	var widened bool
	fitted := nibbles[:]
	switch {
	case !s.level.usesNibbles():
		fitted, widened = t[:], s.folded && t.fold()
	case s.kind == kindBuckets:
		widened = t.splitBuckets(&nibbles)
	default:
		widened = t.splitClass(&nibbles)
	}
	s.tables, s.widened = append(s.tables, fitted...), s.widened || widened
}

// Size returns the bytes that s points to.
func (s *Filter) Size() int { return cap(s.tables) }

// Widened reports whether s passes starts that its probes, as given, would not.
func (s *Filter) Widened() bool { return s.widened }

// String names the kernel and gives the offsets of the primary probes.
func (s *Filter) String() string {
	if s.kind == kindRun {
		return fmt.Sprintf("%v scan for a run of %d in one class", s.level, s.count)
	}
	verb := "lookups"
	if s.kind == kindCompare {
		verb = "compares"
	} else if s.quick {
		verb = "nibble lookups"
	}
	offsets := make([]int, s.primary)
	for i := range offsets {
		offsets[i] = int(s.probes[i].offset)
	}
	text := fmt.Sprintf("%v %s at %v", s.level, verb, offsets)
	if s.count > s.primary {
		text += fmt.Sprintf(" and %d more", s.count-s.primary)
	}
	return text
}

// Next looks for the first start in [from, end) that passes, where
// 0 <= from and end <= len(text). Bytes past the end of the text count as zero,
// and no page beyond the text's is touched. Bit j of mask tells whether base+j passes, up to the
// highest bit that is set; no start from from to base-1 does. A mask of zero
// means that there is none at all.
func (s *Filter) Next(text string, from, end int) (base int, mask uint64) {
	return next(s, text, from, end)
}

// bytesOf views a string as bytes. That is safe because the callers only read.
func bytesOf(s string) []byte { return unsafe.Slice(unsafe.StringData(s), len(s)) }
