package grep

// These tests hold the command against the installed GNU grep.

import (
	"flag"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var full = flag.Bool("full", false, "compare with GNU grep on many more cases, and on all of the toolchain's source")

const (
	utf8Locale = "LC_ALL=C.UTF-8"
	byteLocale = "LC_ALL=C"
)

func rounds(usual int) int {
	switch {
	case *full:
		return 20 * usual
	case testing.Short():
		return usual / 5
	}
	return usual
}

func needGNU(t *testing.T) {
	t.Helper()
	version, _ := exec.Command("grep", "--version").Output()
	if !regexp.MustCompile(`^grep \(GNU grep\) 3\.([89]|\d\d)`).Match(version) {
		t.Skip("GNU grep 3.8 or later is not installed")
	}
	if got := (call{args: []string{"-ic", "É"}, env: []string{utf8Locale}, stdin: "gnu_test.go"}).runOther(t, "grep"); got.stdout == "1\n" {
		t.Skip("there is no C.UTF-8 locale") // with one, this é counts too
	}
}

var binaryNotice = regexp.MustCompile(`[^ ]*: binary file matches`)

// agree compares the output, the status, the notices of binary files, and whether an error is explained.
func (c call) agree(t *testing.T, ours ...string) {
	t.Helper()
	want := c.runOther(t, "grep")
	c.args = append(ours, c.args...)
	got := c.run(t)
	if got.stdout != want.stdout || got.status != want.status ||
		!slices.Equal(binaryNotice.FindAllString(got.stderr, -1), binaryNotice.FindAllString(want.stderr, -1)) ||
		got.status == statusTrouble && (got.stderr == "") != (want.stderr == "") {
		t.Errorf("%v %s %q (blocks of %d)\n got %v\nwant %v", c.env, c.name, c.args, c.blockSize, got, want)
	}
}

var texts = map[string]string{
	"prose":   "The cat sat.\nconcatenate\n\ncat\nCat and CAT\n  dog-cat_dog cat-dog\n@cat @ cat@\n\n\nfoo bar\nfoobar\nbar\na.b a+b (a) {1} a|b\n*star ^hat $5\n-\nlast cat",
	"unicode": "café CAFÉ\nécat caté cat\nПривет, мир\nпривет\n日本語 cat 語\nnaïve_1 ١٢٣\n",
	"runs":    "a\nb\na\na\nb\nb\nb\na\nb\nb\nb\nb\nb\nb\na\nab\nabab\naab\nb\n",
	"empty":   "",
	"blank":   "\n",
	"records": "cat\x00dog\ncat\x00\x00a\nb\x00foo bar\n\x00last",
	"crlf":    "cat\r\n\r\ndog cat\r\ncat\n",
	"latin1":  "caf\xe9 cat\ncat\n\xe9\nfoo\n",
	"none":    "",
	"list":    "cat\nfoo\nfoo bar\nпривет\n",
	"gappy":   "dog\n\n",
}

var (
	patternsBySyntax = map[string][]string{
		"-F": {"cat", "''", "a.b", "@", "@cat", "é", "привет", "a", "foo\nfoobar\nbar", "a\nab\naba", "*", "-", "cat\n"},
		"-G": {"cat", "''", "^cat", "cat$", "^$", `\<cat\>`, `a\+b`, `a+b`, `\(ab\)\{2\}`, `a\|ab\|b`, "a*", "*star", `[[:upper:]]\w*`, `(a)`, `[^a-z]`, `caf.`, `\bc`, `^\^\|\$5`},
		"-E": {"cat|dog", "a|ab|aba", "^(cat)?$", "[[:alpha:]]+", `\w+`, `\W`, "b*", "a{,2}b", `[\.]`, "foo( bar)?", `\Bat`, "^.{3}$", `\s\S`, "[[:punct:]]", "()", "t.$", "[[:digit:]]+|@"},
	}
	flagGroups = [][]string{
		{"-i", "-y", "-i --no-ignore-case"}, {"-v"}, {"-w", "-x", "-w"},
		{"-c", "-l", "-L", "-q", "-cl", "-o", "-o", "-o"}, {"-m0", "-m1", "-m2", "-m 3"},
		{"-n", "-b", "-nb", "-nT", "-bT"}, {"-H", "-h", "-HZ", "-HT", "--label=in -H"},
		{"-A1", "-B2", "-C1", "-2", "-A0", "-A2 -C1", "-B3 -A1 --group-separator=##", "-1 --no-group-separator"},
		{"--color=always"}, {"-a", "-I", "-z", "--binary-files=binary"},
	}
	colorSettings = []string{"", "", "sl=1:cx=2", "ms=4:mc=5:fn=:ne", "rv:sl=7:cx=3:se=33", "mt=:sl=1:bn=34", "ln=1:bad=x:fn=2"}
)

func pick[T any](rng *rand.Rand, from []T) T { return from[rng.IntN(len(from))] }

func TestFlagsSyntaxesAndTextsAgainstGNU(t *testing.T) {
	needGNU(t)
	inTree(t, texts)
	rng := rand.New(rand.NewPCG(1, 6))
	for range rounds(800) {
		syntax := pick(rng, []string{"-F", "-G", "-E"})
		c := call{args: []string{syntax}, stdin: "runs", env: []string{pick(rng, []string{utf8Locale, byteLocale}), "GREP_COLORS=" + pick(rng, colorSettings)}}
		for _, group := range flagGroups {
			if rng.IntN(3) == 0 {
				c.args = append(c.args, words(pick(rng, group))...)
			}
		}
		if rng.IntN(8) == 0 {
			c.args = append(c.args, "-f", pick(rng, []string{"none", "list", "gappy", "blank"}))
		} else {
			c.args = append(c.args, "-e", strings.ReplaceAll(pick(rng, patternsBySyntax[syntax]), "''", ""))
		}
		files := []string{"prose", "prose", "unicode", "runs", "empty", "blank", "missing"}
		if rng.IntN(2) == 0 {
			c.name, files = "grep", append(files, "crlf")
			if c.env[0] == byteLocale {
				files = append(files, "latin1")
			}
		}
		if c.blockSize = pick(rng, []int{0, 0, 1, 5, 16}); c.blockSize == 0 || slices.Contains(c.args, "-z") {
			files = append(files, "records")
		}
		for range rng.IntN(4) {
			c.args = append(c.args, pick(rng, files))
		}
		// GNU grep drops -v with an empty -f file, which shows in the colours of rv,
		// and forgets -x in the context that -ov prints after the last of -m.
		has := func(prefix string) bool {
			return slices.ContainsFunc(c.args, func(a string) bool { return strings.HasPrefix(a, prefix) })
		}
		if quirk := has("-v") && (has("none") && strings.Contains(c.env[1], "rv") || has("-x") && has("-m")); !quirk {
			c.agree(t, pick(rng, []string{"-j1", "-j3"}))
		}
	}
}

func TestChosenCasesAgainstGNU(t *testing.T) {
	needGNU(t)
	filler := strings.Repeat("some filler text\n", 40_000)
	tree := map[string]string{
		"late": "cat 1\n" + filler + "\x00\ncat 2\n", "latecount": filler + "cat\x00cat\n", "early": "cat\n" + filler[:50_000] + "\x00",
		"d/a.go": "cat\n", "e/sub/b.txt": "cat\n", "f/.hidden": "cat\n", "globs": "*.go\nprose \n", "dash": "-v\n=a\n",
	}
	for name, text := range texts {
		tree[name] = text
	}
	inTree(t, tree)
	for _, line := range []string{
		"cat late", "-c cat late", "-I cat late", "-Ic cat late", "-Il cat late", "-a cat late", "-m1 cat late", "-c cat latecount", "cat early", "-IL cat early",
		"-f none prose", "-vf none prose", "-cf none prose", "-Lf none prose", "-vc '' prose", "-xf none prose", "-f none -e cat prose", "-f missing prose",
		"-w '' prose", "-wo @ prose", "-w @cat prose", "-w cat@ prose", "-w -e - prose", "-wo -e foo -e foo·b prose", "-x '' prose", "-wx cat prose", "-m-1 cat prose",
		"-m1 -A3 -n a runs", "-m2 -C1 -n a runs", "-m2 -v -A2 a runs", "-A1 cat records prose", "-12 -n aab runs", "-1n2 aab runs",
		"cat latin1", "-n caf latin1", "-c . latin1", "-x caf.·cat latin1", "-a cat latin1", "-I cat latin1", "-o cat latin1", "caf\xe9 -a latin1",
		"-r cat d", "-r cat d/", "-r cat d// e f", "-r cat d/a.go", "-rh cat e", "cat d prose", "-c cat d", "-s cat d", "-d skip cat d prose", "-d rec cat e",
		"-r --include=*.go cat d e", "-r --exclude=*.go cat d e", "-r --exclude=*.go --include=a* cat d e", "-r --include=*.txt --exclude=b* cat d e",
		"--exclude=a.go cat d/a.go prose", "--exclude=d/* cat d/a.go prose", "-r --exclude=sub/* cat e", "-r --exclude-from=globs cat d e prose",
		"-r --exclude-dir=sub cat d e", "-r --exclude-dir=sub/ cat e", "-r --exclude-dir=d cat d e", "-r --include=[!a].* cat d e",
		"cat prose -n", "-- -v dash", "-e -v dash", "-e=a dash", "--regexp =a dash", "--line-n --ignore cat prose", "--line cat prose", "--count=1 cat prose",
		"-EF cat prose", "-A x cat prose", "-A-1 cat prose", "-m x cat prose", "--binary-files=x cat prose", "-k cat", "-e", "",
		"-q cat missing prose", "-q cat prose missing", "-q zebra missing prose", "-s cat missing", "cat - prose", "-c cat - -", "-D skip cat /dev/null prose",
		"--max 1 cat prose", "--m=1 cat prose", "--a=1 cat prose", "--no-i cat prose", "--s cat prose",
		"--colour=never cat prose", "--color cat prose", "-C1000000000000000000000 aab runs",
	} {
		call{name: "grep", args: words(line), env: []string{utf8Locale}, stdin: "prose"}.agree(t)
	}
}

func TestPOSIXSyntaxAgainstGNU(t *testing.T) {
	needGNU(t)
	inTree(t, map[string]string{"t": "a\nab\naab\n*a\na*\n+a\n?\na{\na{1\na{1,\na{x}\n{1}\n^a\na^b\na$b\n(a)\na)\n|\n]\n\\\n-\n.\n:\nd\n\n \t\nA_1\n"})
	for _, p := range []string{
		"*a", "^*", "^*a", `\(*a\)`, `a\|*a`, "a**", "+a", `\+a`, `\?`, "a+?", "a{", "a{1", "a{1,", "a{x}", "a{}", "a{,}", "a{2,1}", "a{1}{2}", "a{32768}", "a{0}b",
		`a\{`, `a\{1`, `a\{x\}`, `a\{\}`, `a\{,1\}b`, `a\{2,1\}`, `\{1\}`, "a^b", "a$b", "^^a", "a$$", `\(^a\)`, `\(a$\)`, `b$\|^\*`, "(a", "a)", `\(a`, `a\)`, "(|a)b", "a|", `a\`,
		"[", "[a", "[]", "[]]", "[^]]", "[]-a]", `[\]`, `[a\]b`, "[a-]", "[-a]", "[b-a]", "[a-c-e]", "[--.]", "[[:alpha:]-]", "[[:alpha:]-z]", "[[:foo:]]", "[[:alpha:]", "[[:alpha",
		"[:space:]", "[::]", "[:a]", "[[.a.]]", "[[.-.]]", "[[.ab.]]", "[[=a=]]b", "[[.a.]-b]", "[[]", "[[:blank:][:upper:]]", `\d`, `\.`, "\\`a", `b\'`, `\<a`, `a\>`, `\_`,
	} {
		for _, syntax := range []string{"-G", "-E"} {
			call{args: []string{syntax, "-n", "-e", p, "t"}, env: []string{utf8Locale}}.agree(t)
		}
	}
}

// randomPOSIX returns a pattern, with ~ before each operator that a basic expression escapes.
func randomPOSIX(rng *rand.Rand, depth int) string {
	if depth == 0 {
		return pick(rng, []string{"a", "b", "a", "é", "B", " ", ".", "[ab]", "[^a]", `\w`, `\W`, "[[:upper:]]", "ab"})
	}
	x, y := randomPOSIX(rng, depth-1), randomPOSIX(rng, rng.IntN(depth))
	switch rng.IntN(5) {
	case 0:
		return "~(" + x + "~|" + y + "~)"
	case 1:
		return "~(" + x + "~)" + pick(rng, []string{"*", "~+", "~?", "~{2~}", "~{,2~}", "~{1,~}"})
	}
	return x + y
}

func TestRandomPatternsAgainstGNU(t *testing.T) {
	needGNU(t)
	rng := rand.New(rand.NewPCG(2, 6))
	var text strings.Builder
	for range 600 {
		text.WriteString(pick(rng, []string{"a", "a", "b", "b", "B", "é", "É", " ", "-", "\n"}))
	}
	inTree(t, map[string]string{"t": text.String()})
	for range rounds(250) {
		p := pick(rng, []string{"", "", "^", `\<`, `\b`}) + randomPOSIX(rng, 3) + pick(rng, []string{"", "", "$", `\>`})
		syntax, escape := "-E", ""
		if rng.IntN(2) == 0 {
			syntax, escape = "-G", `\`
		}
		flags := pick(rng, []string{"-n", "-ob", "-obi", "-nx", "-ni"})
		if strings.Contains(p, "(") {
			p = strings.TrimSuffix(p, `\>`) // GNU grep can lose one that follows a group
		}
		args := []string{syntax, flags, "-e", strings.ReplaceAll(p, "~", escape), "t"}
		call{args: args, env: []string{pick(rng, []string{utf8Locale, byteLocale})}}.agree(t)
	}
}

func TestLongWordListAgainstGNU(t *testing.T) {
	needGNU(t)
	rng := rand.New(rand.NewPCG(8, 6))
	var list, text strings.Builder
	for range 4000 {
		fmt.Fprintf(&list, "%x\n", rng.IntN(1<<16))
	}
	for range 20_000 {
		fmt.Fprintf(&text, pick(rng, []string{"%x", "%x", "%X"})+pick(rng, []string{" ", "\n", "\n", "", "é", "-"}), rng.IntN(1<<16))
	}
	inTree(t, map[string]string{"list": list.String(), "t": text.String()})
	for _, flags := range []string{"-n", "-ob", "-obi", "-nw", "-ow", "-nx", "-cv", "-zc", "-zxc"} {
		for _, locale := range []string{utf8Locale, byteLocale} {
			call{args: []string{flags, "-Ff", "list", "t"}, env: []string{locale}}.agree(t)
		}
	}
}

// Blocks have their usual size here, and a match lies at each offset around the first edges.
func TestBlockEdgesAgainstGNU(t *testing.T) {
	needGNU(t)
	inTree(t, nil)
	filler := strings.Repeat("0123456789abcde\n", 1<<14)
	for shift := range 10 {
		check(t, os.WriteFile("t", []byte(filler[shift:]+strings.Repeat("needle\n"+filler[7:], 5)+"needle"), 0o644))
		for _, line := range []string{"-nb -C2 needle t", "-xc needle", "-vn 0123 t"} {
			call{args: words(line), env: []string{byteLocale}, stdin: "t"}.agree(t, "-j3")
		}
	}
}

func TestToolchainSourceAgainstGNU(t *testing.T) {
	needGNU(t)
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Skip("the toolchain is not to be found:", err)
	}
	t.Chdir(filepath.Join(strings.TrimSpace(string(root)), "src"))
	var files []string
	check(t, filepath.WalkDir(".", func(path string, d fs.DirEntry, err error) error {
		if err == nil && d.Type().IsRegular() && strings.HasSuffix(path, ".go") {
			files = append(files, path)
		}
		return err
	}))
	var sample []string
	for i := 0; i < len(files); i += max(1, 400/rounds(20)) {
		sample = append(sample, files[i])
	}
	for _, p := range []string{
		"Mutex", `func \(\w+ \*?\w+\) Close\(`, "TODO|FIXME|XXX", `^import \($`, `[0-9a-f]{32}`, `\berr\b.*nil$`, `[A-Z][a-z]+[A-Z][a-z]+Error`,
		`^[[:space:]]*//go:[a-z]+`, `[0-9]+\.[0-9]+\.[0-9]+`, `"[^"]*%[dsv][^"]*"`, "[αβγπ]|世界", `(Read|Write)(At|From|To)?\(`, "^.{200,}$",
	} {
		// With -U, the few sources that have CRLF or a byte-order mark are read as GNU grep reads them.
		args := append([]string{"-Un", "-e", p}, sample...)
		want := call{args: append([]string{"-E"}, args...), env: []string{utf8Locale}}.runOther(t, "grep")
		if got := (call{args: args}).run(t); got != want {
			t.Errorf("%s: %s", p, firstDifference(got, want))
		}
	}
}

func firstDifference(got, want outcome) string {
	g, w := strings.Split(got.stdout, "\n"), strings.Split(want.stdout, "\n")
	for i := range min(len(g), len(w)) {
		if g[i] != w[i] {
			return fmt.Sprintf("line %d is %.200q, want %.200q", i+1, g[i], w[i])
		}
	}
	return fmt.Sprintf("got %v\nwant %v", got, want)
}
