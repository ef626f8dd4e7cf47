package wordlist

// One walk waits for each row to load before it can ask for the next. Lines are
// independent, so this file walks four runs of them in one loop.

import (
	"bytes"
	"iter"
	"unicode/utf8"
)

// laneSize is the least length of a run of lines, in bytes, but for the last.
const laneSize = 16 << 10

// A lane is a walk over the lines from pos to the end of text.
type lane struct {
	text  []byte
	pos   int // beyond the text when the walk is over
	at    uint32
	lines []int // the start and end of each that matches
}

// Lines yields the start and the end of each line that holds a match.
func (l *List) Lines(b []byte) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		var lanes [4]lane
		for from := 0; from <= len(b); {
			size := min(laneSize, (len(b)-from)/len(lanes))
			for i := range lanes {
				end := lineEnd(b, min(from+size, len(b)))
				lanes[i] = lane{text: b[:end], pos: from, lines: lanes[i].lines[:0]}
				from = end + 1
			}
			l.walk(&lanes)
			for i := range lanes {
				for lines := lanes[i].lines; len(lines) > 0; lines = lines[2:] {
					if !yield(lines[0], lines[1]) {
						return
					}
				}
			}
		}
	}
}

func lineEnd(b []byte, pos int) int {
	if i := bytes.IndexByte(b[pos:], '\n'); i >= 0 {
		return pos + i
	}
	return len(b)
}

// hit notes that a match ends at end, and moves on to the next line.
func (ln *lane) hit(end int) {
	start := bytes.LastIndexByte(ln.text[:end], '\n') + 1
	end = lineEnd(ln.text, end)
	ln.lines, ln.pos, ln.at = append(ln.lines, start, end), end+1, 0
}

// walk takes the lanes together until one is over, and then each alone.
func (l *List) walk(lanes *[4]lane) {
	for i := range lanes {
		lanes[i].at = special
	}
	for {
		steps := laneSize
		for i := range lanes {
			ln := &lanes[i]
			if ln.at&special != 0 || ln.pos < len(ln.text) && ln.text[ln.pos] >= utf8.RuneSelf {
				l.settle(ln)
			}
			steps = min(steps, len(ln.text)-ln.pos)
		}
		if steps <= 0 {
			break
		}
		l.together(lanes, steps)
	}
	for i := range lanes {
		for ln := &lanes[i]; ln.pos <= len(ln.text); {
			end := l.firstEnd(ln.text, ln.pos, ln.at)
			if end < 0 {
				break
			}
			ln.hit(end)
		}
	}
}

// settle takes a lane on until a row serves for its next step.
func (l *List) settle(ln *lane) {
	for ln.at &^= special; ln.pos < len(ln.text); {
		if l.nodes[ln.at].word != 0 {
			if w, _ := l.ending(ln.text, ln.pos, ln.at); w != 0 {
				ln.hit(ln.pos)
				continue
			}
		}
		if ln.at < l.dense && ln.text[ln.pos] < utf8.RuneSelf {
			return
		}
		r, n := l.next(ln.text[ln.pos:])
		ln.at, ln.pos = l.step(ln.at, r), ln.pos+n
	}
}

// together takes up to n steps in all lanes, for as long as none needs settling.
func (l *List) together(lanes *[4]lane, n int) {
	rows, width, columns := l.rows, l.width, &l.columns
	t0, t1 := lanes[0].text[lanes[0].pos:][:n], lanes[1].text[lanes[1].pos:][:n]
	t2, t3 := lanes[2].text[lanes[2].pos:][:n], lanes[3].text[lanes[3].pos:][:n]
	a0, a1, a2, a3 := lanes[0].at, lanes[1].at, lanes[2].at, lanes[3].at
	i := 0
	for ; i < n && (a0|a1|a2|a3)&special == 0 && t0[i]|t1[i]|t2[i]|t3[i] < utf8.RuneSelf; i++ {
		a0 = rows[a0*width+uint32(columns[t0[i]&0x7f])]
		a1 = rows[a1*width+uint32(columns[t1[i]&0x7f])]
		a2 = rows[a2*width+uint32(columns[t2[i]&0x7f])]
		a3 = rows[a3*width+uint32(columns[t3[i]&0x7f])]
	}
	for k, at := range [...]uint32{a0, a1, a2, a3} {
		lanes[k].at = at
		lanes[k].pos += i
	}
}
