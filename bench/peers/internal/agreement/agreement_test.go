package agreement

import (
	"encoding/json"
	"errors"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/dlclark/regexp2/v2"

	"github.com/glush/glush/bench/internal/rules"
	"github.com/glush/glush/engine"
)

// A finder returns the first match from a byte offset on, with its groups, or nil.
type finder func(text string, at int) ([]int, error)

var peers = map[string]func(pattern string) (finder, error){
	"PCRE2": func(pattern string) (finder, error) {
		p, err := CompilePCRE2(pattern)
		return p.FindAt, err
	},
	"regexp2": compileRegexp2,
}

func compileRegexp2(pattern string) (finder, error) {
	if strings.Contains(pattern, `\K`) {
		return nil, errors.ErrUnsupported // it would be read as a K
	}
	// The option RE2 makes $ and the classes Go's, but also \Z the same as \z.
	pattern = strings.ReplaceAll(pattern, `\Z`, `(?=\n?\z)`)
	re, err := regexp2.Compile(pattern, regexp2.RE2, regexp2.OptionMaintainCaptureOrder())
	return func(text string, at int) (loc []int, err error) {
		runes := []rune(text)
		m, err := re.FindRunesMatchStartingAt(runes, utf8.RuneCountInString(text[:at]))
		if m == nil {
			return nil, err
		}
		for _, g := range m.Groups() {
			if len(g.Captures) == 0 {
				loc = append(loc, -1, -1)
			} else {
				loc = append(loc, len(string(runes[:g.RuneIndex])), len(string(runes[:g.RuneIndex+g.RuneLength])))
			}
		}
		return loc, nil
	}, err
}

// agree compares the searches from just after the start of each match, and returns how many found one.
func agree(t *testing.T, re *engine.Regexp, find finder, text string) (matches int) {
	t.Helper()
	for at := 0; at <= len(text); matches++ {
		want, err := find(text, at)
		if err != nil {
			t.Fatalf("%#q on %q: %v", re, text, err)
		}
		got := make([]int, 2+2*re.NumSubexp())
		if !re.FindStringAt(text, at, got) {
			got = nil
		}
		if !slices.Equal(got, want) {
			t.Errorf("%#q from offset %d of %.200q: got %v, want %v", re, at, text, got, want)
		}
		if got == nil || t.Failed() {
			break
		}
		_, size := utf8.DecodeRuneInString(text[got[0]:])
		at = got[0] + max(size, 1)
	}
	return matches
}

// A generator makes patterns in which no loop has a body that can be empty,
// since backtrackers and regexp leave such a loop by different rules.
type generator struct{ *rand.Rand }

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) atom() string {
	return g.pick(`a`, `a`, `b`, `c`, `é`, `.`, `[ab]`, `[^a]`, `\w`, `\s`, `\S`, `\n`)
}

func (g generator) pattern(depth int, group string) string {
	if depth <= 0 {
		return g.atom() + g.pick(``, ``, ``, ``, `*`, `+`, `?`, `*?`, `{2}`, `{1,3}`, `*+`, `++`)
	}
	sub := func(group string) string { return g.pattern(depth-1-g.IntN(2), group) }
	switch g.IntN(10) {
	case 0, 1, 2:
		return sub(group) + sub(group)
	case 3:
		return group + sub(group) + "|" + sub(group) + ")"
	case 4:
		return group + sub(group) + g.atom() + ")" + g.pick(`*`, `+`, `?`, `+?`, `{2}`)
	case 5, 6:
		return g.pick("(?=", "(?!") + sub("(?:") + ")"
	case 7:
		// PCRE2 takes only a lookbehind of fixed length. regexp2 reads one from right to
		// left, which gives a possessive repeat another meaning.
		anyLength := strings.NewReplacer("*+", "*", "++", "+").Replace(sub("(?:"))
		return g.pick("(?<=", "(?<!") + g.pick(g.atom(), g.atom()+g.atom()+"|"+g.atom(), g.atom()+"(?="+sub("(?:")+")", anyLength) + ")"
	default:
		return sub(group) + g.pick(`^`, `$`, `(?m:^)`, `(?m:$)`, `\Z`, ``, ``, ``)
	}
}

