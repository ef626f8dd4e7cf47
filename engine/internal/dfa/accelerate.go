package dfa

// Inside [^"]* or .* nearly every byte leads from a state back to itself. Such
// a state gets a vector search for the bytes that leave it. States are looked
// at only once a pass has been seen to stay in them.

import (
	"unsafe"

	"github.com/glush/glush/engine/internal/prefilter/literal"
	"github.com/glush/glush/engine/internal/scan"
)

type accel struct {
	exits *literal.Finder // nil if nothing leaves the state
}

const (
	noAccel    entry = 1 // in the accel column; accels[k] is firstAccel+k
	firstAccel entry = 2

	maxAccels       = 16
	maxAccelClasses = 300      // examining a state costs a step for each class
	maxExitRate     = 1.0 / 20 // a search costs as much as 6 steps; leave a margin
)

// accelerate returns an offset up to which the DFA would stay in the row. It
// stops a rune short of the exit, and so leaves acceptance to the hot loop.
func (d *DFA) accelerate(c *cursor, text string, i int, row entry, earliest bool) int {
	known := c.load(row, d.accel)
	if known == noAccel {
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
	if f := c.accels[known-firstAccel].exits; f != nil {
		exit = f.Index(text, i)
	}
	if exit < 0 {
		exit = len(text)
	}
	return max(i, d.classes.Align(text, i, exit-1))
}

// examine fills in the accel column of a row that has the given entry to itself.
func (d *DFA) examine(c *cursor, row, stay entry) {
	d.mu.Lock()
	defer d.mu.Unlock()
	t := d.table.Load()
	if t.epoch != c.epoch {
		return
	}
	c.table = t
	if t.load(row, d.accel) != unknown {
		return
	}
	if t.accels == nil {
		t.accels = new([maxAccels]*accel)
	}
	slot := 0
	for slot < maxAccels && t.accels[slot] != nil {
		slot++
	}
	result := noAccel
	if slot < maxAccels && len(d.classes.Kinds) <= maxAccelClasses {
		if s := d.newAccel(d.exits(d.key(t, row), stay&(accepts|exact)), len(t.keys)); s != nil {
			t.accels[slot], result = s, firstAccel+entry(slot)
		}
	}
	t.store(row, d.accel, result)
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

func (d *DFA) newAccel(exits literal.ByteSet, capacity int) *accel {
	if exits.Len() == 0 {
		return &accel{}
	}
	literals := []literal.Literal{{exits}}
	if literal.Rate(literals) > maxExitRate {
		return nil
	}
	f := literal.New(literals)
	if !d.fits(capacity, d.keyBytes+f.Size()) {
		return nil
	}
	d.keyBytes += f.Size()
	return &accel{f}
}
