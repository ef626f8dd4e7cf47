package grep

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"reflect"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
)

func TestSyntaxes(t *testing.T) {
	inTree(t, map[string]string{"t": "ab 12\ncafé É\n/* a */ b */\nPassword1 password\n", "rules": "a\n(b)(?1)\n", "z": "a\nb\x00"})
	call{}.expect(t, []example{
		{`-o a|ab t -m1`, "a\n", 0, ""},
		{`-oE a|ab t -m1`, "ab\n", 0, ""},
		{`-o -e a -e ab t -m1`, "a\n", 0, ""},
		{`-oP \d+? t -m1`, "1\n2\n", 0, ""},
		{`-o c\w+ t`, "café\n", 0, ""},
		{`-o c[[:alpha:]]+ t`, "café\n", 0, ""},
		{`-oi é t`, "é\nÉ\n", 0, ""},
		{`-c 12\scaf|12\ncaf|(?s)12.caf|12[^x]caf t`, "0\n", 1, "a pattern has a newline, which no line holds: try --multiline"},
		{`-n \Acaf.*É\z t`, "2:café É\n", 0, ""},
		{`-zc (?m)a$\n^b z`, "1\n", 0, ""},
		{`--syntax boolean -o /\*~(.*\*/.*)\*/ t`, "/* a */\n", 0, ""},
		{`--syntax boolean -ow \w{8,}&.*\d.* t`, "Password1\n", 0, ""},
		{`--syntax boolean -c 12~(x)caf t`, "0\n", 1, ""},
		{`--syntax boolean -nx ~(.*b.*|.*P.*) t`, "2:café É\n", 0, ""},
		{`--syntax go -c a&b t`, "0\n", 1, ""},
		{`--syntax boolean -E a t`, "", 2, "conflicting matchers"},
		{`-f rules t`, "", 2, `rules:2: recursion (?1) at offset 3 is not supported`},
		{`-G \(a\)\2 t`, "", 2, `invalid back reference \2`},
		{`(a)\2 t`, "", 2, "a group that does not exist"},
		{`-E a(?!b) t`, "", 2, "negative lookahead (?! at offset 1 is not supported: it is Perl's syntax, not POSIX's; use -P"},
		{`--syntax boolean (?<=a)b t`, "", 2, "-P has this"},
		{`a( t`, "", 2, "missing closing )"},
		{`a\y t`, "", 2, "invalid escape sequence"},
		{`a{65536} t`, "", 2, "counts go up to 65535"},
		{`--syntax boolean a*?&b t`, "", 2, "the longest: `*?`\n"},
		{`--syntax boolean --max-states 9 ~(.*a.{9}) t`, "", 2, "raise the limit with --max-states"},
		{`-E (a{9999}){9999} t`, "", 2, "too large"},
	})
	call{env: []string{byteLocale}}.expect(t, []example{
		{`-o c\w+ t`, "caf\n", 0, ""},
		{`-oi é t`, "é\n", 0, ""},
		{`-o f\xc3. t`, "fé\n", 0, ""},
		{"-ci \xe3 t", "0\n", 1, ""},
	})
}

func TestExplain(t *testing.T) {
	if got := (call{args: words("--explain needle")}).run(t); got.status != 0 || !strings.Contains(strings.ToLower(got.stdout), "prefilter") {
		t.Error(got)
	}
	inTree(t, map[string]string{"t": "a\n"})
	call{}.expect(t, []example{{"--explain --json -c a t", `{"type":"count","file":"t","count":1}` + "\n", 0, "positions: 1"}})
}

