// Package gen makes patterns and texts for differential tests. The same seed
// gives the same cases.
//
// Random text seldom matches a random pattern, so a text is grown from its
// pattern: words of the language, whole or damaged, set in filler. [Kinds]
// aims the patterns at the places where regular expression engines have gone
// wrong.
package gen

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A Gen is a seeded source of cases. It is not safe for concurrent use.
type Gen struct{ *rand.Rand }

// New returns the source for a seed.
func New(seed uint64) Gen { return Gen{rand.New(rand.NewPCG(seed, 0x9e3779b97f4a7c15))} }

// Pick returns one of the choices.
func (g Gen) Pick(choices ...string) string { return choices[g.IntN(len(choices))] }

// Word returns lo to hi runes of the alphabet.
func (g Gen) Word(alphabet string, lo, hi int) string {
	letters := []rune(alphabet)
	word := make([]rune, lo+g.IntN(hi-lo+1))
	for i := range word {
		word[i] = letters[g.IntN(len(letters))]
	}
	return string(word)
}

// A Grammar is what random patterns are made of.
type Grammar struct {
	Atoms   []string // characters, classes and assertions
	Repeats []string // postfix operators
	Groups  []string // openings of groups
}

var (
	greedy  = strings.Fields(`* * + + ? ? {2} {0,2} {1,3} {2,} {0}`)
	repeats = append(strings.Fields(`*? +? ?? {1,2}? {1,}?`), greedy...)

	// Go has all of Go's syntax.
	Go = Grammar{
		Atoms: strings.Fields(`a a a b b c ab abc ba A x 1 _ - \n \x20 é я 世 😀 k s . . [ab] [^a] [a-c] [^\n] [é-я]
			\w \W \d \s \S \pL \p{Greek} [[:upper:]] \x{fffd} [^\x00-\x{10ffff}] ^ $ \A \z \b \B (?m:^) (?m:$) (?s:.) (?:) () \Q.*\E`),
		Repeats: repeats,
		Groups:  strings.Fields(`( ( ( (?: (?: (?i: (?m: (?s: (?U: (?P<n> (?<m>`),
	}

	// Tiny has so few letters that matches are ambiguous and often empty.
	Tiny = Grammar{
		Atoms:   strings.Fields(`a a a b b . [ab] () (?:) ^ $ \b`),
		Repeats: repeats,
		Groups:  strings.Fields(`( ( (?:`),
	}

	// POSIX has the syntax of egrep.
	POSIX = Grammar{
		Atoms:   strings.Fields(`a a a b b c ab abc A é \n . [ab] [^a] [[:alpha:]] ^ $ ()`),
		Repeats: greedy,
		Groups:  []string{"("},
	}

	// Perl has lookaround, in which groups do not capture, and few letters.
	Perl = Grammar{
		Atoms: strings.Fields(`a a a b b ab c é \n \x20 . . [ab] [^a] \w \W \s ^ $ \b \B (?m:^) (?m:$) (?s:.) (?:)
			(?=a) (?!a) (?<=a) (?<!b) (?!\S) (?<!\w) (?=.*c) (?<=c.*) (?!a*b) (?<!ba*) \Z (?>a+) (?:[ab]*+)`),
		Repeats: repeats,
		Groups:  strings.Fields(`(?= (?! (?<= (?<! (?: (?: (?i:`),
	}

	// Latin1 has only runes that fit in a byte.
	Latin1 = Grammar{
		Atoms:   strings.Fields(`a b ab é É \xff \x80 \xc3 \xa9 \xc3\xa9 µ k \n . [^a] [\x80-\xff] [\xc0-\xdf] \w \W \pL \b \B ^ $ (?s:.)`),
		Repeats: repeats,
		Groups:  strings.Fields(`( (?: (?i: (?m:`),
	}

	// Words has the Perl classes, and of literals only those that [Widen] maps.
	Words = Grammar{
		Atoms:   strings.Fields(`o q oq 7 = # x _ \n . \w \w \W \d \D \s \S \b \b \B [\w=] [^\d#] [^\W7] ^ $`),
		Repeats: repeats,
		Groups:  strings.Fields(`( (?: (?m:`),
	}
)

