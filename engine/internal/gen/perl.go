package gen

import "strings"

// PerlPattern returns a pattern with lookarounds and groups, and now and then \K or \G.
func (g Gen) PerlPattern() string {
	outer := Grammar{
		Atoms:   strings.Fields(`a b . \w`),
		Repeats: repeats,
		Groups:  strings.Fields(`( ( (?:`),
	}
	for range 3 {
		outer.Atoms = append(outer.Atoms, "(?:"+g.Pattern(Perl, 2)+")", g.Pick("(?=", "(?!", "(?<=", "(?<!")+g.Pattern(Perl, 2)+")")
	}
	if g.IntN(3) == 0 {
		outer.Atoms = append(outer.Atoms, `(?:\K)`, `(?:a\K)`)
	}
	if g.IntN(3) == 0 {
		outer.Atoms = append(outer.Atoms, `(?:\G)`, g.Pick(`(?:\G)`, `(?!\G)`, `(?<!\G)`, `(?=\Ga|b)`))
	}
	// The branches at the end read far beyond the match that they settle for.
	return g.Pattern(outer, 3) + g.Pick("", "", "", "", `|.*c|.`, `|(?:(?!c).)+é|a|`)
}

// PerlText returns up to size runes for a pattern of [Gen.PerlPattern].
func (g Gen) PerlText(size int) string {
	text := g.Word(g.Pick("ab", "aaaaaaab", "aabbc é\n", "aaaabbbbA  c世\n", "        a b\n"), size/2, size)
	if g.IntN(4) == 0 {
		return g.damage(text)
	}
	return text
}
