package literal

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/glush/glush/engine/internal/prefilter/simd"
	"github.com/glush/glush/engine/internal/prefilter/simd/guard"
)

// occurrences returns, by brute force, the literals that occur at i.
func occurrences(literals []Literal, text string, i int) (ids []int32) {
	for id, n := range literals {
		k := 0
		for k < len(n) && i+k < len(text) && n[k].has(text[i+k]) {
			k++
		}
		if k == len(n) {
			ids = append(ids, int32(id))
		}
	}
	return ids
}

// checkFinders holds the finders to brute force at every offset of text.
func checkFinders(t *testing.T, finders []*Finder, literals []Literal, text string) {
	t.Helper()
	next := -1
	for i := len(text); i >= 0; i-- {
		want := occurrences(literals, text, i)
		if len(want) > 0 {
			next = i
		}
		for _, f := range finders {
			if start, end := f.Find(text, i); start == i && !slices.ContainsFunc(want, func(id int32) bool { return len(literals[id]) == end-i }) {
				t.Fatalf("%v\nliterals %v\nFind(%q, %d) ends at %d", f, literals, text, i, end)
			}
			if got := f.Index(text, i); got != next {
				t.Fatalf("%v\nliterals %v\nIndex(%q, %d) = %d, want %d", f, literals, text, i, got, next)
			}
		}
		if got := finders[0].AppendAt([]int32{1 << 30}, text, i); got[0] != 1<<30 || !slices.Equal(got[1:], want) {
			t.Fatalf("literals %v\nAppendAt(%q, %d) added %v, want %v", literals, text, i, got[1:], want)
		}
	}
}

// A generator makes literals and texts over a small alphabet, so that near misses
// are common.
type generator struct {
	*rand.Rand
	alphabet string
	classes  int // in a hundred sets, how many are not literal
}

func newGenerator(seed int) generator {
	rng := rand.New(rand.NewPCG(uint64(seed), 0))
	alphabets := []string{"ab", "ACGT", "\x00\x20\xff", "0Pp\x10\xb0", "\xd0\xd1\xa8\x88\xb5\x95", "etaoinshrdlu ETQZ_019\n"}
	return generator{rng, alphabets[rng.IntN(len(alphabets))], []int{0, 0, 5, 30, 100}[rng.IntN(5)]}
}

func (g generator) letter() byte { return g.alphabet[g.IntN(len(g.alphabet))] }

func (g generator) set() (s ByteSet) {
	b := g.letter()
	s.Add(b)
	if g.IntN(100) >= g.classes {
		return s
	}
	switch g.IntN(12) {
	default:
		s.Add(b ^ caseBit)
	case 0, 1, 2:
		s.Add(g.letter())
	case 3:
		s.AddRange(b, b|15)
	case 4:
		s = ByteSet{^s[0], ^s[1], ^s[2], ^s[3]}
	case 5:
		s = ByteSet{g.Uint64(), g.Uint64(), g.Uint64(), g.Uint64()}
	case 6:
		if g.IntN(20) == 0 {
			s = ByteSet{}
		}
	}
	return s
}

func (g generator) literals(count int) []Literal {
	shortest := 1 + g.IntN(1+g.IntN(MaxLen))
	spread := 1 + g.IntN(2)*g.IntN(MaxLen-shortest+1)
	literals := make([]Literal, count)
	for i := range literals {
		n := make(Literal, shortest+g.IntN(spread))
		for k := range n {
			n[k] = g.set()
		}
		switch g.IntN(6) {
		case 0:
			n = slices.Repeat(n[:1], len(n))
		case 1:
			copy(n, literals[g.IntN(i+1)])
		case 2:
			other := literals[g.IntN(i+1)]
			copy(n, other[:g.IntN(len(other)+1)])
		}
		literals[i] = n
	}
	return literals
}

// text strings together literals, damaged literals, letters and filler.
func (g generator) text(literals []Literal, size int) []byte {
	var text []byte
	for len(text) < size {
		switch g.IntN(4) {
		case 0:
			text = append(text, strings.Repeat("~", g.IntN(size))...)
		case 1:
			text = append(text, g.letter(), g.letter())
		default:
			n := literals[g.IntN(len(literals))]
			for k := range n {
				members := append(slices.Collect(n[k].all()), g.letter())
				text = append(text, members[g.IntN(max(1, len(members)-1))])
			}
			if g.IntN(2) == 0 {
				text[len(text)-1-g.IntN(len(n))] ^= 1 << g.IntN(8)
			}
		}
	}
	if g.IntN(2) == 0 {
		return text[len(text)-size:]
	}
	return text[:size]
}