func inUTF16(text string, bigEndian bool) string {
	var b []byte
	for _, u := range utf16.Encode([]rune(text)) {
		if bigEndian {
			u = u<<8 | u>>8
		}
		b = append(b, byte(u), byte(u>>8))
	}
	return string(b)
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const text = "café\n\nthe 😀 end"
	forms := map[string]string{
		"plain": text, "bom": "\ufeff" + text, "crlf": strings.ReplaceAll(text, "\n", "\r\n") + "\r\n",
		"le": inUTF16("\ufeff"+text, false), "be": inUTF16("\ufeff"+strings.ReplaceAll(text, "\n", "\r\n"), true),
	}
	inTree(t, forms)
	for name := range forms {
		for _, size := range []int{0, 1, 3} {
			call{blockSize: size}.expect(t, []example{
				{"-no ^c.*$ " + name, "1:café\n", 0, ""},
				{"-no 😀.* " + name, "3:😀 end\n", 0, ""},
				{`-no ^c[^\r\n]+$ ` + name, "1:café\n", 0, ""},
				{`-c é[^\S\r\n]*$ ` + name, "1\n", 0, ""},
				{`-c -e é$ -e \r\r ` + name, "1\n", 0, ""},
				{`-cx café --not \r\r ` + name, "1\n", 0, ""},
				{"-c ^$ " + name, "1\n", 0, ""},
				{"-vc . " + name, "1\n", 0, ""},
				{`-c \s$ ` + name, "0\n", 1, ""},
				{"-cxFf " + name + " plain", "3\n", 0, ""},
				{"-cxFf plain " + name, "3\n", 0, ""},
			})
		}
	}
	call{}.expect(t, []example{
		{"-x café crlf", "café\r\n", 0, ""},
		{"-Ux café crlf bom", "", 1, ""},
		{`-c \r$ crlf`, "3\n", 0, ""},
		{"-ob caf bom", "3:caf\n", 0, ""},
	})
	call{name: "grep"}.expect(t, []example{{"-x café crlf bom le", "", 1, ""}})
}

func TestListsAsPeopleSaveThem(t *testing.T) {
	for _, list := range []string{"a\r\nb\r", "a\rb\r", "\ufeffa\n\ufeffb\n"} {
		inTree(t, map[string]string{"list": list, "t": "a\nb\nc\n", "d/.git/HEAD": "", "d/.gitignore": strings.Replace(list, "\n\ufeff", "\n", 1), "d/a": "x", "d/b": "x", "d/c": "x"})
		call{}.expect(t, []example{
			{"-xf list t", "a\nb\n", 0, ""},
			{"-rl --exclude-from list x d", "d/c\n", 0, ""},
			{"-l x d", "d/c\n", 0, ""},
		})
	}
	inTree(t, map[string]string{".git/HEAD": "", ".gitignore": "a\n\ufeffb\n[[:bad:]c]\n", "a": "x", "b": "x", "c": "x"})
	call{}.expect(t, []example{{"-l x .", "./b\n./c\n", 0, ""}}) // as for git
}

func TestAdvice(t *testing.T) {
	inTree(t, map[string]string{
		"nfc": "café\n", "nfd": "cafe\u0301\n", "latin1": "caf\xe9\n", "gz": compressed(t, strings.Repeat("needle\n", 99))["gzip"],
		"nbsp": "x\na\u00a0b\n", "space": "café \n", "gap": "café\n\n",
	})
	call{}.expect(t, []example{
		{"café nfd", "", 1, "nfd: the file and the pattern spell accents differently"},
		{"-f nfd nfc", "", 1, "nfc: the file and the pattern spell accents differently"},
		{"-c -f nfd -f nfc nfd", "1\n", 0, ""},
		{"thé nfc", "", 1, ""},
		{"cafè nfd", "", 1, ""},
		{`caf\xe9 latin1`, "", 1, "--encoding"},
		{`[\x80-\xff] latin1`, "", 1, "--encoding"},
		{`x[^\x00-\x7f] latin1`, "", 1, ""},
		{"^needle$ gz", "", 1, "gz: no match, but the file is compressed with gzip: try --decompress"},
		{"-I ^needle$ gz", "", 1, ""},
		{"-f nbsp gap", "", 1, "nbsp:2: warning: the pattern holds the invisible character U+00A0"},
		{"-xf space nfc", "", 1, "space:1: warning: the pattern ends in white space"},
		{"-xf gap nfc", "café\n", 0, ""},
		{`a\|b nfc`, "", 1, `\| is not an operator in this syntax`},
		{`-s a\|b nfc`, "", 1, ""},
		{`a\\<b nfc`, "", 1, ""},
		{"--include=d/*.js zzz .", "", 1, "d/*.js matches nothing there: try --glob"},
		{"--exclude=./nfc -c café ./nfc", "", 1, ""},
	})
}

