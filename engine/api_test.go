package engine

// This file checks the surface: that everything in regexp is here and behaves
// the same, down to nil and capacity, and that the additions agree with it.

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"iter"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine/internal/gen"
)

// inRegexp returns a path in the source of package regexp, or skips the test.
func inRegexp(t *testing.T, name string) string {
	path := filepath.Join(build.Default.GOROOT, "src", "regexp", name)
	if _, err := os.Stat(path); err != nil {
		t.Skip("the toolchain's source is missing: ", err)
	}
	return path
}

// exports returns what the package in dir exports, with the types of functions.
func exports(t *testing.T, dir string) map[string]string {
	typesOf := func(list *ast.FieldList) (all []string) {
		if list != nil {
			for _, field := range list.List {
				all = append(all, slices.Repeat([]string{types.ExprString(field.Type)}, max(1, len(field.Names)))...)
			}
		}
		return all
	}
	found := map[string]string{}
	paths, _ := filepath.Glob(filepath.Join(dir, "*.go"))
	for _, path := range paths {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		ast.FileExports(file)
		ast.Inspect(file, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.FuncDecl:
				if receiver := strings.Join(typesOf(n.Recv), ""); receiver == "" || ast.IsExported(strings.TrimPrefix(receiver, "*")) {
					found[receiver+" "+n.Name.Name] = fmt.Sprint(typesOf(n.Type.Params), typesOf(n.Type.Results))
				}
				return false
			case *ast.TypeSpec:
				found[n.Name.Name] = "type"
			case *ast.ValueSpec:
				found[n.Names[0].Name] = "value"
			}
			return true
		})
	}
	return found
}

func TestSignatures(t *testing.T) {
	theirs, ours := exports(t, inRegexp(t, ".")), exports(t, ".")
	if len(theirs) < 45 {
		t.Fatalf("found only %d names in regexp", len(theirs))
	}
	for name, want := range theirs {
		if ours[name] != want {
			t.Errorf("%s is %q, want %q", name, ours[name], want)
		}
	}
}

// describe writes out a result with its nils and, if asked, its capacities.
func describe(v reflect.Value, capacities bool) string {
	if v.Kind() != reflect.Slice {
		return fmt.Sprintf("%#v", v)
	}
	if v.IsNil() {
		return "nil"
	}
	var items []string
	for _, item := range v.Seq2() {
		items = append(items, describe(item, capacities))
	}
	if capacities {
		return fmt.Sprint(items, "/", v.Cap())
	}
	return fmt.Sprint(items)
}

// A call has a value for each type of parameter that a method of regexp has.
// Of several texts, the first is the one to search and the next the template.
type call struct {
	text, template []byte
	n              int
	match          []int
}

// on calls the method of re, which is either package's, and describes the results.
func (c call) on(re reflect.Value, name string, capacities bool) string {
	texts := [][]byte{c.text, c.template}
	switch {
	case strings.HasPrefix(name, "Expand"):
		texts = [][]byte{[]byte("dst"), c.template, c.text}
	case name == "SubexpIndex" || name == "AppendText":
		texts = [][]byte{bytes.Clone(bytes.Trim(c.template, "${}"))}
	}
	method := re.MethodByName(name)
	var args []reflect.Value
	for param := range method.Type().Ins() {
		var arg reflect.Value
		switch param {
		case reflect.TypeFor[string](), reflect.TypeFor[[]byte]():
			arg, texts = reflect.ValueOf(texts[0]).Convert(param), texts[1:]
		case reflect.TypeFor[int]():
			arg = reflect.ValueOf(c.n)
		case reflect.TypeFor[[]int]():
			arg = reflect.ValueOf(c.match)
		case reflect.TypeFor[io.RuneReader]():
			arg = reflect.ValueOf(bytes.NewReader(c.text))
		case reflect.TypeFor[func(string) string]():
			arg = reflect.ValueOf(func(s string) string { return strings.Repeat(s+"$0", len(s)%3) })
		case reflect.TypeFor[func([]byte) []byte]():
			arg = reflect.ValueOf(func(b []byte) []byte { return fmt.Appendf(nil, "$0%s%d%t", b, cap(b), b == nil) })
		}
		args = append(args, arg)
	}
	var results []string
	for _, v := range method.Call(args) {
		results = append(results, describe(v, capacities))
	}
	return strings.Join(results, ", ")
}