// WordsAlphabet is the text that patterns of [Words] are meant for.
const WordsAlphabet = "ooqq7 =#x_\t\n"

// Widen replaces some ASCII characters by runes of other scripts that are, by
// Unicode, in the same Perl classes. So a search with Unicode classes in
// widened text must agree with one with ASCII classes in the original.
var Widen = strings.NewReplacer("o", "я", "q", "世", "7", "٣", " ", "\u2003", "=", "—", "#", "😀").Replace

// Pattern returns a valid pattern nested at most depth deep, which should be
// no more than 6 if counted repeats are to stay within Go's limit.
func (g Gen) Pattern(from Grammar, depth int) string {
	if depth <= 0 {
		return g.Pick(from.Atoms...)
	}
	sub := func() string { return g.Pattern(from, depth-1-g.IntN(2)) }
	group := func(s string) string { return g.Pick(from.Groups...) + s + ")" }
	switch g.IntN(10) {
	case 0, 1:
		return sub() + sub()
	case 2:
		return sub() + sub() + sub()
	case 3:
		return sub() + "|" + sub()
	case 4:
		return group(sub() + "|" + g.Pick(sub(), sub(), ""))
	case 5:
		return group(sub())
	case 6, 7:
		return group(sub()) + g.Pick(from.Repeats...)
	default:
		return g.Pick(from.Atoms...) + g.Pick(from.Repeats...) + sub()
	}
}

// A Kind is a family of patterns, aimed at one kind of fault.
type Kind struct {
	Name    string
	Pattern func(Gen) string
}

// Kinds lists the families. All are in Go's syntax.
var Kinds = []Kind{
	{"general", func(g Gen) string { return g.Pattern(Go, 4) }},
	{"ambiguous", func(g Gen) string { return g.Pattern(Tiny, 4) }},
	{"anchored", Gen.anchored},
	{"inner literal", Gen.innerLiteral},
	{"case folding", Gen.folded},
	{"assertion by a literal", Gen.asserted},
	{"empty matches", Gen.empties},
	{"many states", Gen.manyStates},
	{"class runs", Gen.classRuns},
	{"dictionary", Gen.dictionary},
	{"many positions", Gen.manyPositions},
	{"invalid UTF-8", Gen.invalid},
	{"overshoot", Gen.overshoot},
}

// anchored patterns are mostly deterministic, and have a start that depends on context.
func (g Gen) anchored() string {
	return g.Pick(`^`, `^`, `\A`, `(?m)^`, `^a`, `^ab`, `^(?i:a)`, ``) + "(?:" + g.Pattern(Go, 2) + ")" +
		g.Pick(`$`, `$`, `\z`, `(?m:$)`, `\b`, ``)
}

// innerLiteral patterns have a literal that also fits the part before it, so
// its first hit need not belong to the leftmost match.
func (g Gen) innerLiteral() string {
	literal := g.Word("qzj@", 1, 5)
	around := func() string {
		return g.Pick(``, `\w+`, `[a-z@]*`, `.*`, `.*?`, `.+`, `(\S+)`, `[^q]+`, `\w{2,4}`, `(?s:.{3})`, `(?:q|qz|a)+`,
			`(?:a`+literal+`b)?`, `(?:x.*`+literal+`y|\d)`, `(?:`+literal+`)*a`, `\b[a-z]+\s`, g.Pattern(Go, 1))
	}
	return around() + g.Pick(literal, literal, "("+literal+")", "(?:"+literal+"|"+g.Word("qzj@", 1, 4)+")") + g.Pick("", around())
}

// folded patterns have letters whose cases differ in length or lead byte, or are three.
func (g Gen) folded() string {
	word := func() string { return g.Word("kKKsSſσςΣωΩΩåÅÅßẞµμǅıİiȺⱥяЯрРat1", 1, 5) }
	return g.Pick(`(?i)`, `(?i)`, `(?i)\b`, `(?i)\w*`, `(?i)[^k]`, `x?(?i)`) + word() +
		g.Pick(``, ``, `+`, `[k-s]`, `\d`, `|`+word(), `(?-i:`+word()+`)`)
}