// randomLayout deals the literals out to passes of any kind that can take them.
func (g generator) randomLayout(literals []Literal) (p layout) {
	p.byShape = g.IntN(4) == 0
	for len(literals) > 0 {
		n := max(1, len(literals)-g.IntN(2)*g.IntN(len(literals)))
		window := maxWindow
		for _, lit := range literals[:n] {
			window = min(window, lit.window())
		}
		switch {
		case window == 0 || g.IntN(4) == 0:
			p.probes = append(p.probes, probeLayout{literals: literals[:n]})
		case g.IntN(4) == 0:
			p.trie = listOf(append(p.trie.written(), literals[:n]...))
		default:
			size := 1 + g.IntN(min(window, maxGram))
			p.grams = append(p.grams, gramLayout{listOf(literals[:n]), size, 1 + g.IntN(min(window-size+1, simd.MaxStride))})
		}
		literals = literals[n:]
	}
	return p
}

// everyMethod returns, for each instruction set, the chosen finder, one that
// only probes, and one with a random layout.
func (g generator) everyMethod(literals []Literal) (finders []*Finder) {
	for _, level := range simd.Levels {
		m := &levelCosts[level]
		finders = append(finders, newFinder(literals, m),
			build(literals, layout{probes: []probeLayout{{literals: literals}}}, m),
			build(literals, g.randomLayout(literals), m))
	}
	return finders
}

func TestFinderEqualsBruteForce(t *testing.T) {
	page := guard.Page(t)
	for _, c := range []struct{ literals, rounds int }{{1, 600}, {2, 200}, {8, 150}, {12, 100}, {40, 60}, {300, 20}, {3000, 4}} {
		t.Run(fmt.Sprint(c.literals), func(t *testing.T) {
			if testing.Short() {
				c.rounds = 1 + c.rounds/8
			}
			for round := range c.rounds {
				g := newGenerator(c.literals<<16 + round)
				literals := g.literals(c.literals)
				finders := g.everyMethod(literals)
				for _, size := range []int{g.IntN(40), g.IntN(150), g.IntN(700)} {
					text := g.text(literals, size)
					checkFinders(t, finders, literals, guard.Head(page, text))
					checkFinders(t, finders, literals, guard.Tail(page, text))
				}
			}
		})
	}
}

// Interleaved passes must meet a literal wherever their chunks are cut.
func TestFarHits(t *testing.T) {
	g := newGenerator(1)
	literals := append(plain("far", "a literal of some length"), run("09", 12))
	filler := strings.Repeat("~", 3*lastChunk)
	for _, f := range append(g.everyMethod(literals), g.everyMethod(literals)...) {
		for at := 0; at < len(filler); at += 1 + g.IntN(firstChunk) {
			text := filler[:at] + []string{"far", "a literal of some length", "012345678901"}[at%3]
			if got := f.Index(text, 0); got != at {
				t.Fatalf("%v: Index = %d, want %d", f, got, at)
			}
		}
	}
}

func TestOffsetsOutsideTheText(t *testing.T) {
	for _, literals := range [][]Literal{plain("ab"), plain("ab", "b"), {run("az", 2)}, folded(words(100)...)} {
		for _, f := range newGenerator(1).everyMethod(literals) {
			if got, want := f.Index("ab", -5), f.Index("ab", 0); got != want {
				t.Errorf("%v: Index from -5 = %d, want %d", f, got, want)
			}
			if f.Index("ab", 3) != -1 || f.Index("ab", math.MaxInt) != -1 || f.Index("", 0) != -1 || f.AppendAt(nil, "ab", 3) != nil || f.AppendAt(nil, "ab", -1) != nil {
				t.Errorf("%v: found a literal outside the text", f)
			}
		}
	}
	if got := New(nil).Index("\x00abc", 0); got != -1 {
		t.Errorf("no literals: Index = %d", got)
	}
}

