package engine

import (
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/glush/glush/engine/internal/gen"
)

// A cutter gives its text in pieces of random length, some of them empty.
type cutter struct {
	text    string
	g       gen.Gen
	longest int
}

func (c *cutter) Read(p []byte) (int, error) {
	n := copy(p, c.text[:min(len(c.text), c.g.IntN(c.longest+1))])
	c.text = c.text[n:]
	if c.text == "" && c.g.IntN(2) == 0 {
		return n, io.EOF
	}
	return n, nil
}

// drain returns a stream's matches, having checked their bytes against text.
func drain(t *testing.T, s *Stream, text string) (all []SetMatch) {
	t.Helper()
	for s.Next() {
		m := s.Match()
		if string(s.Bytes()) != text[m.Start:m.End] {
			t.Fatalf("match %v has the bytes %q, want %q", m, s.Bytes(), text[m.Start:m.End])
		}
		all = append(all, SetMatch{m.Pattern, int(m.Start), int(m.End)})
	}
	return all
}

func TestStreamAgainstWholeText(t *testing.T) {
	for seed := range seeds(260) {
		g := gen.New(seed)
		pattern, longest := gen.Kinds[seed%uint64(len(gen.Kinds))].Pattern(g), seed%4 == 0
		oracle := regexp.MustCompile(pattern)
		if longest {
			oracle.Longest()
		}
		for _, size := range []int{0, gen.Short, gen.Medium, 6000} {
			text := g.Text(size, pattern)
			var want []SetMatch
			for _, loc := range oracle.FindAllStringIndex(text, -1) {
				want = append(want, SetMatch{0, loc[0], loc[1]})
			}
			o := setWays[g.IntN(len(setWays))]
			o.Longest = longest
			re, err := CompileWith(pattern, o)
			if err != nil {
				t.Fatal(err)
			}
			for _, piece := range []int{1 + size/200, 7 + size/50, 1 + size} {
				s := re.Stream(&cutter{text, g, piece})
				if got := drain(t, s, text); !slices.Equal(got, want) || s.Err() != nil {
					t.Fatalf("seed %d, %+v: %q on %q in pieces of %d: error %v\n got %v\nwant %v", seed, o, pattern, text, piece, s.Err(), got, want)
				}
			}
		}
	}
}

func TestSetStreamAgainstWholeText(t *testing.T) {
	for seed := range seeds(150) {
		g := gen.New(seed)
		rules, o := randomRules(g, 2+g.IntN(3)), setWays[g.IntN(len(setWays))]
		o.Longest = seed%3 == 0
		text := g.Text(gen.Medium, rules...)
		s := mustCompileSet(t, rules, o).Stream(&cutter{text, g, 1 + g.IntN(40)})
		if got, want := drain(t, s, text), lexWithRegexp(rules, o.Longest, text); !slices.Equal(got, want) || s.Err() != nil {
			t.Fatalf("seed %d, %+v: %q on %q: error %v\n got %v\nwant %v", seed, o, rules, text, s.Err(), got, want)
		}
	}
}

// Here each match is decided only far beyond its end, while a thread of lower
// rank stays alive to the end of the buffer.
func TestStreamOfMatchesDecidedLate(t *testing.T) {
	rules := []string{`x[^;]*y`, `x`, `x(?s:.*)z`}
	for seed := range seeds(40) {
		g := gen.New(seed)
		text, o := g.Word("xxxxxxxxxxxxxxxxxxxxxxxя;", 400, 600)+g.Pick("y", ";  ", "z", ""), Options{Longest: seed%4 == 0}
		s := mustCompileSet(t, rules, o).Stream(&cutter{text, g, 300})
		if got, want := drain(t, s, text), lexWithRegexp(rules, o.Longest, text); !slices.Equal(got, want) {
			t.Fatalf("seed %d: on %q:\n got %v\nwant %v", seed, text, got, want)
		}
	}
}

func TestStreamPassesOnReadError(t *testing.T) {
	broken := errors.New("broken")
	const text = "12 345 67"
	s := MustCompile(`\d+`).Stream(io.MultiReader(strings.NewReader(text), iotest.ErrReader(broken)))
	// The last number might have gone on, so it is not a match yet.
	if got, want := drain(t, s, text), []SetMatch{{0, 0, 2}, {0, 3, 6}}; !slices.Equal(got, want) || !errors.Is(s.Err(), broken) {
		t.Errorf("got %v and %v, want %v and %v", got, s.Err(), want, broken)
	}
	s = MustCompile(`a`).Stream(&cutter{"a", gen.New(1), 0})
	if s.Next() || !errors.Is(s.Err(), io.ErrNoProgress) {
		t.Errorf("a reader that never gives anything: got %v, want %v", s.Err(), io.ErrNoProgress)
	}
}

