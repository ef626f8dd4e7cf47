package dfa

// Inside [^"]* or .* nearly every byte leads from a state back to itself. Such
// a state gets a vector search for the bytes that leave it. States are looked
// at only once a pass has been seen to linger in them.

import (
	"unsafe"

	"github.com/glush/glush/engine/internal/prefilter/literal"
	"github.com/glush/glush/engine/internal/scan"
)

type skip struct {
	exits *literal.Finder // nil if nothing leaves the state
}

const (
	noSkip    entry = 1 // in the skip column; skips[k] is firstSkip+k
	firstSkip entry = 2

	maxSkips       = 16
	maxSkipClasses = 300      // examining a state costs a step for each class
	maxExitRate    = 1.0 / 20 // a search costs as much as 6 steps; leave a margin
)

// skipAhead returns an offset up to which the DFA would stay in the row. It
// stops a rune short of the exit, and so leaves acceptance to the hot loop.
func (d *DFA) skipAhead(c *cursor, text string, i int, row entry, earliest bool) int {
	known := c.load(row, d.skip)
	if known == noSkip {
		return i
	}
	stay := c.load(row, d.classes.Byte[text[i]])
	if stay&rowMask != row || stay&accepts != 0 && earliest {
		return i
	}
	if known == unknown {
		d.examine(c, row, stay)
		return i
	}
	exit := -1
	if f := c.skips[known-firstSkip].exits; f != nil {
		exit = f.Index(text, i)
	}
	if exit < 0 {
		exit = len(text)
	}
	return max(i, d.classes.Align(text, i, exit-1))
}

// examine fills in the skip column of a row that has the given entry to itself.
func (d *DFA) examine(c *cursor, row, stay entry) {
	d.mu.Lock()
	defer d.mu.Unlock()
	t := d.table.Load()
	if t.epoch != c.epoch {
		return
	}
	if c.table = t; t.load(row, d.skip) != unknown {
		return
	}
	if t.skips == nil {
		t.skips = new([maxSkips]*skip)
	}
	slot := 0
	for slot < maxSkips && t.skips[slot] != nil {
		slot++
	}
	verdict := noSkip
	if slot < maxSkips && len(d.classes.Kinds) <= maxSkipClasses {
		if s := d.newSkip(d.exits(d.key(t, row), stay&(accepts|exact)), len(t.keys)); s != nil {
			t.skips[slot], verdict = s, firstSkip+entry(slot)
		}
	}
	t.store(row, d.skip, verdict)
}

// exits returns the bytes that may begin a rune which leaves the state, or
// stays with other flags.
func (d *DFA) exits(key string, flags entry) (exits literal.ByteSet) {
	for class := int32(1); int(class) < len(d.classes.Kinds); class++ {
		next, f := d.rule.step(d.scratch[:0], key, class)
		d.scratch = next
		// The view is only compared, before scratch is written again.
		if f&(accepts|exact) == flags && unsafe.String(&next[0], len(next)) == key {
			continue
		}
		wide := d.classes.IsWide(class)
		for b, c := range d.classes.Byte {
			if c == class || c == scan.Multibyte && wide {
				exits.Add(byte(b))
			}
		}
	}
	return exits
}

func (d *DFA) newSkip(exits literal.ByteSet, capacity int) *skip {
	if exits.Len() == 0 {
		return &skip{}
	}
	needles := []literal.Literal{{exits}}
	if literal.Rate(needles) > maxExitRate {
		return nil
	}
	f := literal.New(needles)
	if !d.fits(capacity, d.keyBytes+f.Size()) {
		return nil
	}
	d.keyBytes += f.Size()
	return &skip{f}
}