func TestGeneratedPatterns(t *testing.T) {
	const patterns = 3000
	for name, compile := range peers {
		t.Run(name, func(t *testing.T) {
			compared, matches := 0, 0
			for seed := uint64(0); seed < patterns && !t.Failed(); seed++ {
				g := generator{rand.New(rand.NewPCG(seed, 0))}
				pattern := g.pick(``, ``, ``, ``, `\G`, `(?!\G)`) + g.pattern(3, "(") + g.pick(``, ``, ``, `\K`) + g.pattern(2, "(")
				re, err := engine.CompileWith(pattern, engine.Options{Syntax: engine.PerlSyntax})
				if err != nil {
					t.Fatalf("%#q: %v", pattern, err)
				}
				find, err := compile(pattern)
				if err != nil {
					continue
				}
				compared++
				for size := range 8 {
					var text strings.Builder
					for range 3 * size {
						text.WriteString(g.pick("a", "a", "a", "b", "b", "c", "é", " ", "\n"))
					}
					matches += agree(t, re, find, text.String())
				}
			}
			t.Logf("%d of %d patterns compared, with %d matches", compared, patterns, matches)
			if compared < patterns/4 || matches < compared {
				t.Error("too few were compared to show anything")
			}
		})
	}
}

const shared = rules.Dir("../../../../../shared/rules")

// sample has something for most kinds of rule. It is ASCII, since regexp2's \b knows all scripts.
const sample = `#!/bin/sh
import os.path as p; from a.b import (c, d) # it's a comment
@decorator
def __init__(self, x=0x1F, y=1.5e-3j): return f"{x!r:>10} \n" + r'\d' + """doc""" if x is not None else len(y)
class A(B): pass
package main; func f(a []int) (err error) { return nil } // done
/* block */ #include <stdio.h>
static unsigned long n = 077UL; public final class T extends U { @Override void m() throws E {} }
const re = /a[/]+/gi, s = ` + "`t${x}`" + `; let v: Map<string, number> = await x?.y ?? 0b11n;
fn main<'a>(x: &'a mut u8) -> Self { println!("{}", b'\x41'); } #[derive(Debug)]
<!DOCTYPE html><a href="x" id='y'>&amp;</a><!-- c --><script>1</script><style>a{color:#fff;top:1px}</style>
if [ "$HOME" ]; then echo ${A:-b} $(ls) $((1+2)); fi; X=1
SELECT count(*) FROM t WHERE a <> 'b'; key: [true, null]   
- We'LL see   1234567 they've

`

func TestRealRules(t *testing.T) {
	if _, err := os.Stat(string(shared)); err != nil {
		t.Skip(err)
	}
	tokenizers, err := shared.Patterns("tokenizers.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	t.Run("tokenizers", func(t *testing.T) {
		agreeOnRules(t, tokenizers, sample+"Привет, МИР! 世界 ٣٤٥٦ e\u0301 😀\r\n  ")
	})
	t.Run("lexers", func(t *testing.T) { agreeOnRules(t, lexerRules(t), sample) })
}

func lexerRules(t *testing.T) (patterns []string) {
	lines, err := shared.Lines("lexers.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range lines {
		var rule struct{ Flags, Pattern string }
		if err := json.Unmarshal([]byte(line), &rule); err != nil {
			t.Fatal(err)
		}
		if rule.Pattern != "" {
			patterns = append(patterns, "(?"+rule.Flags+":"+rule.Pattern+")")
		}
	}
	return patterns
}

func agreeOnRules(t *testing.T, patterns []string, text string) {
	compiled, compared, matched := 0, map[string]int{}, map[string]int{}
	for _, pattern := range patterns {
		re, err := engine.CompileWith(pattern, engine.Options{Syntax: engine.PerlSyntax})
		if err != nil {
			t.Logf("%#.80q: %v", pattern, err)
			continue
		}
		compiled++
		for name, compile := range peers {
			find, err := compile(pattern)
			if err != nil {
				t.Logf("%#.80q: %v", pattern, err)
				continue
			}
			// The words and signs of a rule are text that it is likely to match.
			own := strings.NewReplacer(`\b`, " ", `\\`, `\`, `\`, "", "|", " ").Replace(pattern)
			compared[name]++
			matched[name] += min(1, agree(t, re, find, text)+agree(t, re, find, own[:min(len(own), 300)]))
		}
	}
	t.Logf("%d of %d rules compile; compared: %v; of those, with a match: %v", compiled, len(patterns), compared, matched)
	if 100*compiled < 98*len(patterns) {
		t.Error("under 98% compile")
	}
	for name := range peers {
		if 2*matched[name] < compiled {
			t.Errorf("too few were compared with %s to show anything", name)
		}
	}
}
