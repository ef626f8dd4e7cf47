// Package literal finds short sequences of byte classes in text.
//
// A Finder makes one or a few passes over the text, each of which lists candidates
// for some of the literals: by vector probes for a few of any shape (probes.go),
// by hashed q-grams for many that are nearly plain text (grams.go), by their
// shapes for very many (shapes.go), or by Aho-Corasick (trie.go). Candidates are verified in a decision tree
// (tree.go). The passes are chosen (layout.go) from their costs (costs.go) and a
// model of how often bytes occur (frequency.go), which never affects an answer.
package literal

import (
	"strconv"
	"strings"
)

// MaxLen is the length of the longest Literal.
const MaxLen = 32

// A Literal is a sequence of 1 to MaxLen sets. It occurs at offset i of a text
// if text[i+k] is in set k for every k.
type Literal []ByteSet

// String writes the sets in order, with a count after a class that repeats.
func (n Literal) String() string {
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

// isRun reports whether all of the sets are the same.
func (n Literal) isRun() bool {
	for k := range n {
		if n[k] != n[0] {
			return false
		}
	}
	return true
}