func TestSearchDoesNotAllocate(t *testing.T) {
	for _, literals := range [][]Literal{plain("literal"), {run("az", 4)}, folded(words(500)...)} {
		for _, f := range newGenerator(1).everyMethod(literals) {
			ids := make([]int32, 0, len(literals))
			allocs := testing.AllocsPerRun(10, func() {
				text := []byte("a literal on the stack") // allocated only if it escapes
				ids = f.AppendAt(ids[:0], string(text), f.Index(string(text), 0))
			})
			if allocs != 0 {
				t.Errorf("%v: %v allocations", f, allocs)
			}
		}
	}
}

// Whatever the literals have in common, a walk of the tree meets few of them.
func TestTreeKeepsLeavesSmall(t *testing.T) {
	var prefixed, equal []string
	for _, w := range words(5000) {
		prefixed, equal = append(prefixed, "https://www."+w), append(equal, w[:1]+"key")
	}
	var mixed []Literal
	for _, n := range folded(words(5000)...) {
		mixed = append(mixed, append(run("az", 3), n...))
	}
	for name, literals := range map[string][]Literal{
		"words": folded(words(5000)...), "prefixed": plain(prefixed...), "equal": plain(equal...), "class first": mixed,
	} {
		var tr tree
		tr.init(literals)
		var worst func(n node) int
		worst = func(n node) (most int) {
			if n >= 0 {
				return len(tr.leaf(n))
			}
			for _, child := range tr.branches[^n].children {
				most = max(most, worst(child))
			}
			return 1 + most + worst(tr.branches[^n].always)
		}
		if steps := worst(tr.root); steps > 40 {
			t.Errorf("%s: the longest walk takes %d steps", name, steps)
		}
	}
}

func TestVerifierKeepsItsLiterals(t *testing.T) {
	for seed := range 100 {
		literals := newGenerator(seed).literals(5)
		f := New(literals)
		for id, want := range literals {
			if got := f.tree.literal(id); !slices.Equal(got, want) {
				t.Fatalf("got %v, want %v", got, want)
			}
		}
	}
}

// candidates counts the starts in text that a pass lets through.
func candidates(p *pass, text string) (n int) {
	for from := 0; ; {
		base, mask := p.filter.Next(text, from, len(text)-MaxLen)
		if mask == 0 {
			return n
		}
		n, from = n+bits.OnesCount64(mask), base+bits.Len64(mask)
	}
}

func TestProbesSeeDistinctBytes(t *testing.T) {
	for lit, filler := range map[string]string{"x" + strings.Repeat("\x00", 20): "\x00", "a" + strings.Repeat("0", 20): "0", "eeeeQQQQQQQQQQe": "Q"} {
		if n := candidates(&New(plain(lit)).first, strings.Repeat(filler, 1000)); n > 0 {
			t.Errorf("%q has %d candidates in a run of %q", lit, n, filler)
		}
	}
}

func TestProbesAreLearnedFromTheText(t *testing.T) {
	filler := strings.Repeat("QZ", MaxLen<<10)
	for _, texts := range [][]string{{filler[:20] + "e"}, {filler[:20] + "ZQ"}, {filler[:20] + " ", filler[1:24] + "e"}} {
		for _, level := range simd.Levels {
			f := newFinder(plain(texts...), &levelCosts[level])
			var group sync.WaitGroup
			for range 3 {
				group.Go(func() {
					if got := f.Index(filler+texts[0], 0); got != len(filler) {
						t.Errorf("%v: Index = %d, want %d", f, got, len(filler))
					}
				})
			}
			group.Wait()
			if p := cmp.Or(f.learner.probes.Load(), &f.first); candidates(p, filler) > 0 {
				t.Errorf("%q: %v still passes the text", texts, p)
			}
		}
	}
}

func TestOccurrencesAroundTheEndOfAScan(t *testing.T) {
	f, filler := New(plain("quiz")), strings.Repeat("~", 2*simd.MaxScan+8)
	for _, around := range []int{simd.MaxScan, 2 * simd.MaxScan} {
		for at := around - 5; at < around+5; at++ {
			if got := f.Index(filler[:at]+"quiz", 0); got != at {
				t.Errorf("Index = %d, want %d", got, at)
			}
		}
	}
}
