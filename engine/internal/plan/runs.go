package plan

// The matches of a repeat of one class, such as \w+ or [ \t]+, are the runs of that
// class. A vector kernel gives a bit for each byte, and the runs begin and end
// where the bits change.

import (
	"math/bits"

	"github.com/glush/glush/engine/internal/backtrack"
	"github.com/glush/glush/engine/internal/prefilter/simd"
)

// A classRun is a pattern that the strategy Runs serves.
type classRun struct {
	class    *simd.Class
	min, max int  // a max of 0 is no limit
	whole    bool // a match is a whole run, even if the search begins inside one
}

func newClassRun(p *backtrack.Program) *classRun {
	r, ok := p.AsRun()
	if !ok || r.Min > maxRunMin {
		return nil
	}
	return &classRun{class: simd.NewClass(&r.Bytes), min: r.Min, max: r.Max, whole: r.Whole}
}

// batchRuns writes the bounds of as many matches as fit, and returns how many.
func (c *Cursor) batchRuns(dst []int) (found int) {
	r, text := c.filter.run, c.Text
	if r.whole && c.At > 0 && r.class.Has(text[c.At-1]) {
		c.At = r.class.Span(text, c.At)
	}
	var masks [8]uint64
	n, start, inRun := 0, 0, uint64(0)
	// The last block reaches beyond the text, so that a run at its end ends too.
	for base := c.At; base <= len(text); base += 64 * len(masks) {
		r.class.Masks(text[base:], masks[:])
		for k, mask := range &masks {
			changes, at := mask^(mask<<1|inRun), base+64*k
			if inRun == 0 && mask != 0 {
				start, changes = at+bits.TrailingZeros64(changes), changes&(changes-1)
			}
			for inRun = mask >> 63; changes != 0; changes &= changes - 1 {
				for end := at + bits.TrailingZeros64(changes); end-start >= r.min; {
					stop := end
					if r.max > 0 {
						stop = min(end, start+r.max)
					}
					dst[n], dst[n+1], start = start, stop, stop
					n += 2
					if n+2 > len(dst) {
						c.At = stop
						return n / 2
					}
				}
				changes &= changes - 1
				start = at + bits.TrailingZeros64(changes)
			}
			// A long run that is cut into many matches is not read again for each batch.
			for inRun != 0 && r.max > 0 && at+64-start >= r.max && n+2 <= len(dst) {
				dst[n], dst[n+1], start = start, start+r.max, start+r.max
				n += 2
			}
			if n+2 > len(dst) {
				c.At = dst[n-1]
				return n / 2
			}
		}
	}
	c.At = len(text)
	return n / 2
}
