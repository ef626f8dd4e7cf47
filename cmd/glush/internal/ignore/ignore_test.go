package ignore

import (
	"strings"
	"testing"

	"github.com/glush/glush/cmd/glush/internal/glob"
)

// The rules are held against git itself in package walk.

func FuzzRules(f *testing.F) {
	f.Add("*.o\n!/a/**/b/\n[a/b]\\ \n**", "a/c/b")
	f.Fuzz(func(t *testing.T, text, path string) {
		names := strings.Split(path, "/")
		name := names[len(names)-1]
		ignores := func(text string) bool {
			dir := locate(strings.Join(names[:len(names)-1], "/"))
			return parseRules(text, glob.Git, false, nil).judge(&dir, 0, name, true) == excluded
		}
		ignores(text)
		if !ignores(text+"\n*") || ignores(text+"\n!*") {
			t.Errorf("the last rule does not decide after %q", text)
		}
	})
}

func FuzzSettings(f *testing.F) {
	f.Add("[core] a = \"b \\\" c\" ; d\n[x \"y\"]\nz\\\n")
	f.Fuzz(func(t *testing.T, text string) {
		var key, value string
		for key, value = range settings(text + "\n\n[Core]\nKey = \" v\" # comment") {
		}
		if key != "core.key" || value != " v" {
			t.Errorf("after %q the last setting is %q = %q", text, key, value)
		}
	})
}
