package scan

import (
	"sync/atomic"
	"unicode/utf8"
	"unsafe"

	"github.com/glush/glush/compile"
)

// Multibyte is the entry in [Classes.Byte] of a byte that needs decoding.
const Multibyte = 0

// Classes reads text as the classes of a program's alphabet. An invalid byte
// is U+FFFD of width 1, in both directions.
type Classes struct {
	Byte  [256]int32     // the class of each byte that is a rune by itself
	Kinds []compile.Kind // by class
	Blind bool           // no assertion looks at runes, so all are of kind Other

	alphabet *compile.Alphabet
	pages    atomic.Pointer[Pages]
	decoded  atomic.Int32 // runes looked up before there were pages
}

// NewClasses returns the reader for a program. With rawBytes, each byte is the
// rune of the same value.
func NewClasses(prog *compile.Program, rawBytes bool) *Classes {
	a := prog.Alphabet()
	c := &Classes{alphabet: a, Kinds: make([]compile.Kind, a.Classes()), Blind: true}
	for class := range c.Kinds {
		c.Kinds[class] = a.Kind(int32(class))
		c.Blind = c.Blind && (class == compile.NoRune || c.Kinds[class] == compile.Other)
	}
	c.pages.Store(noPages)
	alike := true // the runes beyond ASCII are all in one class
	for r, class := range a.Spans() {
		if r <= utf8.RuneSelf {
			c.Byte[r] = class
		} else if class != c.Byte[utf8.RuneSelf] {
			alike = false
			break
		}
	}
	high := c.Byte[utf8.RuneSelf:]
	switch class := high[0]; {
	case rawBytes:
		for i := range high {
			high[i] = a.Class(rune(utf8.RuneSelf + i))
		}
	case alike && isForeign(prog, class):
		for i := range high {
			high[i] = class
		}
	default:
		high[0] = Multibyte
	}
	return c
}

// isForeign reports whether no match can hold a rune of the class or lie inside
// one. Such runes need no decoding: each of their bytes may as well be a rune.
func isForeign(prog *compile.Program, class int32) bool {
	for pos := range int32(prog.Positions()) {
		if prog.Reads(pos, class) {
			return false
		}
	}
	return prog.MinLen() > 0 && !prog.Relaxed()
}

// At returns the class and width of the rune at offset i, or NoRune and 0 at
// the end of the text.
func (c *Classes) At(text string, i int) (class int32, width int) {
	if i >= len(text) {
		return compile.NoRune, 0
	}
	class = c.Byte[text[i]]
	if class != Multibyte {
		return class, 1
	}
	r, width := utf8.DecodeRuneInString(text[i:])
	return c.ofRune(r), width
}

// Before returns the class and width of the rune that ends at offset i, or
// NoRune and 0 at the start of the text. A search that began at floor, even
// inside a rune, sees no rune that straddles floor.
func (c *Classes) Before(text string, floor, i int) (class int32, width int) {
	if i == 0 {
		return compile.NoRune, 0
	}
	class = c.Byte[text[i-1]]
	if class != Multibyte {
		return class, 1
	}
	if i == floor {
		floor = 0
	}
	r, width := utf8.DecodeLastRuneInString(text[floor:i])
	return c.ofRune(r), width
}

// KindBefore returns the kind of what comes before offset i.
func (c *Classes) KindBefore(text string, i int) compile.Kind {
	switch {
	case i == 0:
		return c.Kinds[compile.NoRune]
	case c.Blind:
		return compile.Other
	}
	if class := c.Byte[text[i-1]]; class != Multibyte {
		return c.Kinds[class]
	}
	class, _ := c.Before(text, 0, i)
	return c.Kinds[class]
}

// KindAt returns the kind of what comes at offset i.
func (c *Classes) KindAt(text string, i int) compile.Kind {
	class, _ := c.At(text, i)
	return c.Kinds[class]
}

// Align returns the start of the rune that holds offset i, for a search that
// began at floor.
func (c *Classes) Align(text string, floor, i int) int {
	if i >= len(text) || text[i]&0xc0 != 0x80 {
		return i
	}
	return c.align(text, floor, i)
}

func (c *Classes) align(text string, floor, i int) int {
	for lead := i - 1; lead >= max(floor, i-utf8.UTFMax+1); lead-- {
		if utf8.RuneStart(text[lead]) {
			if _, width := c.At(text, lead); lead+width > i {
				return lead
			}
			break
		}
	}
	return i
}

// pagesAfter is how many runes are classified by binary search (15 ns each)
// before pages are built (3 µs or more).
const pagesAfter = 200

func (c *Classes) ofRune(r rune) int32 {
	switch p := c.pages.Load(); {
	case p == noPages:
		decoded := c.decoded.Add(1)
		if decoded == pagesAfter {
			c.pages.Store(newPages(c.alphabet))
		}
	case r <= maxTwoBytes:
		return p.two[r]
	case r <= maxThreeBytes:
		return p.classes[p.three[r>>6]+r&63]
	}
	return c.alphabet.Class(r)
}

// Pages returns the tables for hot loops that decode runes themselves.
func (c *Classes) Pages() *Pages { return c.pages.Load() }

// IsWide reports whether the class has a rune beyond ASCII.
func (c *Classes) IsWide(class int32) bool {
	for r, other := range c.alphabet.Spans() {
		if r >= utf8.RuneSelf && other == class {
			return true
		}
	}
	return false
}

// View returns b as a string without copying it. That is safe for text to be
// searched, since a matcher keeps no part of it, and for a buffer that nobody
// writes to while the string is in use.
func View(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
