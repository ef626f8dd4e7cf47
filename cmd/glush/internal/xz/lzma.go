package xz

// This file decodes LZMA's literals and matches into a window.

import (
	"encoding/binary"
	"errors"
)

const (
	minMatch  = 2
	copyUnit  = 16 // bytes that a match is copied by; it may overrun by one less
	endMarker = 1<<32 - 1

	// The state tells the kinds of the last few symbols. In the first seven the last was a literal.
	states        = 12
	literalStates = 7
)

var (
	errCorrupt = errors.New("the compressed data is corrupt")
	errMarker  = errors.New("an end marker comes too early")
)

var stateAfterLiteral = [16]uint8{0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 4, 5}

type lengthModel struct {
	isLong, isLonger probability
	short, medium    [16]tree // by position
	long             tree
}

// A model holds the probabilities that are not of literals.
type model struct {
	isMatch, isLongRepeat                [16][16]probability // by state and position
	isRepeat, isOlder, isThird, isFourth [16]probability     // by state
	slot                                 [4]tree             // by length
	low                                  [14]tree            // the low bits of a distance, by slot
	align                                tree
	length, repeatLength                 lengthModel
}

func fill(probabilities []probability) {
	for i := range probabilities {
		probabilities[i] = evenOdds
	}
}

func (l *lengthModel) reset() {
	l.isLong, l.isLonger = evenOdds, evenOdds
	for i := range l.short {
		fill(l.short[i][:8])
		fill(l.medium[i][:8])
	}
	fill(l.long[:])
}

func (m *model) resetModel() {
	for i := range states {
		fill(m.isMatch[i][:])
		fill(m.isLongRepeat[i][:])
		m.isRepeat[i], m.isOlder[i], m.isThird[i], m.isFourth[i] = evenOdds, evenOdds, evenOdds, evenOdds
	}
	for i := range m.slot {
		fill(m.slot[i][:64])
	}
	for i := range m.low {
		fill(m.low[i][:32])
	}
	fill(m.align[:16])
	m.length.reset()
	m.repeatLength.reset()
}

// A decoder is the state of an LZMA stream.
type decoder struct {
	window
	model
	literals []literalModel
	in       inputBuffer
	coder    rangeDecoder

	contextBits               uint32 // of the last byte, that choose a literal's model
	literalMask, positionMask int    // bits of the position that do, and that choose other models
	state                     uint8
	distances                 [4]uint32 // of the last matches, each less 1
	pending                   int       // bytes of a match that are still to be copied
	lastSymbol                int       // where in the window it began
}

// setProperties takes the byte that gives the numbers of context bits.
func (d *decoder) setProperties(b byte) error {
	if b >= 9*5*5 {
		return errCorrupt
	}
	lc, lp, pb := b%9, b/9%5, b/45
	d.contextBits, d.literalMask, d.positionMask = uint32(lc), 1<<lp-1, 1<<pb-1
	if n := 1 << (lc + lp); len(d.literals) != n {
		d.literals = make([]literalModel, n)
	}
	return nil
}

func (d *decoder) resetState() {
	d.resetModel()
	for i := range d.literals {
		fill(d.literals[i][:])
	}
	d.state, d.distances, d.pending = 0, [4]uint32{}, 0
}

// startRange begins the range decoder on the first five bytes of the input.
func (d *decoder) startRange() error {
	d.coder = rangeDecoder{1<<32 - 1, binary.BigEndian.Uint32(d.in[1:]), 5}
	if d.in[0] != 0 {
		return errCorrupt
	}
	return nil
}

