package pattern

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestFramedLiteralsSelectTheSameLines(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	pieces := []string{"\n", "\n", "\r\n", "\r", "a", "A", "é", "\xff"}
	for _, text := range []string{`^$`, `^a`, `a$`, `^aé$`, `(?i)^a$`, `^^a$$`} {
		for _, opt := range []Options{{}, {CRLF: true}, {Syntax: Ripgrep, CRLF: true, StrictCRLF: true, ValidOnly: true}, {Bytes: true, CRLF: true}} {
			m, err := Compile(Query{Any: []Source{{Text: text}}, Not: []Source{{Text: "aa"}}}, opt)
			if err != nil || m.main.framed == nil {
				t.Fatalf("%q with %+v is not framed: %v", text, opt, err)
			}
			for range 12 {
				var block []byte
				for len(block) < minFramed {
					block = append(block, pieces[rng.IntN(len(pieces))]...)
				}
				var got, want [][2]int
				start := 0
				for line := range strings.Lines(string(block)) {
					if content := strings.TrimSuffix(line, "\n"); m.Selects([]byte(content)) {
						want = append(want, [2]int{start, start + len(content)})
					}
					start += len(line)
				}
				for start, end := range m.Cursor().Lines(block, new([]byte)) {
					got = append(got, [2]int{start, end})
				}
				if !slices.Equal(got, want) {
					t.Fatalf("%q with %+v: got %d lines, want %d", text, opt, len(got), len(want))
				}
			}
		}
	}
}
