package grep

// These tests hold glush, run as rg, against ripgrep itself.

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
)

// needRipgrep skips a test unless the rg on the path is ripgrep 15 or later.
func needRipgrep(t *testing.T) {
	t.Helper()
	version, _ := exec.Command("rg", "--version").Output()
	var major int
	if _, err := fmt.Sscanf(string(version), "ripgrep %d.", &major); err != nil || major < 15 || filepath.Separator != '/' {
		t.Skip("needs ripgrep 15 or later, and Unix file names")
	}
}

// measured matches the times and the counts of bytes, in JSON and in --stats.
var measured = regexp.MustCompile(`"(secs|nanos|bytes_searched|bytes_printed)":\d+|"human":"[^"]*"|[\d.]+ (seconds|bytes) `)

// ripgrepFaults are the combinations, by how their arguments begin, in which ripgrep does not do as its manual says.
var ripgrepFaults = [][]string{
	{"-v", "--stop-on-nonmatch"},  // it goes on past the first line that is not selected
	{"--crlf", "--passthru", "^"}, // it finds an empty line after each CR
	{"-B", "d/peeked"},            // context before a match hides that a binary file matches
	// Context makes it count more than -m allows.
	{"-m", "-A", "-c"}, {"-m", "-C", "-c"}, {"-m", "-A", "--count"}, {"-m", "-C", "--count"},
}

// agreeWithRipgrep compares the output and the status. Messages are worded differently.
func (c call) agreeWithRipgrep(t *testing.T) bool {
	t.Helper()
	if slices.ContainsFunc(ripgrepFaults, func(fault []string) bool {
		return !slices.ContainsFunc(fault, func(start string) bool {
			return !slices.ContainsFunc(c.args, func(arg string) bool { return strings.HasPrefix(arg, start) })
		})
	}) {
		return true
	}
	c.name, c.args = "rg", slices.Concat([]string{"--sort=path"}, c.args)
	got, want := c.run(t), c.runOther(t, "rg")
	got.stdout, want.stdout = measured.ReplaceAllString(got.stdout, "#"), measured.ReplaceAllString(want.stdout, "#")
	if got.stdout == want.stdout && got.status == want.status {
		return true
	}
	same := 0
	for same < min(len(got.stdout), len(want.stdout)) && got.stdout[same] == want.stdout[same] {
		same++
	}
	from := max(same-100, 0)
	got.stdout, want.stdout = got.stdout[from:min(same+150, len(got.stdout))], want.stdout[from:min(same+150, len(want.stdout))]
	t.Errorf("%q, input %q, blocks of %d, from byte %d:\n got %v\nwant %v", c.args, c.stdin, c.blockSize, from, got, want)
	return false
}

type dice struct{ *rand.Rand }

func newDice(seed uint64) dice { return dice{rand.New(rand.NewPCG(seed, 16))} }

func (d dice) one(choices []string) string { return choices[d.IntN(len(choices))] }

// some picks up to most of the choices, each of which may be several words.
func (d dice) some(most int, choices []string) []string {
	var args []string
	for range d.IntN(most + 1) {
		args = append(args, words(d.one(choices))...)
	}
	return args
}

func (d dice) text(lineEnd string) string {
	vocabulary := []string{"foo", "bar", "Foo", "baz", "foobar", "é", "Éa", "x1", " ", " ", "  ", "\t", "-", ".", "\"", "中"}
	var b strings.Builder
	for range d.IntN(14) {
		for range d.IntN(7) {
			b.WriteString(d.one(vocabulary))
		}
		b.WriteString(lineEnd)
	}
	return b.String()
}

func list(text string) []string { return strings.Split(text, " | ") }