func TestEveryMethod(t *testing.T) {
	// These change or make a Regexp, and have tests of their own.
	apart := []string{"Copy", "Longest", "UnmarshalText"}
	forSeeds(t, 300, func(t *testing.T, g gen.Gen) {
		pattern := g.Pick("", "", "", "", strings.Repeat("(x?)", 16)) + g.Pick(g.Pattern(gen.Go, 3), g.Pattern(gen.Tiny, 3))
		if g.IntN(30) == 0 {
			pattern = ""
		}
		ours, theirs := MustCompile(pattern), regexp.MustCompile(pattern)
		if g.IntN(4) == 0 {
			ours.Longest()
			theirs.Longest()
		}
		for _, text := range [][]byte{nil, {}, []byte(g.Text(6, pattern)), []byte(g.Text(60, pattern))} {
			c := call{text: text, n: g.IntN(7) - 3, match: theirs.FindSubmatchIndex(text)}
			for range g.IntN(9) {
				c.template = append(c.template, g.Pick("$", "$", "$$", "{", "}", "0", "1", "2", "n", "é", "-", "\xff", "$0", "$1", "${2}", "$n", "${m}", "$01", "$17", "$1234567890")...)
			}
			for method := range reflect.TypeOf(theirs).Methods() {
				if slices.Contains(apart, method.Name) {
					continue
				}
				// The spare room in text that was put together is an accident of its growth,
				// and so is that in offsets once a repeat of {0} has dropped a group.
				built := strings.HasPrefix(method.Name, "Replace") || strings.HasPrefix(method.Name, "Expand")
				capacities := !built && (!strings.HasSuffix(method.Name, "Index") || !strings.Contains(pattern, "{0}"))
				got, want := c.on(reflect.ValueOf(ours), method.Name, capacities), c.on(reflect.ValueOf(theirs), method.Name, capacities)
				if got != want {
					t.Fatalf("%#q.%s with %q, %q and %d\n got %s\nwant %s", pattern, method.Name, c.text, c.template, c.n, got, want)
				}
			}
			checkIterators(t, ours, text)
		}
	})
}

func checkIterators(t *testing.T, re *Regexp, b []byte) {
	s := string(b)
	sameItems(t, re, re.All(b), re.FindAll(b, -1))
	sameItems(t, re, re.AllIndex(b), re.FindAllIndex(b, -1))
	sameItems(t, re, re.AllSubmatch(b), re.FindAllSubmatch(b, -1))
	sameItems(t, re, re.AllSubmatchIndex(b), re.FindAllSubmatchIndex(b, -1))
	sameItems(t, re, re.AllString(s), re.FindAllString(s, -1))
	sameItems(t, re, re.AllStringIndex(s), re.FindAllStringIndex(s, -1))
	sameItems(t, re, re.AllStringSubmatch(s), re.FindAllStringSubmatch(s, -1))
	sameItems(t, re, re.AllStringSubmatchIndex(s), re.FindAllStringSubmatchIndex(s, -1))
	sameItems(t, re, re.SplitSeq(s), re.Split(s, -1))
	if got, want := re.Count(b), len(re.FindAll(b, -1)); got != want {
		t.Errorf("%#q.Count(%q) = %d, want %d", re, b, got, want)
	}
}

// sameItems also checks that the iterator can be left early and used again.
func sameItems[T any](t *testing.T, re *Regexp, seq iter.Seq[T], want []T) {
	t.Helper()
	for range seq {
		break
	}
	if got := slices.Collect(seq); len(got)+len(want) > 0 && !reflect.DeepEqual(got, want) {
		t.Errorf("%#q yields %v, want %v", re, got, want)
	}
}

