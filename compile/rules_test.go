package compile

import (
	"encoding/json"
	"os"
	"strings"
	"testing"
)

// The rules of real highlighters and tokenizers parse, but for backreferences.
func TestPerlReadsRealRules(t *testing.T) {
	for _, name := range []string{"lexers.jsonl", "tokenizers.jsonl"} {
		text, err := os.ReadFile("../../shared/rules/" + name)
		if err != nil {
			t.Skip(err)
		}
		parsed, all := 0, 0
		for line := range strings.Lines(string(text)) {
			var rule struct{ Flags, Pattern string }
			if json.Unmarshal([]byte(line), &rule) != nil && json.Unmarshal([]byte(line), &rule.Pattern) != nil {
				t.Fatalf("%s has the line %q", name, line)
			}
			all++
			_, err := Parse("(?"+rule.Flags+")"+rule.Pattern, Perl|Unicode)
			if err == nil {
				parsed++
			} else if !strings.HasPrefix(err.Error(), "backreference") {
				t.Errorf("%#q: %v", rule.Pattern, err)
			}
		}
		t.Logf("%s: %d of %d parse", name, parsed, all)
	}
}