func TestLegacyEncodings(t *testing.T) {
	inTree(t, map[string]string{
		"latin1": "un caf\xe9\n", "sjis": "\x93\xfa\x96\x7b\n", "dos": "caf\x82\n", "utf8": "un café\n",
		"bare16": inUTF16("un café\n", false), "mac": "x\rcafé\r", "stray": "é é \xff\n", "gap": "x\n\n", "space": "café \n",
	})
	call{}.expect(t, []example{
		{"caf. latin1", "un caf\xe9\n", 0, ""},
		{"caf\xe9 latin1", "un caf\xe9\n", 0, ""},
		{"café latin1", "", 1, "latin1: no match, but the file is not UTF-8: name its encoding, as in --encoding"},
		{"-c é|un latin1", "1\n", 0, "matches may be missed"},
		{"-c é stray", "1\n", 0, ""},
		{"-s café latin1", "", 1, ""},
		{"tea latin1", "", 1, ""},
		{"thé utf8", "", 1, ""},
		{"--encoding latin1 café latin1", "un café\n", 0, ""},
		{"--encoding Shift_JIS 日本 sjis", "日本\n", 0, ""},
		{"--encoding cp437 café dos", "café\n", 0, ""},
		{"--encoding klingon a dos", "", 2, `unknown encoding "klingon"`},
		{"caf bare16", "", 1, "--encoding=utf-16le"},
		{"--encoding utf-16le caf bare16", "un café\n", 0, ""},
		{"-f latin1 utf8", "", 2, "latin1:1: not UTF-8"},
		{"-f bare16 utf8", "", 2, "looks like UTF-16"},
		{"-c é mac", "1\n", 0, "mac: lines end in CR alone"},
		{"-cf gap utf8", "1\n", 0, "gap:2: warning: an empty line"},
		{"-cf space utf8", "0\n", 1, "space:1: warning: the pattern ends in white space"},
		{"-scf gap utf8", "1\n", 0, ""},
		{"-f mac utf8", "un café\n", 0, ""},
		{"-f latin1 --encoding latin1 latin1", "un café\n", 0, ""},
		{"-Uf latin1 latin1", "un caf\xe9\n", 0, ""},
	})
}

func compressed(t *testing.T, text string) map[string]string {
	t.Helper()
	files := map[string]string{}
	for name, open := range map[string]func(io.Writer) (io.WriteCloser, error){
		"gzip": func(w io.Writer) (io.WriteCloser, error) { return gzip.NewWriter(w), nil },
		"zstd": func(w io.Writer) (io.WriteCloser, error) { return zstd.NewWriter(w) },
		"xz":   func(w io.Writer) (io.WriteCloser, error) { return xz.NewWriter(w) },
	} {
		var b bytes.Buffer
		w, err := open(&b)
		check(t, err)
		_, err = io.WriteString(w, text)
		check(t, err)
		check(t, w.Close())
		files[name] = b.String()
	}
	return files
}

func TestDecompress(t *testing.T) {
	files := compressed(t, "one\ntwo\n")
	files["bzip2"] = "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\xa7\x14\x2b\x77\x00\x00\x02\xc1\x80\x00\x10\x02\x01\x84\x80\x20\x00\x21\x80\x0c\x02\x38\xf5\x1b\x8b\xb9\x22\x9c\x28\x48\x53\x8a\x15\xbb\x80" // Go has no bzip2 writer
	for format, data := range files {
		inTree(t, map[string]string{"whole": data, "twice": data + data, "plain": "two\nthree\n"})
		call{stdin: "whole"}.expect(t, []example{
			{"--decompress -n two whole plain", "whole:2:two\nplain:1:two\n", 0, ""},
			{"--decompress -c two twice", "2\n", 0, ""},
			{"--decompress two", "two\n", 0, ""},
		})
		for n := 10; n < len(data); n++ {
			name := fmt.Sprint("cut", n)
			check(t, os.WriteFile(name, []byte(data[:n]), 0o644))
			call{}.expect(t, []example{{"--decompress three " + name + " plain", "plain:three\n", 2, name + ": damaged " + format}})
		}
	}
	inTree(t, map[string]string{"padded": files["gzip"] + "\x00\x00\x00", "junk": files["gzip"] + "junk"})
	call{}.expect(t, []example{{"--decompress two padded", "two\n", 0, ""}, {"--decompress two junk", "two\n", 2, "damaged gzip"}})
	inTree(t, compressed(t, inUTF16("\ufeffcafé\n", true)))
	call{}.expect(t, []example{{"--decompress é gzip", "café\n", 0, ""}})
}

