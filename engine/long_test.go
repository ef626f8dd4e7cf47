package engine

import (
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/glush/glush/engine/internal/gen"
)

// The backward passes keep one block and checkpoints, so a match or a hostile
// text of many blocks takes paths that short ones do not.
func TestMatchesOfManyBlocks(t *testing.T) {
	g := gen.New(1)
	text := g.Word("abя世😀\ufffd", 30_000, 30_000) + "a\xb8c" + g.Word("abя世", 10_000, 10_000)
	for _, c := range []struct{ pattern, text string }{
		{`^(.*?)(я世)(.*)(a.)(c)(.*)(b)`, text},
		{`(?:(a)|(ab)|(.))*(c)(?:(я|b)|.)*?$`, text},
		{`(x.*y|x)|(я)`, strings.Repeat("x", 60) + text},
	} {
		for _, longest := range []bool{false, true} {
			oracle := regexp.MustCompile(c.pattern)
			if longest {
				oracle.Longest()
			}
			want := oracle.FindAllStringSubmatchIndex(c.text, -1)
			if want == nil {
				t.Fatalf("%q does not match", c.pattern)
			}
			for _, o := range setWays {
				o.Longest = longest
				re, err := CompileWith(c.pattern, o)
				if err != nil {
					t.Fatal(err)
				}
				if got := re.FindAllStringSubmatchIndex(c.text, -1); !reflect.DeepEqual(got, want) {
					t.Errorf("%q with %+v: %d matches from %v, want %d from %v", c.pattern, o, len(got), got[:min(len(got), 1)], len(want), want[0])
				}
			}
		}
	}
}
