package backtrack

// Most searches make few choices, and a record of them would cost more than it saves.
// One that makes many begins to note the choices that it has reached, by instruction
// and offset, as regexp's backtracker always does. To reach one again is to fail, so
// within the window of text that the record covers, the search becomes linear.

import (
	"slices"
	"sync"
)

const (
	// A search notes nothing until it has made so many choices, and so many more for each start.
	freeChoices, freeChoicesEach = 32, 2

	maxMemoBits = 1 << 18 // 32 KiB
)

// A memo has a bit for each instruction at each offset of a window.
type memo struct {
	bits        []uint64
	from, width int
}

var memos = sync.Pool{New: func() any { return new(memo) }} // any is sync.Pool's type

// seen reports whether instruction pc has been reached at offset i, and notes that it has.
func (s *Search) seen(pc int32, i int) bool {
	if s.memo == nil || s.Start-s.memo.from > s.memo.width/2 && s.memo.from+s.memo.width <= len(s.Text) {
		s.startMemo()
	}
	m := s.memo
	if uint(i-m.from) >= uint(m.width) {
		return false
	}
	bit := uint((i-m.from)*len(s.insts) + int(pc))
	word := m.bits[bit/64]
	m.bits[bit/64] = word | 1<<(bit%64)
	return word>>(bit%64)&1 != 0
}

// startMemo puts an empty window at the present start.
func (s *Search) startMemo() {
	if s.memo == nil {
		s.memo, _ = memos.Get().(*memo)
	}
	m := s.memo
	m.from, m.width = s.Start, min(len(s.Text)-s.Start+1, maxMemoBits/len(s.insts))
	words := (m.width*len(s.insts) + 63) / 64
	m.bits = slices.Grow(m.bits[:0], words)[:words]
	clear(m.bits)
	s.Steps -= words / 16
}

func (s *Search) dropMemo() {
	if s.memo != nil {
		memos.Put(s.memo)
		s.memo = nil
	}
}

// unbounded is try for a run without a limit, once choices are noted. The run ends
// where an earlier one has been, since all that can follow from there has been tried.
func (s *Search) unbounded(in *inst, i, depth int, slots []int) bool {
	text, class := s.Text, &s.insts[in.arg]
	lo, left := s.span(class, text, i, int(in.min))
	s.Steps -= int(in.min) / runBytes
	if left > 0 {
		return false
	}
	hi, fewestFirst := -1, in.op == opLazyRun || s.Any
	for i = lo; s.Steps >= 0 && !s.seen(in.arg, i); s.Steps-- {
		if fewestFirst && s.insts[in.next].admits(text, i) && s.try(in.next, i, depth, slots) {
			return true
		}
		hi = i
		i, left = s.span(class, text, i, 1)
		if left > 0 {
			break
		}
	}
	return !fewestFirst && s.greedy(in.next, lo, hi, depth, slots)
}