var (
	layoutFlags = list(`-n | -N | -b | -H | -I | --column | --no-column | --heading | --no-heading | --vimgrep | -p | --color=always | -o | -0 | --trim | ` +
		`-M12 | -M5 --max-columns-preview | -A1 | -B2 | -C1 | -C0 | --passthru | -r <$0> | -r ${1}x$2$$ | -r '' | --json | --stats | --crlf | ` +
		`--path-separator=: | --context-separator=\t= | --no-context-separator | --field-match-separator=\x7c | --field-context-separator=++ | ` +
		`--color=ansi --colors=match:bg:0x33,2,1 --colors=line:style:intense | -p --colors=match:none | -p --colors=highlight:fg:9 --colors=path:style:underline`)
	matchFlags = list(`-i | -S | -s | -w | -x | -v | -F | -m1 | -m3 | -c | --count-matches | --include-zero | -l | --files-without-match | -q | ` +
		`--stop-on-nonmatch | -a | -j3 | --no-mmap | -e baz`)
	linePatterns = list(`foo | Foo | ba[rz] | (fo+)(bar)? | \w+ | ^foo | bar$ | \<bar\> | é | ^$ | o.b | \s+ | [^a-z ]+ | foo|foobar | \bx\d | nothing | ^\s*\S | .$`)
)

func TestPrintingAgainstRipgrep(t *testing.T) {
	needRipgrep(t)
	d := newDice(1)
	for range rounds(11) {
		inTree(t, map[string]string{
			"a": d.text("\n"), "b": d.text("\n") + "last foo.", "d/crlf": d.text("\r\n"), "d/e/marked": "\ufeff" + d.text("\n"),
			"d/latin": "\xe9 foo\n\ufffd bar\n", "d/empty": "",
		})
		for range 70 {
			c := call{args: slices.Concat(d.some(4, layoutFlags), d.some(2, matchFlags), []string{"-e", d.one(linePatterns)})}
			c.args = append(c.args, words(d.one(list(`a |  | b a | d | ./ | d// a | d/crlf | missing b`)))...)
			c.stdin, c.blockSize = d.one([]string{"", "", "b"}), d.IntN(2)*(1+d.IntN(40))
			c.agreeWithRipgrep(t)
		}
		if t.Failed() {
			return
		}
	}
}

func TestMultilineAgainstRipgrep(t *testing.T) {
	needRipgrep(t)
	d := newDice(2)
	patterns := list(`o\n | \n\n | foo\s+\w | r\n.*o | (?s)foo.*?bar | ^foo | \w$ | (\S)\n(\S) | foo | [^x]{9} | .\n?\z | bar.{3}`)
	choices := slices.Concat(layoutFlags, list(`-i | -v | -w | -c | --count-matches | -l | -q | --multiline-dotall | --multiline-dotall`))
	for range rounds(6) {
		inTree(t, map[string]string{"a": d.text("\n"), "b": d.text("\n") + "last foo.", "d/c": d.text("\n")})
		for range 60 {
			call{args: slices.Concat([]string{"-U"}, d.some(3, choices), []string{d.one(patterns), d.one(list("a | b | ."))})}.agreeWithRipgrep(t)
		}
		if t.Failed() {
			return
		}
	}
}

func TestBinaryFilesAgainstRipgrep(t *testing.T) {
	needRipgrep(t)
	d := newDice(3)
	filler := strings.Repeat("some other line\n", 5000)
	inTree(t, map[string]string{
		"d/early": "a foo\nx\x00foo\nfoo\n", "d/peeked": "o\nfoo\x00\n", "d/none": "bar\x00\n", "d/text": "foo\n",
		"d/late": "foo\n" + filler + "foo\nb\x00\nfoo\n", "d/later": "foo\n" + filler + "foo\x00\nfoo\n", "d/after": "foo\n" + filler + "\x00\n",
	})
	choices := list(`-n | -c | -l | --files-without-match | --binary | -a | -uuu | --json | --heading | -m1 | --no-mmap | -q | -o | -H | -A1 | -B1 | --include-zero | --null-data`)
	for range rounds(150) {
		c := call{args: slices.Concat(d.some(2, choices), []string{d.one(list("foo | ^o"))}, words(d.one(list("d | d | d/early | d/late | d/later d/after | d/peeked d/none | -"))))}
		c.stdin = d.one(list("d/early | d/late"))
		c.agreeWithRipgrep(t)
	}
}

