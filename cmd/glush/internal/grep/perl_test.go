package grep

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

func needPCRE(t *testing.T) {
	t.Helper()
	needGNU(t)
	if (call{args: []string{"-P", "a"}}).runOther(t, "grep").status == statusTrouble {
		t.Skip("this GNU grep has no -P")
	}
}

func TestEverydayPerlAgainstGNU(t *testing.T) {
	needPCRE(t)
	inTree(t, map[string]string{"t": `    inet 127.0.0.1/8 scope host inet 10.0.0.2x
inet 192.168.1.20
INET 1.2
inet6 ::1
ID=debian
id=Ubuntu 24
VERSION_ID="12"
ID=

a
ab
A cat
the the end end
The the
is isle
go go
last line`})
	for _, pattern := range [][]string{
		{"-G", `\(\w\+\) \1`}, {"-P", `(\w+) \1`}, {"-P", `inet \K[\d.]+`}, {"-P", `(?<=^ID=).+`}, {"-P", `^(?=.*a)(?!.*b)`}, {"-P", `^(?=.*a)(?!.*b).*`},
	} {
		for set := range 64 {
			if pattern[0] == "-G" && set&6 == 6 {
				continue // with both -w and -x, GNU grep takes the newline into the match
			}
			args := []string{"-n"}
			for i, flag := range []string{"-i", "-w", "-x", "-v", "-o", "--color=always"} {
				if set>>i&1 != 0 {
					args = append(args, flag)
				}
			}
			call{args: append(args, pattern[0], pattern[1], "t"), env: []string{utf8Locale}}.agree(t)
		}
	}
}

// A patternMaker writes patterns in which each backreference follows its group.
type patternMaker struct {
	*rand.Rand
	atoms, repeats, openings []string
	groups                   int
	closed                   []int
}

func (m *patternMaker) sequence(depth int) (s string) {
	for range 1 + m.IntN(3) {
		switch n := m.IntN(4); {
		case n == 0 && len(m.closed) > 0:
			s += fmt.Sprintf(`\%d`, pick(m.Rand, m.closed))
		case n == 1 && depth > 0 && m.openings != nil:
			s += pick(m.Rand, m.openings) + m.sequence(depth-1) + "|" + m.sequence(depth-1) + ")"
		case n == 2 && depth > 0 && m.groups < 9:
			s += m.group(depth - 1)
		default:
			s += pick(m.Rand, m.atoms) + pick(m.Rand, m.repeats)
		}
	}
	return s
}

func (m *patternMaker) group(depth int) string {
	m.groups++
	number, body := m.groups, m.sequence(depth)
	if m.IntN(3) == 0 {
		body += "~|" + pick(m.Rand, m.atoms)
	}
	m.closed = append(m.closed, number)
	return "~(" + body + "~)"
}

func (m *patternMaker) pattern() string {
	start, group := pick(m.Rand, []string{"", "", "^", `\b`}), m.group(1)
	return start + group + m.sequence(1) + `\1` + pick(m.Rand, []string{"", "", "$", "b"})
}

func randomLines(rng *rand.Rand, letters ...string) string {
	var text strings.Builder
	for range 120 {
		for range rng.IntN(9) {
			text.WriteString(pick(rng, letters))
		}
		text.WriteByte('\n')
	}
	return text.String()
}

