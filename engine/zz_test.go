package engine

import (
	"encoding/json"
	"fmt"
	"io"
	"math/rand"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"
	"unsafe"
)

func zcpu() time.Duration {
	var ts syscall.Timespec
	syscall.Syscall(228, 3, uintptr(unsafe.Pointer(&ts)), 0)
	return time.Duration(ts.Nano())
}
func zlines(f string) []string {
	b, _ := os.ReadFile(f)
	return strings.Split(strings.TrimSpace(string(b)), "\n")
}
func zjson(f string) (o []string) {
	for _, l := range zlines("../../shared/rules/" + f) {
		var s string
		json.Unmarshal([]byte(l), &s)
		o = append(o, s)
	}
	return
}
func zsrc() (t []byte) {
	for _, d := range []string{"net/http", "go/types", "runtime", "crypto/tls"} {
		fs, _ := filepath.Glob("/usr/local/go/src/" + d + "/*.go")
		for _, f := range fs {
			if !strings.HasSuffix(f, "_test.go") {
				b, _ := os.ReadFile(f)
				t = append(t, b...)
			}
		}
	}
	return
}
func zlists(src []byte) map[string][]string {
	m := map[string][]string{"secrets": zjson("secrets.jsonl"), "browsers": zjson("browsers.jsonl"), "systems": zjson("systems.jsonl")}
	fs, _ := filepath.Glob("../../shared/rebar/regexes/*/noseyparker.txt")
	for _, l := range zlines(fs[0]) {
		if _, err := regexp.Compile(l); err == nil {
			m["nosey"] = append(m["nosey"], l)
		}
	}
	if !strings.Contains(os.Getenv("Z"), ".") {
return m
}
	seen := map[string]bool{}
	var words []string
	for w := range strings.FieldsFuncSeq(strings.ToLower(string(src)), func(r rune) bool { return r < 'a' || r > 'z' }) {
		if len(w) >= 6 && !seen[w] {
			seen[w] = true
			words = append(words, w)
		}
	}
	rand.New(rand.NewSource(1)).Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
	shapes := []string{`\b%s_[0-9a-f]{16}\b`, `(?i)%s\s*[:=]\s*["']\w+`, `%s\.[A-Z]\w+\(`, `%s(?:s|ed|ing)? +\d+`}
	for i, w := range words {
		words[i] = fmt.Sprintf(shapes[i%4], w)
	}
	m["g1."], m["g2."], m["g3."], m["g4."] = words[:10], words[:100], words[:1000], words[:10000]
	return m
}
func TestZScan(t *testing.T) {
	runtime.LockOSThread()
	src := zsrc()
	for name, rules := range zlists(src) {
		if !strings.Contains(os.Getenv("Z"), name) {
			continue
		}
		best, first, comp, std := time.Hour, time.Hour, time.Hour, time.Hour
		var set *Set
		for range 5 {
			t0 := zcpu()
			for _, r := range rules {
				regexp.MustCompile(r)
			}
			std = min(std, zcpu()-t0)
			t0 = zcpu()
			set, _ = CompileSet(rules)
			comp = min(comp, zcpu()-t0)
			set.Matches(src[:4096])
			first = min(first, zcpu()-t0)
		}
		life, prep := time.Hour, time.Hour
		for range 7 {
			s, _ := CompileSet(rules)
			var t0 time.Duration
			for i := 0; i+4096 < 3000000; i += 4096 {
				if i == 4096*146 { t0 = zcpu() }
				s.Matches(src[i : i+4096])
			}
			life = min(life, zcpu()-t0)
			t0 = zcpu(); s.rules.ZPass(); prep = min(prep, zcpu()-t0)
		}
		fmt.Print("life ", 2400000/life.Microseconds(), " pass ", prep, " ")
		n := 0
		var cold time.Duration
		for k := range 12 {
			t0 := zcpu()
			n = 0
			for i := 0; i+4096 < len(src); i += 4096 {
				n += len(set.Matches(src[i : i+4096]))
			}
			best = min(best, zcpu()-t0)
			if k == 0 {
				cold = best
			}
		}
		fmt.Println(name, len(rules), "regexp", std, "compile", comp, "first", first, "MB/s cold", len(src)/int(cold.Microseconds()), "warm", len(src)/int(best.Microseconds()), n, set.rules.Debug(string(src)))
	}
	_ = rand.Int
}
func TestZLex(t *testing.T) {
	runtime.LockOSThread()
	lang := os.Getenv("Z")
	var rules []string
	for _, l := range zlines("../../shared/rules/lexers.jsonl") {
		var r struct{ Lexer, State, Flags, Pattern string }
		json.Unmarshal([]byte(l), &r)
		if r.Lexer == lang && r.State == "root" && r.Pattern != "" {
			if r.Flags != "" { r.Pattern = "(?" + r.Flags + ")" + r.Pattern }
			rules = append(rules, r.Pattern)
		}
	}
	src := zsrc()[:500000]
	set, err := CompileSetWith(rules, Options{Unicode: true})
	if err != nil { set, err = CompileSetWith(rules, Options{Unicode: true, Syntax: PerlSyntax}) }
	if err != nil { t.Fatal(err) }
	for _, n := range []int{2, 32} {
	loc := make([]int, n)
	best := time.Hour
	var cold time.Duration
	calls := 0
	for k := range 10 {
		t0 := zcpu()
		calls = 0
		for at := 0; at < len(src); calls++ {
			if set.MatchAt(src, at, loc) >= 0 && loc[1] > at { at = loc[1] } else { at++ }
		}
		best = min(best, zcpu()-t0)
		if k == 0 { cold = best }
	}
	fmt.Println(lang, len(rules), n, "cold", cold, "best", best, "per call", best/time.Duration(calls))
	}
}
type zpieces struct{ s string; n int }
func (z *zpieces) Read(p []byte) (int, error) {
	if z.s == "" { return 0, io.EOF }
	n := copy(p, z.s[:min(len(z.s), z.n)]); z.s = z.s[n:]; return n, nil
}
func TestZWords(t *testing.T) {
	runtime.LockOSThread()
	text := string(zsrc()[:600000])
	rng := rand.New(rand.NewSource(1))
	tm := func(f func()) time.Duration { t0 := zcpu(); f(); return (zcpu() - t0).Round(10*time.Microsecond) }
	for _, c := range []struct{ n int; pre, extra, add string }{{5000, "", "", ""}, {5000, "", `[ab]*a[ab]{20}`, ""}, {5000, "", `(?s)/\*.*?\*/`, ""}, {5000, "", `"[^"]*"`, ""},{5000, "", `\d+`, ""}, {5000, "(?i)", "", "ſ"}, {50000, "", "", ""}} {
		var rules []string
		for range c.n {
			w := make([]byte, 5+rng.Intn(6))
			for i := range w { w[i] = byte('a' + rng.Intn(26)) }
			rules = append(rules, c.pre+string(w))
		}
		if c.extra != "" { rules = append(rules, c.extra) }
		set, _ := CompileSet(rules)
		text := text + c.add
		all := func() { for range set.AllString(text) {} }
		st := func(n, l int) func() { return func() { for s := set.Stream(&zpieces{text[:l], n}); s.Next(); {} } }
		fmt.Println(c, "all", tm(all), tm(all), "stream", tm(st(1<<20, len(text))), tm(st(1<<20, len(text))), "100B/60k", tm(st(100, 60000)), "1B/60k", tm(st(1, 60000)))
	}
}
