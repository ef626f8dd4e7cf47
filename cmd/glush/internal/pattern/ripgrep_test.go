package pattern

import (
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"
)

// The syntax is held against ripgrep itself in package grep. Here, a pattern
// from the part that it shares with Go's must select what regexp does, on runes and on bytes.
func FuzzRipgrepSyntax(f *testing.F) {
	f.Add(`(?i)(é|[^a-k]{2,3})+?\x{4e2d}$`, "aÉ中")
	f.Add(`(?x) [\w&&[^a]--\pL] \b{end} (?-u:\xff) # c`, "1")
	f.Add(`^[~-\x{10000}]*\z`, "\u07ff\ud7ff\ue000")
	differs := regexp.MustCompile(`\\[^x]|\[.*(\[|&&|--|~~|\]\]|-\])|\[\^?[]-]|[*+?}][*+{]|\?\?|\{\d*\s|\{0\d|,0\d|,\d*\s|\)[*+?{]\?|\(\?[^:]*\)\W`)
	f.Fuzz(func(t *testing.T, text, line string) {
		for _, opt := range []Options{{Syntax: Ripgrep, ValidOnly: true, SmartCase: len(line)%2 == 0}, {Syntax: Ripgrep, Bytes: true, unicodeOnBytes: true}} {
			if len(text) > 60 {
				t.Skip("would be slow")
			}
			m, err := Compile(Query{Any: []Source{{Text: text, Single: true}}}, opt)
			re, otherErr := regexp.Compile(text)
			if err != nil || otherErr != nil || opt.SmartCase || differs.MatchString(text) || !utf8.ValidString(line) || strings.ContainsAny(text+line, "\n\ufdd0") {
				continue
			}
			if got, want := m.Selects([]byte(line)), re.MatchString(line); got != want {
				t.Errorf("%q on %q with %+v: got %v", text, line, opt, got)
			}
		}
	})
}