func comparePrefix(t *testing.T, ours *Regexp, theirs *regexp.Regexp) {
	t.Helper()
	if got, want := fmt.Sprint(ours.LiteralPrefix()), fmt.Sprint(theirs.LiteralPrefix()); got != want {
		t.Fatalf("%#q.LiteralPrefix() = %s, want %s", ours, got, want)
	}
}

// Whether regexp looks past a ^ depends on the fine detail of what follows.
func TestLiteralPrefix(t *testing.T) {
	forks := gen.Grammar{
		Atoms:   strings.Fields(`a b c d e [a-c] (?i:k) K . (?:) $ \b \x{fffd} [^\x00-\x{10ffff}]`),
		Repeats: strings.Fields(`* + ? *? +? ?? {2} {0,2} {0}`),
		Groups:  strings.Fields(`( (?: (?:`),
	}
	g := gen.New(*firstSeed)
	patterns := []string{`^`, `^$`, `^ab`, `^ab$`, `^(?i)a$`, `^a.{995}$`, `^a.{996}$`, `^ab\b`}
	for range 5000 * *effort {
		patterns = append(patterns, g.Pick(`^x`, `^x`, `^x`, `^`, `x`)+"(?:"+g.Pattern(forks, g.IntN(5))+")"+g.Pick(`$`, `$`, `z$`, ``))
	}
	for _, pattern := range patterns {
		comparePrefix(t, MustCompile(pattern), regexp.MustCompile(pattern))
	}
}

func panicOf(f func()) (message string) {
	defer func() { message = fmt.Sprint(recover()) }()
	f()
	return
}

func TestErrors(t *testing.T) {
	for _, pattern := range []string{`*`, `(a`, `a)`, `[z-a]`, `a**`, `\1`, `a{1001}`, `(?P<`, "\xff", "`(\n", `\d(?i)`,
		strings.Repeat("(", 1001) + strings.Repeat(")", 1001)} {
		_, err := CompilePOSIX(pattern)
		_, want := regexp.CompilePOSIX(pattern)
		if _, ok := errors.AsType[*syntax.Error](err); ok != (want != nil) || !reflect.DeepEqual(err, want) {
			t.Errorf("CompilePOSIX(%.20q): %v, want %v", pattern, err, want)
		}
		for _, pair := range [][2]string{
			{panicOf(func() { MustCompile(pattern) }), panicOf(func() { regexp.MustCompile(pattern) })},
			{panicOf(func() { MustCompilePOSIX(pattern) }), panicOf(func() { regexp.MustCompilePOSIX(pattern) })},
			{fmt.Sprint(Match(pattern, []byte("1"))), fmt.Sprint(regexp.Match(pattern, []byte("1")))},
			{fmt.Sprint(MatchString(pattern, "a")), fmt.Sprint(regexp.MatchString(pattern, "a"))},
			{fmt.Sprint(MatchReader(pattern, strings.NewReader("1"))), fmt.Sprint(regexp.MatchReader(pattern, strings.NewReader("1")))},
		} {
			if pair[0] != pair[1] {
				t.Errorf("%.20q: got %.200s, want %.200s", pattern, pair[0], pair[1])
			}
		}
	}
}

func TestBadOptions(t *testing.T) {
	tree := compile.NewPattern(&compile.Expr{Op: compile.OpEmpty}, nil)
	for field, o := range map[string]Options{
		"Syntax": {Syntax: 4}, "CacheBudget": {CacheBudget: -1}, "MaxStates": {MaxStates: -1},
		"Disable is": {Disable: 8}, "Disable has": {Disable: DFA | NFA},
	} {
		_, withErr := CompileWith("a", o)
		_, treeErr := CompileTree(tree, o)
		for _, err := range []error{withErr, treeErr} {
			if err == nil || !strings.Contains(err.Error(), "Options."+field) {
				t.Errorf("%+v: got %v, want an error about %s", o, err, field)
			}
		}
	}
	if _, err := CompileTree(tree, Options{IgnoreCase: true}); err == nil {
		t.Error("IgnoreCase was accepted for a tree")
	}
	if _, err := CompileTree(nil, Options{}); err == nil {
		t.Error("a nil pattern was accepted")
	}
}

