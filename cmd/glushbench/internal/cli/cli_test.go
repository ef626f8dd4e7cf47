package cli

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// glushbench starts itself as a runner, and here that is the test binary.
func TestMain(m *testing.M) {
	if len(os.Args) > 1 && os.Args[1] == "runner" {
		os.Exit(Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
	}
	os.Exit(m.Run())
}

// expect runs a command, whose arguments hold no spaces, in the current folder.
func expect(t *testing.T, command, stdin string, status int, parts ...string) string {
	t.Helper()
	var out strings.Builder
	if got := Main(strings.Fields(command), strings.NewReader(stdin), &out, &out); got != status {
		t.Errorf("%s: status %d, want %d:\n%s", command, got, status, &out)
	}
	for _, part := range parts {
		if !strings.Contains(out.String(), part) {
			t.Errorf("%s: no %q in:\n%s", command, part, &out)
		}
	}
	return out.String()
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

// inScratchFolder moves to an empty folder, if the test can start runners.
func inScratchFolder(t *testing.T) {
	t.Setenv("GORACE", "atexit_sleep_ms=0") // or each runner waits a second under -race
	if self, err := os.Executable(); err != nil || exec.Command(self, "runner", "--version").Run() != nil {
		t.Skip("the test cannot start itself, as under wasm or an emulator")
	}
	t.Chdir(t.TempDir())
}

const run = "run --dir cache --time 1ms --timeout 1m "

func TestRunAndCompare(t *testing.T) {
	inScratchFolder(t)
	const suite = "[[bench]]\nname = 'gone'\nmodel = 'grep'\nregex = 'a'\nhaystack = {path = 'absent'}\n" +
		"[[bench]]\nname = 'a'\nmodel = 'count'\nregex = 'a'\nhaystack = 'banana'\ncount = "
	write(t, "right/definitions/fruit.toml", suite+"3")
	write(t, "wrong/definitions/fruit.toml", suite+"4")
	write(t, "text", "banana")

	expect(t, run+"--suite right --save old", "", statusOK, "fruit/a", "glush-noalloc", "× (1)", "no haystack", "skipped coregex")
	write(t, "new", expect(t, run+"--suite wrong --engines glush --format gobench", "", statusOK, "answered 3, want 4"))
	expect(t, "compare old old", "", statusOK, "regressions: 0")
	expect(t, "compare old new", "", statusFinding, "REGRESSION")
	expect(t, run+"--engines glush --model grep --cpuprofile profile an+ text", "", statusOK, "own/grep: the right answer is 1", "1.00× (1)")
	if info, err := os.Stat("profile"); err != nil || info.Size() == 0 {
		t.Errorf("no profile: %v", err)
	}
}

func TestRebarsModes(t *testing.T) {
	inScratchFolder(t)
	const both, rust = "engines = ['go/regexp', 'rust/regex']", "engines = ['rust/regex']"
	var suite string
	want := map[string]bool{} // whether regexp takes part
	for name, c := range map[string]struct{ regex, haystack, count, rest string }{
		"no-patterns":   {"[]", "ab", "0", both},
		"bytes":         {"'.'", "é", "2", rust},
		"bytes-empty":   {"''", "é", "3", rust},
		"bytes-literal": {"'é'", "éé", "2", rust},
		"like-regexp":   {"'.'", "é", "[{engine = 'go/regexp', count = 1}, {engine = '.*', count = 2}]", both},
		"unicode":       {`'\d'`, "٣", "[{engine = 'go/regexp', count = 0}, {engine = '.*', count = 1}]", both + "\nunicode = true"},
	} {
		suite += fmt.Sprintf("[[bench]]\nname = '%s'\nmodel = 'count'\nregex = %s\nhaystack = '%s'\ncount = %s\n%s\n", name, c.regex, c.haystack, c.count, c.rest)
		want[name] = c.rest == both
	}
	write(t, "suite/definitions/a.toml", suite+"[[bench]]\nname = 'bad'\nmodel = 'count'\n")
	out := expect(t, run+"--suite suite --format gobench", "", statusOK, `"workload":"a/bad","engine":"glush","status":"invalid"`)
	for name, regexpRuns := range want {
		for engine, timed := range map[string]bool{"glush": true, "glush-noalloc": true, "regexp": regexpRuns} {
			if line := regexp.MustCompile("BenchmarkRegex/a/" + name + "/engine=" + engine + `-\d`); line.MatchString(out) != timed {
				t.Errorf("%s on %s: want timed to be %v in:\n%s", engine, name, timed, out)
			}
		}
	}
}

func TestStudyWithRuleLists(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "rules/browsers.jsonl", `"(curl)/(\\d+)"`+"\n"+`"(Wget)"`)
	write(t, "rules/agents.txt", "Wget/1.21\ncurl/8.5\n")
	expect(t, "run --study agents --time 1ms --rules rules --save saved", "", statusOK, "browsers/all", "Heap ratio")
	expect(t, "compare saved saved", "", statusOK, "browsers/500", "regressions: 0")
	expect(t, "run --study agents", "", statusOK, "name their folder with --rules")
	expect(t, "run --study agents --rules absent", "", statusError, "absent")
	expect(t, "run --study agents --engines re2", "", statusError, "regexp alone")
}

func TestVersion(t *testing.T) {
	expect(t, "--version", "", statusOK, "glushbench "+version()+"\n")
}

func TestReportChecksItsSuiteFirst(t *testing.T) {
	t.Chdir("../../../..")
	expect(t, "report --measure layers,sets --suite absent", "", statusError, "sets: ", "noseyparker.txt")
}

func TestRunner(t *testing.T) {
	expect(t, "runner", "model:5:count\npattern:2:a+\nhaystack:6:banana\nmax-iters:1:1\n", statusOK, ",3\n")
	expect(t, "runner", "model:5:count\nhaystack:2:ab\nmax-iters:1:1\n", statusOK, ",0\n")
	expect(t, "runner", "model:5:count\npattern:1:.\nunicode:5:false\nhaystack:2:é\nmax-iters:1:1\n", statusOK, ",2\n")
	expect(t, "runner", "model:11:regex-redux\nhaystack:13:>a\ntHaNggBYa\n\nmax-iters:1:1\n", statusOK, ",2\n")
	expect(t, "runner", "model:5:count\npattern:1:(\n", statusFinding, "missing closing )")
	expect(t, "runner --engine nonesuch", "", statusFinding, "choose from glush")
}

func TestBadArguments(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "text", "banana")
	for command, want := range map[string]string{
		"fly":                              "unknown command",
		"run --format xml":                 "choose table or gobench",
		"run --dir . --time -1s":           "negative",
		"run --dir . --filter (":           "filter:",
		"run --dir . --filter zzz a text":  "matches no workload",
		"run --dir . --engines x a text":   `no engine is called "x"`,
		"run --dir . --model fly a text":   "unknown model",
		"run --dir . --study fly":          "choose from hostile",
		"run --dir . --suite absent":       "suite absent",
		"run --dir . --suite . a text":     "not both",
		"run --dir . text":                 "both a pattern and a file",
		"run --dir . ( text":               "missing closing )",
		"run --dir . a absent":             "absent",
		"run --dir . --save no/dir a text": "no/dir",
		"compare text text":                "glushbench-format",
		"compare --threshold -1 text text": "zero or more",
		"setup --dir .":                    "clone of glush",
		"report":                           "clone of glush",
		"report --measure fly":             "no part is called",
		"report --measure all":             "--suite",
	} {
		expect(t, command, "", statusError, want)
	}
}