func TestAndNotReplace(t *testing.T) {
	inTree(t, map[string]string{"t": "a b\na\nb a c\nb\nk=v x=y\n"})
	call{env: []string{"GREP_COLORS=mt=1:ne"}}.expect(t, []example{
		{"-n a --and b t", "1:a b\n3:b a c\n", 0, ""},
		{"-n a --and b --not c -A1 t", "1:a b\n2-a\n", 0, ""},
		{"-vc a --not b t", "4\n", 0, ""},
		{"-i A --and C --color=always t", "b \x1b[1ma\x1b[m \x1b[1mc\x1b[m\n", 0, ""},
		{"a --and ( t", "", 2, "missing closing )"},
		{`(\w)=(?P<value>\w) --replace ${value}:$1$$ t`, "v:k$ y:x$\n", 0, ""},
		{`-obE (.)=(.) --replace $2 t`, "14:v\n18:y\n", 0, ""},
		{`-m1 -A1 b --replace '' t`, "a \na\n", 0, ""},
		{`-m1 a* --replace - t`, "- -b-\n", 0, ""},
		{`(a) --replace $1x t`, "", 2, `no group "1x"`},
	})
}

func TestJSON(t *testing.T) {
	inTree(t, map[string]string{"t": "\"\\\t\x01<\r\nk=\xff\n", "bin": "k=\x00"})
	got := call{args: words(`--json -B1 (?P<key>k)=(x)?. t`)}.run(t)
	want := []string{
		`{"type":"context","file":"t","line":1,"offset":0,"text":"\"\\\t\u0001<","matches":[]}`,
		`{"type":"match","file":"t","line":2,"offset":7,"text_base64":"az3/","matches":[
			{"start":0,"end":3,"text_base64":"az3/","groups":[{"start":0,"end":1,"text":"k","name":"key"},null]}]}`,
	}
	lines := strings.Split(strings.TrimSuffix(got.stdout, "\n"), "\n")
	if len(lines) != len(want) {
		t.Fatal(got)
	}
	for i := range want {
		var g, w map[string]any // JSON of any shape
		check(t, json.Unmarshal([]byte(lines[i]), &g))
		check(t, json.Unmarshal([]byte(want[i]), &w))
		if !reflect.DeepEqual(g, w) {
			t.Errorf("got %s, want %s", lines[i], want[i])
		}
	}
	call{}.expect(t, []example{
		{"--json -c k t", `{"type":"count","file":"t","count":1}` + "\n", 0, ""},
		{"--json -l k t", `{"type":"file","file":"t"}` + "\n", 0, ""},
		{"--json k bin", `{"type":"binary","file":"bin"}` + "\n", 0, "binary file matches"},
		{"--stats -c k t", "1\n", 0, "lines selected: 1\nfiles with one: 1\nfiles searched: 1\nbytes searched: 11\n"},
		{"--stats --json -q k t", "", 0, `{"type":"stats","lines":1,`},
	})
}

func TestDirectories(t *testing.T) {
	inTree(t, map[string]string{
		"p/.git/HEAD": "x\n", "p/.gitignore": inUTF16("\ufeff*.log\r\nb\r\r\n", false), "p/.env": "x\n",
		"p/a.log": "x\n", "p/b": "x\n", "p/bin": "x\x00", "p/c/d": "x\n",
	})
	call{}.expect(t, []example{
		{"x p", "p/b:x\np/c/d:x\n", 0, ""},
		{"-c x p", "p/b:1\np/c/d:1\n", 0, ""},
		{"-l --hidden x p", "p/.env\np/b\np/c/d\n", 0, ""},
		{"-l --no-ignore x p", "p/a.log\np/b\np/c/d\n", 0, ""},
		{"-la x p", "p/b\np/bin\np/c/d\n", 0, ""},
		{"-l x p/a.log p/.env p/bin", "p/a.log\np/.env\np/bin\n", 0, ""},
		{"-rl x", "p/.env\np/.git/HEAD\np/a.log\np/b\np/bin\np/c/d\n", 0, ""},
	})
	call{name: "/usr/bin/grep"}.expect(t, []example{{"x p", "", 2, "grep: p: "}})
	call{name: "egrep"}.expect(t, []example{{"x|y p/b", "x\n", 0, ""}})
}