// The GNU C library gets backreferences to repeated groups wrong, so only -P meets those.
func TestPOSIXBackreferencesAgainstGNU(t *testing.T) {
	needGNU(t)
	rng := rand.New(rand.NewPCG(14, 6))
	inTree(t, map[string]string{"t": randomLines(rng, "a", "a", "b", "b", "A", " ", "é")})
	for range rounds(200) {
		m := patternMaker{Rand: rng, atoms: []string{"a", "b", ".", "[ab]", "[^a]", `\w`}, repeats: []string{"", "", "", "*", "~+", "~?"}}
		syntax, escape := "-E", ""
		if rng.IntN(2) == 0 {
			syntax, escape = "-G", `\`
		}
		flags := pick(rng, []string{"-n", "-ob", "-obi", "-nx", "-ni", "-nv", "-nw", "--color=always"})
		pattern := strings.ReplaceAll(m.pattern(), "~", escape)
		if flags == "-nw" {
			pattern = strings.TrimSuffix(pattern, "$") + `\w` // GNU grep's -w can miss an empty match
		}
		args := []string{syntax, flags, "-e", pattern, "t"}
		call{args: args, env: []string{pick(rng, []string{utf8Locale, byteLocale})}}.agree(t)
	}
}

// withRandomText writes the file t for a comparison with grep -P, and returns the source of its randomness.
func withRandomText(t *testing.T, seed uint64) *rand.Rand {
	t.Helper()
	needPCRE(t)
	rng := rand.New(rand.NewPCG(14, seed))
	inTree(t, map[string]string{"t": randomLines(rng, "a", "a", "b", "b", "A", " ")})
	return rng
}

func TestPerlBacktrackingAgainstGNU(t *testing.T) {
	rng := withRandomText(t, 7)
	for range rounds(200) {
		m := patternMaker{
			Rand: rng, atoms: []string{"a", "b", ".", "[ab]", `\w`, "(?:ab|a)"},
			repeats:  []string{"", "", "", "*", "+", "?", "*?", "++", "{1,2}", "{0,2}+", "(?<!b)", "(?<=a|bb)"},
			openings: []string{"(?:", "(?>", "(?=", "(?!"},
		}
		pattern := strings.ReplaceAll(m.pattern(), "~", "")
		if rng.IntN(4) == 0 {
			pattern = "(?:" + strings.TrimPrefix(pattern, "^") + ")+"
		}
		flags := pick(rng, []string{"-n", "-ob", "-obi", "-nx", "-ni", "-nv", "-nw", "-obw", "--color=always"})
		call{args: []string{"-P", flags, "-e", pattern, "t"}, env: []string{byteLocale}}.agree(t)
	}
}

func TestLookaroundAgainstGNU(t *testing.T) {
	rng := withRandomText(t, 8)
	for range rounds(250) {
		m := patternMaker{
			Rand: rng, atoms: []string{"a", "b", ".", "[^a]", `\s`, `\W`, "(?:ab|a)"},
			repeats:  []string{"", "", "", "*", "+", "?", "*?", "++", "{0,2}+", "(?<![^b])", `(?<=\s|bb)`, "(?!$)", `(?=[^a]*\Z)`},
			openings: []string{"(?:", "(?=", "(?!"},
			groups:   9, // so that there are no more
		}
		pattern := pick(rng, []string{"", "", "^", `(?<!\s)`, `(?<=^.)`}) + m.sequence(2) + pick(rng, []string{"", "", "$", `\K.`})
		flags := pick(rng, []string{"-n", "-ob", "-obi", "-c", "-nv", "-ow", "-nx", "--color=always"})
		got := call{args: []string{"-P", flags, "-e", pattern, "t"}, env: []string{byteLocale}, blockSize: pick(rng, []int{0, 16})}.run(t)
		// PCRE2's optimizations lose some of these matches. The verbs that turn
		// them off must come first, so -w and -x are spelled out.
		switch flags {
		case "-ow":
			flags, pattern = "-o", `(?<!\w)(?:`+pattern+`)(?!\w)`
		case "-nx":
			flags, pattern = "-n", "^(?:"+pattern+")$"
		}
		gnu := call{args: []string{"-P", flags, "-e", "(*NO_JIT)(*NO_AUTO_POSSESS)" + pattern, "t"}, env: []string{byteLocale}}
		if want := gnu.runOther(t, "grep"); got.stdout != want.stdout || got.status != want.status {
			t.Errorf("%q\n got %v\nwant %v", gnu.args, got, want)
		}
	}
}

func TestLookaroundSeesOnlyItsLine(t *testing.T) {
	inTree(t, map[string]string{"t": "aab\nba\nb\n", "crlf": "a\r\nab\r\n", "z": "a\nb\x00a\x00b\x00"})
	call{}.expect(t, []example{
		{`-c a(?=\s*b\s*b)|(?<=a\s)b|(?<=\n)b|a(?=(?s).b$)a\Z t`, "0\n", 1, ""},
		{`-c c\Z t`, "0\n", 1, ""},
		{`-n a(?![\s\S]) t`, "2:ba\n", 0, ""},
		{`-n (?<!(?s:.))b t`, "2:ba\n3:b\n", 0, ""},
		{`-nob \Ga|\Gb(?=a) t`, "1:0:a\n1:1:a\n2:4:b\n2:5:a\n", 0, ""},
		{`-c \Gb t`, "2\n", 0, ""},
		{`-c a(?!.) crlf`, "1\n", 0, ""},
		{`-c a(?=.) crlf`, "1\n", 0, ""},
		{`-c ^\w++\Z crlf`, "2\n", 0, ""},
		{`-zc (?<=a\s)b z`, "1\n", 0, ""},
		{`--multiline -n (?<=a\n)b t`, "3:b\n", 0, ""},
	})
}

// Only the forms that need it reach the backtracker.
func TestWhatBacktracks(t *testing.T) {
	for line, want := range map[string]bool{
		`(a)\1`: true, `-G \(a\)\1`: true, `(?>a*ab)`: true, `(?=(a)) --replace $1`: true, `a --not (a)\1`: true,
		`(a)`: false, `(?=(a))`: false, `(?!(a))b --json`: false, `(?<=a+)\Kb\w++(?>a|ab)`: false, `-E (a|b)*`: false,
	} {
		got := call{args: words("--explain " + line)}.run(t)
		if strings.Contains(got.stdout+got.stderr, "backtracker confirms") != want || got.status == statusTrouble {
			t.Errorf("%s: got %v, want backtracking to be %v", line, got, want)
		}
	}
}

func TestBacktracking(t *testing.T) {
	hard := strings.Repeat("a", 50) + "b"
	inTree(t, map[string]string{
		"t": "abab xx cd\nab\n", "crlf": "aa\r\nab\r\n", "z": "a\na\x00a\nb\x00",
		"hard": "bb\nc\n" + hard + "\nbb\n", "late": strings.Repeat("c\n", 1000) + hard, "long": strings.Repeat("xy", 50_000) + "zz\n",
	})
	const slow = `^(?!(a+)+\1$)(.)\2`
	call{}.expect(t, []example{
		{`-o -e cd -e (..)\1 -e a -e (x)\1 t`, "abab\nxx\ncd\na\n", 0, ""},
		{`-o -e a -e (..)\1 t`, "a\na\na\n", 0, ""},
		{`-Eo -e a -e (..)\1 t`, "abab\na\n", 0, ""},
		{`-o -e (c)d -e (?<l>.)\k<l> --replace $1-${l} t`, "-x\nc-\n", 0, ""},
		{`-o a(?=(b.*x)) --replace $1 t`, "bab xx\nb xx\n", 0, ""},
		{`-n ab --not (.)\1 t`, "2:ab\n", 0, ""},
		{`-o cd --and (.)\1 t`, "xx\ncd\n", 0, ""},
		{`-o \G(ab?)\1|\G· t`, "abab\n \n", 0, ""},
		{`-c ^(.)\1$ crlf`, "1\n", 0, ""},
		{`-zc (.)\n\1 z`, "1\n", 0, ""},
		{`-ob -e (.)\1 -e q long`, "100000:zz\n", 0, ""},
		{slow + ` hard t`, "hard:bb\n", 2, "hard: line 3: backtracking passed its limit of 50005100 steps for this line\n"},
		{`-v ` + slow + ` hard`, "c\n", 2, "hard: line 3: "},
		{`--multiline ` + slow + ` hard`, "bb\n", 2, "hard: line 3: "},
		{`--multiline -n (b)\n(?!\1) hard`, "1:bb\n4:bb\n", 0, ""},
		{`-m1 ` + slow + ` hard`, "bb\n", 0, ""},
	})
	call{blockSize: 64}.expect(t, []example{{`-j3 ` + slow + ` late`, "", 2, "late: line 1001: "}})
}
