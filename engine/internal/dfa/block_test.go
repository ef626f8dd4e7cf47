package dfa

import (
	"math/rand/v2"
	"testing"

	"github.com/glush/glush/engine/internal/prefilter/simd/guard"
)

// randomTable has a dead row, and others with a few entries that accept or are unknown.
func randomTable(rng *rand.Rand, states, columns int) (t *table, randomRow func() entry) {
	t = &table{cells: make([]uint32, states*columns)}
	randomRow = func() entry { return entry((1 + rng.IntN(states-1)) * columns * entrySize) }
	for i := columns; i < len(t.cells); i++ {
		switch e := randomRow(); rng.IntN(200) {
		case 0:
		case 1, 2, 3, 4, 5, 6:
			t.cells[i] = uint32(e | special | accepts)
		default:
			t.cells[i] = uint32(e)
		}
	}
	return t, randomRow
}

func TestLanesEqualSingleWalks(t *testing.T) {
	const states, columns = 50, 40
	rng, page := rand.New(rand.NewPCG(1, 1)), guard.Page(t)
	cache, randomRow := randomTable(rng, states, columns)
	bytes, pairs := new([256]int32), new(pairTable)
	for i := range pairs {
		bytes[i%256], pairs[i] = rng.Int32N(columns), uint8(rng.IntN(columns))
	}
	outcomes := map[int]bool{}
	for round := range 4000 {
		part, overlap := BlockLen*(1+rng.IntN(20)), round%2
		data := make([]byte, 3*part+BlockLen+overlap)
		for i := range data {
			data[i] = byte(rng.Uint32())
		}
		text := guard.Tail(page, data)
		if round%4 < 2 {
			text = guard.Head(page, data)
		}
		before := [walks]entry{randomRow(), randomRow(), randomRow(), randomRow()}

		wantRows, want := before, 0
		for k := range walks {
			for i := k * part; i < k*part+BlockLen; i++ {
				column := bytes[text[i]]
				if overlap == 1 {
					column = pairs.at(text, i)
				}
				e := cache.load(wantRows[k], column)
				wantRows[k], want = e&rowMask, want|int(e>>31)<<k
			}
		}
		if min(wantRows[0], wantRows[1], wantRows[2], wantRows[3]) == deadRow {
			wantRows, want = before, stuck
		}
		outcomes[want] = true

		rows, plainRows := before, before
		var got, plain int
		if overlap == 1 {
			got, plain = stepPairs(cache.base(), pairs, text, part, &rows), stepPairsPlain(cache.base(), pairs, text, part, &plainRows)
		} else {
			got, plain = stepBytes(cache.base(), bytes, text, part, &rows), stepBytesPlain(cache.base(), bytes, text, part, &plainRows)
		}
		if got != want || plain != want || rows != wantRows || plainRows != wantRows {
			t.Fatalf("round %d: got %d %v, and in plain Go %d %v, want %d %v", round, got, rows, plain, plainRows, want, wantRows)
		}
	}
	if len(outcomes) != 1<<walks+1 {
		t.Errorf("the rounds had only the outcomes %v", outcomes)
	}
}