func TestOrderDoesNotDependOnJobs(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 6))
	files := map[string]string{}
	for i := range 150 {
		var text strings.Builder
		for range rng.IntN(1 << rng.IntN(13)) {
			fmt.Fprintln(&text, rng.IntN(1e6))
		}
		files[fmt.Sprintf("d%d/f%d", i%7, i)] = text.String()
	}
	inTree(t, files)
	for _, line := range []string{"-n 1 .", "-nC2 77 .", "-ob 12+ .", "-c 5 . missing .", "-m40 -A1 3 .", "-B500 999 ."} {
		want := call{args: words("-j1 " + line)}.run(t)
		if got := (call{args: words("-j8 " + line), blockSize: 200}).run(t); got != want || want.stdout == "" {
			t.Errorf("%s: %s", line, firstDifference(got, want))
		}
	}
}

func TestLongLine(t *testing.T) {
	line := strings.Repeat("ab ", 400_000) + "needle"
	inTree(t, map[string]string{"t": line + "\nx\n" + line})
	call{stdin: "t"}.expect(t, []example{
		{"-nob needle t", "1:1200000:needle\n3:2400009:needle\n", 0, ""},
		{"-j2 needle", line + "\n" + line + "\n", 0, ""},
	})
}

func TestLongWordList(t *testing.T) {
	var list strings.Builder
	for i := range 120_000 {
		fmt.Fprintf(&list, "w%x\n", i*7)
	}
	inTree(t, map[string]string{"list": list.String(), "t": "w1\nw7\r\nW7e w15x\n"})
	call{}.expect(t, []example{
		{"-oFf list t", "w7\nw15\n", 0, ""},
		{"-oiwFf list t", "w7\nW7e\n", 0, ""},
		{"-nxf list t", "2:w7\r\n", 0, ""},
		{`-nxf list --not \r\r t`, "2:w7\r\n", 0, ""},
	})
	if got := (call{args: words("--explain -Ff list")}).run(t).stdout; !strings.Contains(got, "Aho-Corasick for 120000 words") {
		t.Errorf("--explain printed %q", got)
	}
}

func TestAPatternMayAskForAMark(t *testing.T) {
	inTree(t, map[string]string{"bom": "\ufeffa\n", "le": inUTF16("\ufeffa\n", false), "plain": "a\n"})
	call{}.expect(t, []example{
		{"-l \ufeff bom le plain", "bom\nle\n", 0, ""},
		{`-l ^[\x{feff}\x{200b}]a bom le plain`, "bom\nle\n", 0, ""},
		{"-l \xff\xfe bom le plain", "le\n", 0, ""},
		{`-l [^\x00-\x7f] bom le plain`, "", 1, ""},
	})
	call{env: []string{byteLocale}}.expect(t, []example{{`-l ^\xef\xbb\xbf bom plain`, "bom\n", 0, ""}})
}

func TestReplacementCharacterIsNotAnInvalidByte(t *testing.T) {
	inTree(t, map[string]string{"t": "\ufffd\n\xff\na\ufffd\xff\n"})
	call{name: "grep", env: []string{utf8Locale}}.expect(t, []example{
		{"-an ^.$ t", "1:\ufffd\n", 0, ""},
		{"-ac \ufffd t", "2\n", 0, ""},
		{"-ao a[^x]* t", "a\ufffd\n", 0, ""},
		{"[^b-a] t", "", 2, "[^b-a]"},
	})
}

func TestWordsBetweenNULsAreNotUTF16(t *testing.T) {
	inTree(t, map[string]string{"words": "one\x00two\nthree\x00four\n", "kana": inUTF16("これは ひらがなの\nぶんしょうです\n", false)})
	call{}.expect(t, []example{{"zzz words", "", 1, ""}, {"zzz kana", "", 1, "--encoding=utf-16le"}})
}