func TestQuoteMeta(t *testing.T) {
	for b := range 256 {
		s := string([]byte{'a', byte(b), '.', byte(b)})
		for _, s := range []string{s, s[:2]} {
			if got, want := QuoteMeta(s), regexp.QuoteMeta(s); got != want {
				t.Errorf("QuoteMeta(%q) = %q, want %q", s, got, want)
			}
		}
	}
}

func TestCopiesAreIndependent(t *testing.T) {
	re := MustCompile(`a|ab`)
	byValue, byMethod := *re, re.Copy()
	byValue.Longest()
	byMethod.Longest()
	if got := []string{byValue.FindString("ab"), re.FindString("ab"), byMethod.FindString("ab")}; !slices.Equal(got, []string{"ab", "a", "ab"}) {
		t.Errorf("a longest copy, the original and another copy find %q", got)
	}
}

func TestMarshalling(t *testing.T) {
	var config struct {
		Value, Zero Regexp
		Pointer     *Regexp
	}
	const text = `{"Value":"a|ab","Zero":"","Pointer":"(b+)"}`
	config.Pointer = MustCompilePOSIX("x")
	if err := json.Unmarshal([]byte(`{"Value":"a|ab","Pointer":"(b+)"}`), &config); err != nil {
		t.Fatal(err)
	}
	if config.Value.UnmarshalText([]byte("(")) == nil {
		t.Error("an invalid pattern was unmarshalled")
	}
	if config.Value.FindString("ab") != "a" || config.Pointer.FindString("abb") != "bb" || config.Pointer.NumSubexp() != 1 {
		t.Errorf("unmarshalled %v and %v", &config.Value, config.Pointer)
	}
	if got, err := json.Marshal(&config); string(got) != text {
		t.Errorf("marshalled %s, %v, want %s", got, err, text)
	}
	if prefix, _ := config.Zero.LiteralPrefix(); prefix != "" || config.Zero.NumSubexp() != 0 || config.Zero.SubexpNames() != nil {
		t.Error("a zero Regexp has a prefix or groups")
	}
	for _, o := range []Options{{Syntax: BooleanSyntax}, {IgnoreCase: true}, {Unicode: true}, {Bytes: true}} {
		if _, err := variants(t, "a", o)[0].MarshalText(); err == nil {
			t.Errorf("marshalling lost the options %+v without an error", o)
		}
	}
}

func TestNilReaderIsEmpty(t *testing.T) {
	for _, pattern := range []string{`^$`, `a`} {
		if got, want := MustCompile(pattern).MatchReader(nil), regexp.MustCompile(pattern).MatchReader(nil); got != want {
			t.Errorf("%#q.MatchReader(nil) = %t, want %t", pattern, got, want)
		}
	}
}

func TestFindAtEdges(t *testing.T) {
	re := MustCompile(`(.)|$`)
	for _, test := range []struct {
		at   int
		want []int
	}{
		{0, []int{}}, {0, []int{-1}}, {0, []int{0, 3, -1}}, {0, []int{0, 3, 0, 3, -1, -1}},
		{1, []int{3, 4}}, {2, []int{3, 4}}, {3, []int{3, 4}}, {5, []int{5, 5, -1, -1}}, {-1, nil}, {6, nil},
	} {
		got := make([]int, len(test.want))
		if found := re.FindAt([]byte("世\x80a"), test.at, got); found != (test.want != nil) || !slices.Equal(got, test.want) {
			t.Errorf("from %d: %t and %v, want %v", test.at, found, got, test.want)
		}
	}
}