func TestChoosingFilesAgainstRipgrep(t *testing.T) {
	needRipgrep(t)
	d := newDice(4)
	dirs := list(". | . | src | src/lib | src/.cache | doc | sub | sub/src | Build")
	names := list("a.go | b.rs | .h.go | notes | c.py | A.GO | big.log | x y | .env")
	rules := list(`*.go | !a.go | /notes | src/ | !src/ | lib | src/*.rs | **/lib/*.py | *.{go,py} | !.env | !.cache/ | doc/** | [a-b].* | ?.rs | build/ | * | !*/ | !*.rs | ` +
		`/src/lib | x\ y | # note | sub/**/c.py | [!a]*.go | *.log   | link/`)
	choices := list(`--hidden | -u | -uu | --no-ignore | --no-ignore --ignore | --no-ignore-dot | --no-ignore-vcs | --no-ignore-parent | --no-ignore-global | ` +
		`--no-ignore-exclude | --no-require-git | --no-require-git | --ignore-file=../extra | --ignore-file=../extra --no-ignore-files | --ignore-file-case-insensitive | ` +
		`-L | -L | -d1 | --max-depth=2 | -d0 | --max-filesize=1K | --one-file-system | -tgo | -Tgo | -trust -tpy | --type-add=n:no{tes,ne} -tn | ` +
		`--type-add=s:include:go,rust -Ts | --type-clear=go --type-add=go:*.py -tgo | -g *.go | -g !*.go | -g !src | -g src/** | -g !**/lib/** | -g /notes | ` +
		`-g *.{rs,py} | --iglob=a.go | --glob-case-insensitive -g !BUILD/ | --sortr=path | --sort=modified | --sortr=modified | -0 | -q`)
	for range rounds(12) {
		files := map[string]string{}
		ruleFile := func(path string) {
			for range 1 + d.IntN(4) {
				files[path] += d.one(rules) + "\n"
			}
		}
		for range 40 {
			files[filepath.Join("top", d.one(dirs), d.one(names))] = strings.Repeat("x\n", 1+d.IntN(2)*600)
		}
		for _, dir := range dirs {
			files[filepath.Join("top", dir, "keep")] = "x\n"
		}
		for range 5 {
			ruleFile(filepath.Join("top", d.one(append(dirs, "..")), d.one(list(".gitignore | .gitignore | .ignore | .rgignore"))))
		}
		for range d.IntN(3) {
			ruleFile(filepath.Join(d.one(list(". | top | top | top/sub")), ".git/info/exclude"))
		}
		files["linked/a.go"], files["linked/lib/c.py"] = "x\n", "x\n"
		ruleFile("extra")
		ruleFile("home/.config/git/ignore")
		inTree(t, files)
		for i, path := range slices.Sorted(maps.Keys(files)) {
			check(t, os.Chtimes(path, time.Time{}, time.Unix(int64(1e9+i*7919%101), 0)))
		}
		root, err := os.Getwd()
		check(t, err)
		root, err = filepath.EvalSymlinks(root)
		check(t, err)
		check(t, os.Symlink("../../linked", "top/doc/link"))
		t.Chdir("top")
		for range 40 {
			c := call{env: []string{"HOME=" + root + "/home", "GIT_CONFIG_NOSYSTEM=1"}}
			c.args = slices.Concat(d.some(3, choices), words(d.one(list("--files | --files | -l x"))), d.some(1, list(". | src | sub doc | src/lib/ | "+root+"/top")))
			if !c.agreeWithRipgrep(t) {
				maps.DeleteFunc(files, func(_, text string) bool { return strings.HasPrefix(text, "x\n") })
				t.Fatalf("with the rules %q", files)
			}
		}
	}
}

