package grep

// These tests cover what comes from ripgrep, where that program cannot be the judge.

import (
	"strings"
	"testing"
)

func TestRipgrepsFeaturesAsGlush(t *testing.T) {
	inTree(t, map[string]string{
		"a.go": "  Foo foo\nbar\n", "b.py": "foo\r\nbar\r\n", "d/c.go": "foo\n", "d/skip.go": "foo\n", "d/.ignore": "skip*\n", ".h": "foo\n", "rules": "*.py\n",
	})
	call{}.expect(t, []example{
		{"-l foo .", "./a.go\n./b.py\n./d/c.go\n./d/skip.go\n", 0, ""},
		{"-l --ignore-dot -tgo foo .", "./a.go\n./d/c.go\n", 0, ""},
		{"--files --ignore-file rules -g !d", "a.go\nrules\n", 0, ""},
		{"--files --ignore-file missing", "", 2, "missing: No such file"},
		{"-rl -g .* foo", ".h\n", 0, ""},
		{"-uul --max-depth 1 --sortr path foo .", "./b.py\n./a.go\n./.h\n", 0, ""},
		{"--heading -n foo b.py d/c.go", "b.py\n1:foo\r\n\nd/c.go\n1:foo\n", 0, ""},
		{"--heading -A1 foo a.go d/c.go", "a.go\n  Foo foo\nbar\n\nd/c.go\nfoo\n", 0, ""},
		{"-S --vimgrep foo a.go", "a.go:1:3:  Foo foo\na.go:1:7:  Foo foo\n", 0, ""},
		{"-S --column --trim Foo a.go b.py", "a.go:1:3:Foo foo\n", 0, ""},
		{`-Sc \Wfoo|\p{Lu}x|BAR a.go`, "1\n", 0, ""},
		{"-i --count-matches foo a.go rules", "a.go:2\n", 0, ""},
		{"--passthru -n bar a.go", "1-  Foo foo\n2:bar\n", 0, ""},
		{"-M4 foo a.go", "[Omitted long matching line]\n", 0, ""},
		{`--multiline -c foo\nbar$ a.go b.py`, "a.go:1\nb.py:1\n", 0, ""},
		{"--multiline -Ec ^foo.*bar b.py", "0\n", 1, ""},
		{"--multiline --multiline-dotall -Ec ^foo.*bar b.py", "1\n", 0, ""},
		{"--multiline -o r$ b.py", "r\n", 0, ""},
		{"--multiline foo --and bar a.go", "", 2, "cannot go with --multiline"},
		{"--json=ripgrep -c foo a.go", "", 2, "no messages for counts"},
		{"-rl --ignore-dot foo d", "d/c.go\n", 0, ""},
		{"--passthru -o bar a.go", "  Foo foo\nbar\n", 0, ""},
		{"-T --column foo a.go", "", 2, "--initial-tab cannot go with"},
		{`--multiline -E foo\nbar a.go`, "", 1, `\n is not a newline in this syntax`},
		{"-tnope foo .", "", 2, `unknown file type "nope"`},
		{"--type-add x foo .", "", 2, "NAME:GLOB"},
		{"-g {a foo .", "", 2, "a { is not closed"},
		{"--max-filesize 1T foo .", "", 2, "K, M or G"},
		{"--colors match:fg:pink foo .", "", 2, "a colour is"},
	})
	got := call{args: words("--json=ripgrep bar a.go")}.run(t)
	if want := `"lines":{"text":"bar\n"},"line_number":2,"absolute_offset":10,`; !strings.Contains(got.stdout, want) || strings.Count(got.stdout, "\n") != 4 {
		t.Error(got)
	}
	if got := (call{args: words("--type-add=n:include:go --type-add=n:*.n --type-list")}).run(t); !strings.Contains(got.stdout, "\nn: *.go, *.n\n") {
		t.Error(got)
	}
}

func TestAsGrepFilesAreListedAndRecordsChecked(t *testing.T) {
	inTree(t, map[string]string{"d/latin": "caf\xe9 x\x00"})
	call{name: "grep", env: []string{"LC_ALL=C.UTF-8"}}.expect(t, []example{
		{"--files d", "d/latin\n", 0, ""},
		{"-z x d/latin", "", 0, "binary file matches"},
		{"-zI x d/latin", "", 0, ""},
		{"-za x d/latin", "caf\xe9 x\x00", 0, ""},
	})
}

func TestAsRg(t *testing.T) {
	inTree(t, map[string]string{"a": "one two\n", "d/b": "two\n", "d/.rgignore": "{a\n"})
	call{name: "/bin/rg"}.expect(t, []example{
		{`-I -d1 -r2 \<two\>`, "one 2\n", 0, ""},
		{"-c one", "a:1\n", 0, "d/.rgignore: line 1: invalid glob"},
		{"--no-ignore-messages -0l two", "a\x00d/b\x00", 0, ""},
		{"-voc three a", "1\n", 0, ""},
		{"-g *.none two", "", 2, "no files were searched"},
		{"--line-n two a", "", 2, "unknown option --line-n"},
		{`one\ntwo a`, "", 2, "--multiline"},
		{`(?<=one.)two a`, "", 2, "-P"},
		{`-oP (o).*\1 a`, "one two\n", 0, ""},
		{`-o --engine=auto (o).*\1 a`, "one two\n", 0, ""},
		{"--debug two a", "", 2, "--debug is not supported"},
	})
	call{name: "rg", stdin: "a"}.expect(t, []example{{"-H two", "<stdin>:one two\n", 0, ""}})
	if got := (call{name: "rg", args: words("--version")}).run(t); !strings.HasPrefix(got.stdout, "glush ") {
		t.Error(got)
	}
}

func TestConfigurationFile(t *testing.T) {
	const text = "# mine\n\n  --smart-case \n-F\n--glob\n!*.log\n"
	inTree(t, map[string]string{
		"d/a": "A.\nAb\n", "d/b.log": "a.\n", "plain": text, "windows": inUTF16("\ufeff"+strings.ReplaceAll(text, "\n", "\r\n"), false), "spaced": "--max-columns 9\n",
	})
	for name, variable := range map[string]string{"glush": "GLUSH_CONFIG_PATH=", "rg": "RIPGREP_CONFIG_PATH="} {
		for _, file := range []string{"plain", "windows"} {
			call{name: name, env: []string{variable + file}}.expect(t, []example{
				{"a. d", "d/a:A.\n", 0, ""},
				{"--case-sensitive a. d", "", 1, ""},
				{"--no-config a. d", "d/b.log:a.\n", 0, ""},
			})
		}
		call{name: name, env: []string{variable + "spaced"}}.expect(t, []example{{"a d", "", 2, "spaced: unknown option --max-columns 9: join"}})
		call{name: name, env: []string{variable + "missing"}}.expect(t, []example{{"Ab d/a", "Ab\n", 0, "missing: No such file"}})
	}
	call{env: []string{"GLUSH_CONFIG_PATH=plain"}}.expect(t, []example{{"-Ec a. d/a", "2\n", 0, ""}})
	call{env: []string{"RIPGREP_CONFIG_PATH=plain"}}.expect(t, []example{{"a. d/a", "", 1, ""}})
	call{name: "grep", env: []string{"GLUSH_CONFIG_PATH=plain"}}.expect(t, []example{{"a. d/a", "", 1, ""}})
}
