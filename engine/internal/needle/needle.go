// Package needle finds short sequences of byte classes in text.
package needle

import (
	"strconv"
	"strings"
)

// MaxLen is the length of the longest Needle.
const MaxLen = 32

// A Needle is a sequence of 1 to MaxLen sets. It occurs at offset i of a text
// if text[i+k] is in set k for every k.
type Needle []ByteSet

// String writes the sets in order, with a count after a class that repeats.
func (n Needle) String() string {
	var sb strings.Builder
	for i := 0; i < len(n); {
		run := 1
		for n[i].Len() != 1 && i+run < len(n) && n[i+run] == n[i] {
			run++
		}
		sb.WriteString(n[i].String())
		if run > 1 {
			sb.WriteString("{" + strconv.Itoa(run) + "}")
		}
		i += run
	}
	return sb.String()
}

// startsText reports whether n occurs at the start of text.
func (n Needle) startsText(text string) bool {
	if len(text) < len(n) {
		return false
	}
	for k := range n {
		if !n[k].has(text[k]) {
			return false
		}
	}
	return true
}
