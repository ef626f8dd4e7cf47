package literal

// Learning from the text. The model can pick probes that some text passes at
// nearly every offset. A search that meets a run of false candidates goes on with a
// second set of probes, chosen by the bytes of such a text. The next search begins
// with the model's again, so a text of another kind loses nothing.

import "sync/atomic"

// A learner holds the second set of probes, which all goroutines share.
type learner struct {
	probes atomic.Pointer[pass]
	misses atomic.Int32 // dense false candidates since those probes were chosen
}

// otherProbes is told that p has had so many false candidates in a short
// stretch, the last of them at the start of text. It returns the pass to go on with.
func (f *Finder) otherProbes(p *pass, text string, misses int) *pass {
	if len(f.more) > 0 || p.literals != len(f.tree.list) || p.literals > literalsPerPass {
		return p
	}
	if f.learner.misses.Add(int32(misses)) >= int32(p.literals)*missesPerLiteral {
		f.learner.misses.Store(0)
		m := levelCosts[p.filter.Level()]
		m.text = &evidence{counts: Count(text[:min(len(text), learnSample)])}
		copy(m.text.miss[:], text)
		literals := make([]Literal, p.literals)
		for id := range literals {
			literals[id] = f.tree.literal(id)
		}
		learned := new(pass)
		learned.setProbes(layOutProbes(literals, &m), &m)
		f.learner.probes.Store(learned)
	}
	if learned := f.learner.probes.Load(); learned != nil {
		return learned
	}
	return p
}

// evidence is what is known of a text that the probes do not suit.
type evidence struct {
	counts *Counts
	miss   [MaxLen]byte // a false candidate
}

// frequency estimates how often a set passes at an offset. Counts alone cannot
// tell in a periodic text, so a set that the false candidate fails counts as rare.
func (e *evidence) frequency(s *ByteSet, offset int) float32 {
	if s.has(e.miss[offset]) {
		return e.counts.frequency(s)
	}
	return e.counts.frequency(s) * missWeight
}