// decode fills the window up to limit, but begins no symbol beyond an offset in the input.
func (d *decoder) decode(limit int, inputLimit uint32) error {
	d.lastSymbol = d.at
	d.copyPending(limit)
	r, in := d.coder, &d.in
	for d.at < limit && r.at <= inputLimit {
		d.lastSymbol = d.at
		state, position := d.state%16, d.at&d.positionMask%16
		p := &d.isMatch[state][position]
		bound := r.bound(p)
		if r.code < bound {
			r = d.literal(r.zero(p, bound).refill(in))
			continue
		}
		r = r.one(p, bound).refill(in)
		p = &d.isRepeat[state]
		bound = r.bound(p)
		if r.code < bound {
			r = d.match(r.zero(p, bound).refill(in), position)
		} else {
			r = d.repeat(r.one(p, bound).refill(in), position)
		}
		if !d.reaches(d.distances[0]) {
			d.coder, d.pending = r, 0
			if d.distances[0] == endMarker {
				return errMarker
			}
			return errCorrupt
		}
		d.copyPending(limit)
	}
	d.coder = r
	return nil
}

func (d *decoder) literal(r rangeDecoder) rangeDecoder {
	m := &d.literals[d.at&d.literalMask<<(d.contextBits%16)+int(d.back(0))>>((8-d.contextBits)%16)]
	var c uint32
	if d.state < literalStates {
		r, c = number(r, &d.in, (*tree)(m[:]), 0x100)
	} else {
		r, c = r.expectedLiteral(&d.in, m, uint32(d.back(d.distances[0])))
	}
	d.bytes[d.at] = byte(c)
	d.at++
	d.state = stateAfterLiteral[d.state%16]
	return r
}

// advance sets the state after a match: to one if the last symbol was a literal, else to the other.
func (d *decoder) advance(afterLiteral, afterMatch uint8) {
	if d.state < literalStates {
		afterMatch = afterLiteral
	}
	d.state = afterMatch
}

func (d *decoder) decodeLength(r rangeDecoder, m *lengthModel, position int) rangeDecoder {
	t, base, limit := &m.short[position%16], uint32(minMatch), uint32(8)
	if bound := r.bound(&m.isLong); r.code < bound {
		r = r.zero(&m.isLong, bound).refill(&d.in)
	} else {
		var longer bool
		r, longer = r.one(&m.isLong, bound).refill(&d.in).flag(&d.in, &m.isLonger)
		t, base = &m.medium[position%16], minMatch+8
		if longer {
			t, base, limit = &m.long, minMatch+16, 256
		}
	}
	r, n := number(r, &d.in, t, limit)
	d.pending = int(base + n)
	return r
}

// match decodes a length and a new distance. A slot gives the distance's two highest bits and their place.
func (d *decoder) match(r rangeDecoder, position int) rangeDecoder {
	d.advance(7, 10)
	r = d.decodeLength(r, &d.length, position)
	r, slot := number(r, &d.in, &d.slot[min(d.pending-minMatch, 3)], 64)
	distance := slot
	if slot >= 4 {
		n := slot/2 - 1
		var middle, low uint32
		if slot < uint32(len(d.low)) {
			r, low = r.reversed(&d.in, &d.low[slot], n)
		} else {
			r, middle = r.direct(&d.in, n-4)
			r, low = r.reversed(&d.in, &d.align, 4)
		}
		distance = (2|slot&1)<<n | middle<<4 | low
	}
	d.distances = [4]uint32{distance, d.distances[0], d.distances[1], d.distances[2]}
	return r
}

// repeat decodes a match at one of the last four distances.
func (d *decoder) repeat(r rangeDecoder, position int) rangeDecoder {
	state, last := d.state%16, &d.distances
	r, older := r.flag(&d.in, &d.isOlder[state])
	var set bool
	if !older {
		r, set = r.flag(&d.in, &d.isLongRepeat[state][position%16])
		if !set {
			d.advance(9, 11)
			d.pending = 1
			return r
		}
	} else {
		last[0], last[1] = last[1], last[0]
		r, set = r.flag(&d.in, &d.isThird[state])
		if set {
			last[0], last[2] = last[2], last[0]
			r, set = r.flag(&d.in, &d.isFourth[state])
		}
		if set {
			last[0], last[3] = last[3], last[0]
		}
	}
	d.advance(8, 11)
	return d.decodeLength(r, &d.repeatLength, position)
}

func (d *decoder) copyPending(limit int) {
	n := min(d.pending, limit-d.at)
	d.pending -= n
	d.copyMatch(d.distances[0], n)
}