func TestSyntaxAgainstRipgrep(t *testing.T) {
	needRipgrep(t)
	d := newDice(5)
	inTree(t, map[string]string{"t": "ab a-b A_B\nÉé ßẞ k\u212a 中文 αΩ\n1٣ {a} [b] a&b ~\n.\xff\xc3. x\ufffdy\taab\n<a> #a  b\n"})
	pieces := list(`a | a | b | B | é | k | . | - | & | ] | } | # |   | \w | \W | \d | \s | \S | \< | \> | \b | \b{start} | ^ | $ | + | + | {2} | {1,} | {1, 2} | {2,1} | {,2} | { | +? | ` +
		`(a|b) | (?:ab|a) | (?P<n>a) | (?<m>\w) | ( | ) | (?i) | (?x) | (?U) | (?-i) | (?i:k) | (?z) | (?-u:\w) | (?-u:\xff) | (?-u:[^a]) | (?=a) | \1 | \Q | \e | \- | \  | ` +
		`\x41 | \x{e9} | \u00c9 | \U0000212a | \u{4e2d} | \xg | \pL | \PL | \p{Greek} | \p{sc=Han} | \p{gc!=Ll} | \p{Uppercase} | \p{White_Space} | \p{Nope} | ` +
		`[ab] | [^ab] | [a-z&&[^b]] | [\w--a-z] | [a-c~~b-k] | [[:alpha:]] | [[:^upper:]é] | []a] | [-a] | [a-] | [b-a] | [\d\p{Han}] | [\w-a] | [ | [É] | \x{fffd}`)
	for range rounds(350) {
		var pattern string
		for range 1 + d.IntN(3) {
			pattern += d.one(pieces)
		}
		if strings.Contains(pattern, "(?-u") && regexp.MustCompile(`\\[b<>]`).MatchString(pattern) {
			continue // refused, as the manual says
		}
		call{args: slices.Concat(d.some(1, list("-i | -S")), []string{"-nr<$0>", "-e", pattern, "t"})}.agreeWithRipgrep(t)
	}
}

// Each flag in ripgrep's help is known, and is either taken or refused by its name.
func TestEveryFlagOfRipgrep(t *testing.T) {
	needRipgrep(t)
	inTree(t, map[string]string{"a": "x\n"})
	help := call{args: []string{"--help"}}.runOther(t, "rg").stdout
	found := regexp.MustCompile(`(?m)(?:^    |^    -.[^,]*, |disabled with\s+|spelling for this flag is\s+)(--[a-z0-9-]+)(=?)`).FindAllStringSubmatch(help, -1)
	if len(found) < 140 {
		t.Fatalf("found only %d flags", len(found))
	}
	for _, m := range found {
		arg := m[1]
		if m[2] != "" || arg == "--maxdepth" {
			arg += "=1"
		}
		if got := (call{name: "rg", args: []string{arg, "x", "a"}}).run(t); strings.Contains(got.stderr, "unknown option") || strings.Contains(got.stderr, "takes no value") {
			t.Errorf("%s: %v", arg, got)
		}
	}
}

func TestTerminatorsAndModesAgainstRipgrep(t *testing.T) {
	needRipgrep(t)
	inTree(t, map[string]string{"records": "a\x00b\nb\nb\x00c\x00", "unended": "a\nb", "list": "a\x00b\n"})
	for _, line := range []string{
		`\x00`, `ab|[\x00]`, `[a\x00] unended`, `-a \x00`, `--binary \x00`, `-U \x00`, `--engine=auto \x00 records`, `--engine=auto a\nb unended`,
		`--null-data \x00`, `--null-data -a \x00`, `--null-data -U a\x00b records`, `--null-data -U a.b records`,
		`--null-data -UFf list records`, `--null-data -Uc b\n records`, `--null-data -Uc ^b records`,
		`--count-matches $ unended`, `-co $ unended`, `--count-matches \b unended`,
		`-f - -`, `-f - -f - unended`, `-f - unended`, `--files -l a unended`, `--type-list -c a unended`, `-l --files`,
	} {
		call{args: words(line), stdin: "unended"}.agreeWithRipgrep(t)
	}
}

func TestEditorsAgainstRipgrep(t *testing.T) {
	needRipgrep(t)
	inTree(t, map[string]string{"a.go": "func Needle() {}\r\n// needle\r\n", ".h/b": "a needle\n", ".git/c": "needle\n", ".gitignore": "*.log\n", "x.log": "needle\n", "z.gz": compressed(t, "needle\n")["gzip"]})
	for _, line := range []string{
		"--hidden --no-require-git --ignore-case -g !**/.git --crlf --fixed-strings --no-config --json -- needle .",
		"--color=never --no-heading --with-filename --line-number --column --smart-case -- needle",
		"--column --line-number --no-heading --color=always --smart-case -- Needle",
		"--null --line-buffered --color=never --max-columns=1000 --path-separator / --smart-case --no-heading --with-filename --line-number --search-zip -e needle",
	} {
		call{args: words(line)}.agreeWithRipgrep(t)
	}
}