func TestStreamLimit(t *testing.T) {
	long := strings.Repeat("x", 100_000)
	for _, c := range []struct {
		pattern, text string
		matches       int
		overflows     bool
	}{
		{`"[^"]*"`, `"a" "` + long + `"`, 1, true},
		{`"[^"]*"`, `"a" ` + long + `"b"`, 2, false},
		{`(?s)/\*.*?\*/`, `/*a*/` + long + `/*b*/`, 2, false}, // a lazy match ends its threads
		{`x{50}y`, long + "y", 1, false},                      // always pending, never for long
	} {
		s := MustCompile(c.pattern).Stream(&cutter{c.text, gen.New(1), 500})
		s.SetMaxPending(1000)
		if got := len(drain(t, s, c.text)); got != c.matches || errors.Is(s.Err(), ErrPendingTooLong) != c.overflows {
			t.Errorf("%q: got %d matches and %v, want %d and overflow %v", c.pattern, got, s.Err(), c.matches, c.overflows)
		}
	}
}

func TestSetStreamHoldsOnlyWhatItMust(t *testing.T) {
	const text = "a text in which no word is pending for long: needle"
	s := mustCompileSet(t, []string{`needle`, `a very much longer one`}, Options{eager: true}).Stream(iotest.OneByteReader(strings.NewReader(text)))
	s.SetMaxPending(5)
	if got := drain(t, s, text); len(got) != 1 || s.Err() != nil {
		t.Errorf("got %v and %v, want one match", got, s.Err())
	}
}

func TestStreamReportsBeforeReadingOn(t *testing.T) {
	tooFar := errors.New("read too far")
	s := MustCompile(`error: \w+`).Stream(io.MultiReader(strings.NewReader("error: disk\n"), iotest.ErrReader(tooFar)))
	if !s.Next() || s.Err() != nil {
		t.Errorf("a decided match was not reported: %v", s.Err())
	}
}

// A meter counts the bytes that have been read through it.
type meter struct {
	io.Reader
	read int64
}

func (m *meter) Read(p []byte) (int, error) {
	n, err := m.Reader.Read(p)
	m.read += int64(n)
	return n, err
}

func TestStreamReportsAtTheDecidingRead(t *testing.T) {
	long := strings.Repeat("x", 8000)
	for _, c := range []struct {
		pattern, text string
		decidedAt     []int64 // for each match, how much of the text decides it
	}{
		{`"[^"]*"`, `"` + long + `" and "" more`, []int64{8002, 8009}},
		{`.*\n`, "ask\nagain\n", []int64{4, 10}},
		{`\d+`, "12 345я6", []int64{3, 8, 9}},
		{`cat\b`, "cats cat. ", []int64{9}},
		{`(?s)/\*.*?\*/`, "/*" + long + "*/ /**/ ", []int64{8004, 8009}},
		{`a|ab`, "abab", []int64{1, 3}},
		{`ab|a`, "aab.", []int64{2, 3}},
		{`x[^;]*y|x`, "xxx;x..", []int64{4, 4, 4, 7}},
	} {
		for _, piece := range []int64{1, 3, 99, 100, 5000} {
			var pieces []io.Reader
			for text := range slices.Chunk([]byte(c.text), int(piece)) {
				pieces = append(pieces, strings.NewReader(string(text)))
			}
			source := &meter{Reader: io.MultiReader(pieces...)}
			s := MustCompile(c.pattern).Stream(source)
			if piece%3 == 0 { // as a large set runs
				s = mustCompileSet(t, []string{`absent`, c.pattern}, Options{eager: true}).Stream(source)
			}
			for i, at := range c.decidedAt {
				if !s.Next() || source.read < at || source.read >= at+piece {
					t.Errorf("%q in pieces of %d: match %d came after %d bytes, and %d decide it", c.pattern, piece, i, source.read, at)
				}
			}
		}
	}
}

// Were any byte read once for each match or each read, this would take hours.
func TestStreamOfOvershootingSearchesByTheByte(t *testing.T) {
	text := strings.Repeat("A", 300_000)
	s := MustCompile(`.*[^A-Z]|[A-Z]`).Stream(iotest.OneByteReader(strings.NewReader(text)))
	if got := len(drain(t, s, text)); got != len(text) || s.Err() != nil {
		t.Errorf("got %d matches and %v, want %d", got, s.Err(), len(text))
	}
}
