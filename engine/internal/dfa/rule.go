package dfa

// A state is known by its key: a header with the seed and the kind of the last
// rune, then the subset in the form that its rule likes. An empty subset is
// no bytes at all.

import (
	"encoding/binary"
	"math/bits"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/nfa"
	"github.com/glush/glush/engine/internal/scan"
)

const headerLen = 2

func appendHeader(dst []byte, seed scan.Seed, kind compile.Kind) []byte {
	return append(dst, byte(seed), byte(kind))
}

func header(key string) (scan.Seed, compile.Kind) { return scan.Seed(key[0]), compile.Kind(key[1]) }

func uint32At(key string, i int) uint32 { return binary.LittleEndian.Uint32([]byte(key[i : i+4])) }

// unordered takes its transitions from the bit-parallel NFA. A subset is its
// nonzero words, each after its index.
type unordered struct {
	nfa       *nfa.NFA
	run       *nfa.Run
	positions int
}

const chunkLen = 4 + 8

func chunkAt(key string, i int) (w int, word uint64) {
	return int(uint32At(key, i)), binary.LittleEndian.Uint64([]byte(key[i+4 : i+chunkLen]))
}

// restore puts a run in the state with the given key.
func restore(r *nfa.Run, key string) {
	r.Seed, r.Kind = header(key)
	clear(r.Set)
	for i := headerLen; i < len(key); i += chunkLen {
		w, word := chunkAt(key, i)
		r.Set[w] = word
	}
}

func (u unordered) step(dst []byte, key string, class int32) ([]byte, entry) {
	r := u.run
	restore(r, key)
	var flags entry
	if r.Step(class) {
		flags = special | accepts
	}
	dst = appendHeader(dst, r.Seed, r.Kind)
	for w, word := range r.Set {
		if word != 0 {
			dst = binary.LittleEndian.AppendUint32(dst, uint32(w))
			dst = binary.LittleEndian.AppendUint64(dst, word)
		}
	}
	return dst, flags
}

func (u unordered) pattern(key string) int32 {
	for i := headerLen; i < len(key); i += chunkLen {
		w, word := chunkAt(key, i)
		first := u.positions - 64*w
		word = word >> max(first, 0) << max(first, 0)
		if word != 0 {
			return int32(bits.TrailingZeros64(word) - first)
		}
	}
	return 0
}
