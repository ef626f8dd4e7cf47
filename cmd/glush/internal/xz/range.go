package xz

// This file is LZMA's range decoder. Its state is passed by value, so that it
// stays in registers, and the bits of a number are decoded without branches,
// as no predictor can guess them.

import "math/bits"

const (
	inputSize = 1 << 17 // bytes; a power of two, so that a mask does for a check of bounds

	// maxSymbolInput is the most bytes that one literal or match can take.
	maxSymbolInput = 20

	probabilityBits = 11
	evenOdds        = 1 << (probabilityBits - 1)
	adaptation      = 5 // a probability moves by 1/32 of the way at each bit

	// riseTarget is short of certainty by what rounds a rise down, as the shift does a fall.
	riseTarget = 1<<probabilityBits - (1<<adaptation - 1)
)

type inputBuffer [inputSize]byte

// A probability is that of a zero bit.
type probability = uint16

type rangeDecoder struct {
	width, code uint32
	at          uint32 // of the next byte in the input
}

func (r rangeDecoder) refill(in *inputBuffer) rangeDecoder {
	if r.width < 1<<24 {
		return rangeDecoder{r.width << 8, r.code<<8 | uint32(in[r.at%inputSize]), r.at + 1}
	}
	return r
}

// bound splits the range for a bit that steers a branch: a code below it is a zero.
func (r rangeDecoder) bound(p *probability) uint32 { return r.width >> probabilityBits * uint32(*p) }

func (r rangeDecoder) zero(p *probability, bound uint32) rangeDecoder {
	*p += (1<<probabilityBits - *p) >> adaptation
	return rangeDecoder{bound, r.code, r.at}
}

func (r rangeDecoder) one(p *probability, bound uint32) rangeDecoder {
	*p -= *p >> adaptation
	return rangeDecoder{r.width - bound, r.code - bound, r.at}
}

// flag decodes a bit that steers a branch.
func (r rangeDecoder) flag(in *inputBuffer, p *probability) (rangeDecoder, bool) {
	bound := r.bound(p)
	if r.code < bound {
		return r.zero(p, bound).refill(in), false
	}
	return r.one(p, bound).refill(in), true
}

// split decodes a bit of probability p, and returns all ones if it is zero, and else 0.
func (r rangeDecoder) split(p uint32) (rangeDecoder, uint32) {
	bound := r.width >> probabilityBits * p
	isZero := uint32((int64(r.code) - int64(bound)) >> 63)
	return rangeDecoder{r.width - bound + (2*bound-r.width)&isZero, r.code - bound&^isZero, r.at}, isZero
}

// adapted returns a probability after a bit, given as split gives it.
func adapted(p, isZero uint32) probability {
	return probability(int32(p) - int32(p-riseTarget&isZero)>>adaptation)
}

// A tree has a probability for each prefix of a number's bits, at the index
// that is the prefix after a 1. Its second half lets both children of a leaf be read.
type tree [512]probability

// plainNumber decodes a number below limit, the highest bit first, and defines
// what number does. Both children of a node are loaded before its bit is
// known, which takes the load off the critical path.
func (r rangeDecoder) plainNumber(in *inputBuffer, t *tree, limit uint32) (rangeDecoder, uint32) {
	node, p := uint32(1), uint32(t[1])
	for node < limit {
		left, right := uint32(t[2*node%512]), uint32(t[(2*node+1)%512])
		var isZero uint32
		r, isZero = r.split(p)
		t[node%512] = adapted(p, isZero)
		node, p = 2*node+1+isZero, right^(left^right)&isZero
		r = r.refill(in)
	}
	return r, node - limit
}

// reversed decodes n bits, the lowest first.
func (r rangeDecoder) reversed(in *inputBuffer, t *tree, n uint32) (rangeDecoder, uint32) {
	r, value := number(r, in, t, 1<<n)
	return r, bits.Reverse32(value) >> (32 - n)
}

// direct decodes n bits at even odds.
func (r rangeDecoder) direct(in *inputBuffer, n uint32) (rangeDecoder, uint32) {
	var value uint32
	for range n {
		r.width >>= 1
		isZero := uint32(int32(r.code-r.width) >> 31)
		r.code -= r.width &^ isZero
		value = 2*value + 1 + isZero
		r = r.refill(in)
	}
	return r, value
}

// A literalModel has a tree for a plain literal, and for each value of the next bit of
// an expected byte one for a literal that has agreed with that byte so far.
type literalModel [1024]probability

// expectedLiteral decodes a byte after a match, given the byte with which the match would have gone on.
func (r rangeDecoder) expectedLiteral(in *inputBuffer, m *literalModel, expected uint32) (rangeDecoder, uint32) {
	node, agrees := uint32(1), uint32(0x100)
	for node < 0x100 {
		expected <<= 1
		bit := expected & agrees
		i := (agrees + bit + node) % 1024
		p := uint32(m[i])
		var isZero uint32
		r, isZero = r.split(p)
		m[i] = adapted(p, isZero)
		node, agrees = 2*node+1+isZero, agrees&(bit^isZero)
		r = r.refill(in)
	}
	return r, node - 0x100
}