// asserted patterns look just outside the literal that a prefilter would find.
func (g Gen) asserted() string {
	look := func() string {
		return g.Pick(``, `\b`, `\b`, `\B`, `^`, `$`, `(?m:^)`, `(?m:$)`, `(?:^|\s)`, `(?:\b|x)`, `\b\w*`, `(?m:^.*)`, `(?m:.*$)`)
	}
	return look() + g.Word("qz-é", 1, 4) + look() + g.Pick("", "", g.Word("qz-\n", 1, 3)+look())
}

// empties match the empty text, between and beside runes of several bytes.
func (g Gen) empties() string {
	one := func() string {
		return g.Pick(``, `é*`, `世?`, `😀*?`, `\b`, `\B`, `(a*)`, `\w*`, `[^a]*`, `(?m:$)`, `(?m:^)`, `(|é)`, `(é|)+`, `\pL??`, `$`)
	}
	return one() + g.Pick("", "|") + one()
}

// manyStates patterns have DFAs that overflow a cache.
func (g Gen) manyStates() string {
	return fmt.Sprintf(g.Pick(`[ab]*a[ab]{%d}c`, `a[ab]{%d}b`, `(a|b)*a([ab]{%d})\b`, `\b[ab]{%d}a[ab]*`, `(?m)a.{%d}$`, `é[éa]{%d}a`), 3+g.IntN(12))
}

// classRuns are what vector kernels look for, at lengths around a block's.
func (g Gen) classRuns() string {
	run := func() string {
		return g.Pick(`[0-9a-f]`, `\d`, `[A-Z]`, `\w`, `[а-я]`, `[^\x00-z]`) +
			g.Pick(`{2}`, `{3}`, `{4,6}`, `{8}`, `{15}`, `{16,}`, `{17}`, `{31}`, `{32}`, `{33}`, `+`)
	}
	return g.Pick(run(), run()+"-"+run(), `\b(`+run()+`)\b`, `"[^"]*"`, `"([^"\\]|\\.)*"`, `<.*>`, `(?s)#.*?;`, run()+`[^\n]*`)
}

// dictionary patterns are unions of words, some prefixes of others.
func (g Gen) dictionary() string {
	alphabet := g.Pick("abc", "qzjxkvw", "abcdefghijklmnopqrstuvwxyz", "абвгд", "世界你好a")
	words := make([]string, 2+g.IntN(1<<g.IntN(8)))
	shortest := 1 + g.IntN(4)
	for i := range words {
		words[i] = g.Word(alphabet, shortest, 8)
		if i > 0 && g.IntN(5) == 0 {
			words[i] = words[g.IntN(i)] + g.Word(alphabet, 0, 2)
		}
	}
	return fmt.Sprintf(g.Pick(`%s`, `%s`, `(?i)%s`, `\b(%s)\b`, `(%s)+`, `^(?:%s)$`, `\w(?:%s)\d`), strings.Join(words, "|"))
}

// manyPositions patterns fill one machine word, or several.
func (g Gen) manyPositions() string {
	n := g.Pick("20", "31", "32", "62", "63", "64", "65", "127", "130", "260")
	return g.Pick(``, `x`, `\b`, `(a*)`) + g.Pick(`[ab]`, `\pL`, `(a?)`, `(?:a|bc)`, `(?:a+b)`, `(.)`) +
		g.Pick(`{`, `{`, `{1,`) + n + `}` + g.Pick(``, `c`, `$`, `(b+)`)
}

// invalid patterns match U+FFFD, which a stray byte reads as.
func (g Gen) invalid() string {
	one := func() string {
		return g.Pick(`\x{fffd}`, `\x{fffd}+`, `.`, `.{2}`, `[^a]`, `\PL`, `[\x{f000}-\x{ffff}]`, `é`, `世`, `😀`, `\xe4`, `q`, `\B`, `(\W*)`, `\x{d800}`)
	}
	return one() + one() + g.Pick(``, `$`, one())
}

// overshoot patterns read far beyond the match that they settle for.
func (g Gen) overshoot() string {
	return g.Pick(`.*[^A-Z]|[A-Z]`, `x.*y|x`, `(x)(.*y)?`, `a+b|a`, `(\w+@)?\w`, `[a-c]+z|(b)|`, `é.*\bz|é\B`, `.*q\d|q`, `\w+qz\d`)
}
