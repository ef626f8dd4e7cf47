package sample

import (
	"regexp"
	"strings"
	"testing"
)

func TestGeneratedPatternsMatchTheirLanguage(t *testing.T) {
	rng := Rand(1)
	for _, text := range [][]byte{Chinese(rng, 500), Binary(rng, 500), Text(rng, `a(\*[ 1`, 500)} {
		for range 300 {
			pattern := Pattern(rng, string(text))
			re, err := regexp.Compile(pattern)
			if err != nil {
				t.Fatal(err)
			}
			language, err := LanguageOf(pattern)
			if err != nil {
				t.Fatal(err)
			}
			if drawn := language.Draw(rng); !re.MatchString(drawn) && !strings.Contains(pattern, `\b`) {
				t.Errorf("%s does not match %q", pattern, drawn)
			}
		}
	}
}
