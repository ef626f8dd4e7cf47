// Reading a folder in rebar's format: definitions/**/*.toml, whose [[bench]]
// tables name files under regexes/ and haystacks/.

package suite

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/BurntSushi/toml"

	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/bench/internal/textfile"
)

const maxHaystack = 1 << 30 // bytes that "repeat" may produce

// standIns are the two large haystacks of source code that copies of rebar's
// suite often leave out. The corpus's Go source takes their place.
var standIns = []string{"rust-src-tools-3b0d4813.txt", "wild/cpython-226484e4.py"}

// keys lists what each table may hold. A mistyped key would otherwise change the
// workload without a word.
var keys = map[string][]string{
	"":               {"bench", "analysis"},
	"bench":          {"name", "model", "regex", "haystack", "count", "case-insensitive", "unicode", "engines", "analysis"},
	"bench.regex":    {"patterns", "path", "literal", "per-line", "prepend", "append"},
	"bench.haystack": {"contents", "path", "utf8-lossy", "trim", "line-start", "line-end", "repeat", "prepend", "append"},
	"bench.count":    {"engine", "count"},
}

// A definition is one [[bench]] table. Three of its keys may have one of
// several TOML types, and are decoded once their type is known.
type definition struct {
	Name       string
	Model      protocol.Model
	Regex      *toml.Primitive
	Haystack   *toml.Primitive
	Count      *toml.Primitive
	IgnoreCase bool `toml:"case-insensitive"`
	Unicode    bool
	Engines    []string
}

type regexTable struct {
	Patterns        *toml.Primitive
	Path            string
	Literal         bool
	PerLine         string `toml:"per-line"`
	Prepend, Append string
}

type haystackTable struct {
	Contents        *string
	Path            string
	Lossy           bool `toml:"utf8-lossy"`
	Trim            bool
	LineStart       int  `toml:"line-start"`
	LineEnd         *int `toml:"line-end"`
	Repeat          *int
	Prepend, Append string
}

// A loader reads the definitions of one TOML file.
type loader struct {
	*Suite
	dir  fs.FS
	meta toml.MetaData
}

// Rebar reads the suite in dir.
func Rebar(dir string) (*Suite, error) {
	s, err := rebar(os.DirFS(dir))
	if err != nil {
		return nil, fmt.Errorf("suite %s: %w", dir, err)
	}
	return s, nil
}

func rebar(dir fs.FS) (*Suite, error) {
	s := &Suite{Name: "rebar"}
	err := fs.WalkDir(dir, "definitions", func(file string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(file) != ".toml" {
			return err
		}
		l := loader{Suite: s, dir: dir}
		if err := l.read(file); err != nil {
			return fmt.Errorf("%s: %w", file, err)
		}
		return nil
	})
	switch {
	case err != nil:
	case len(s.Workloads) == 0:
		err = errors.New("no [[bench]] tables under definitions/")
	case !slices.ContainsFunc(s.Workloads, func(w *Workload) bool { return w.Invalid == nil }):
		err = s.Workloads[0].Invalid
	}
	return s, err
}

// read adds a workload for each table of a file. A fault in one table makes that
// workload invalid, and leaves the others to run.
func (l *loader) read(file string) error {
	data, err := textfile.Decode(fs.ReadFile(l.dir, file))
	if err != nil {
		return err
	}
	var tables struct{ Bench []toml.Primitive }
	if l.meta, err = toml.Decode(string(data), &tables); err != nil {
		return err
	}
	unknown := l.unknownKeys()
	if err := unknown[0]; err != nil {
		return err
	}
	group := strings.TrimSuffix(strings.TrimPrefix(file, "definitions/"), ".toml")
	for i, table := range tables.Bench {
		var d definition
		err := cmp.Or(l.meta.PrimitiveDecode(table, &d), unknown[i+1])
		name := cleanName(group + "/" + d.Name)
		if slices.ContainsFunc(l.Workloads, func(w *Workload) bool { return w.Name == name }) {
			name, err = fmt.Sprintf("%s#%d", name, i+1), cmp.Or(err, errors.New("the name is used twice"))
		}
		w := l.add(name, d.Model, nil)
		if err == nil {
			err = l.load(w, d)
		}
		if err != nil {
			w.Invalid = fmt.Errorf("%s: workload %q: %w", file, d.Name, err)
		}
	}
	return nil
}

// unknownKeys returns an error for each [[bench]] table that has a stray key, by
// the table's number from 1. Under 0 is one that belongs to no table in particular.
func (l *loader) unknownKeys() map[int]error {
	unknown, table := map[int]error{}, 0
	inline := l.meta.Type("bench") != "ArrayHash" // The keys of such tables do not show where one ends.
	for _, key := range l.meta.Keys() {
		parent, last := strings.ToLower(key[:len(key)-1].String()), strings.ToLower(key[len(key)-1])
		if parent == "" && last == "bench" {
			table++
		}
		owner := table
		if inline || !strings.HasPrefix(parent+".", "bench.") {
			owner = 0
		}
		if known := keys[parent]; !slices.Contains(known, last) && unknown[owner] == nil {
			unknown[owner] = fmt.Errorf("unknown key %s: want one of %s", key, strings.Join(known, ", "))
		}
	}
	return unknown
}

func (l *loader) load(w *Workload, d definition) (err error) {
	if d.Name == "" || d.Model == "" {
		return errors.New("it needs a name and a model")
	}
	w.IgnoreCase, w.Unicode = d.IgnoreCase, d.Unicode
	if err := l.haystack(w, d.Haystack); err != nil {
		return fmt.Errorf("haystack: %w", err)
	}
	if w.Patterns, err = l.patterns(d.Regex, w.Has(StandIn)); err != nil {
		return fmt.Errorf("regex: %w", err)
	}
	// A suite may list regexp, with a count of its own, where its ASCII classes do other work.
	judge := "go/regexp"
	if d.Engines != nil && !slices.Contains(d.Engines, judge) || w.NeedsUnicodeClasses() {
		judge = "rust/regex"
		w.tag(BeyondRegexp)
	}
	if !w.Has(StandIn) {
		if w.Want, err = l.count(d.Count, judge); err != nil {
			return fmt.Errorf("count: %w", err)
		}
	} else if w.NeedsUnicodeClasses() {
		// regexp will give the answer, and its \w is right only on ASCII.
		w.Haystack = bytes.Map(func(r rune) rune { return min(r, utf8.RuneSelf-1) }, w.Haystack)
	}
	return nil
}

// list decodes a string or an array of strings.
func (l *loader) list(p *toml.Primitive) (list []string, ok bool) {
	var one string
	if l.meta.PrimitiveDecode(*p, &one) == nil {
		return []string{one}, true
	}
	err := l.meta.PrimitiveDecode(*p, &list)
	return list, err == nil
}

// patterns decodes a regex key. If regexp has to supply the answer, the lines of
// a rule file that it refuses are dropped.
func (l *loader) patterns(p *toml.Primitive, onlyAccepted bool) ([]string, error) {
	if p == nil {
		return nil, errors.New("the key is missing")
	}
	if list, ok := l.list(p); ok {
		return list, nil
	}
	var t regexTable
	if err := l.meta.PrimitiveDecode(*p, &t); err != nil {
		return nil, err
	}
	var list []string
	if t.Path != "" {
		data, err := readPatterns(l.dir, t.Path)
		if err != nil {
			return nil, err
		}
		if list = []string{strings.TrimSpace(string(data))}; t.PerLine != "" {
			list = lines(data)
		}
	} else if t.Patterns != nil {
		list, _ = l.list(t.Patterns)
	}
	if list == nil {
		return nil, errors.New("it needs patterns, or the path of a file that has some")
	}
	for i, p := range list {
		if t.Literal {
			p = regexp.QuoteMeta(p)
		}
		list[i] = t.Prepend + p + t.Append
	}
	if onlyAccepted && t.PerLine != "" {
		var err error
		if list, err = accepted(list); err != nil {
			return nil, err
		}
	}
	switch t.PerLine {
	case "", "pattern":
		return list, nil
	case "alternate":
		// Grouping keeps one line's flags from reaching the next.
		return []string{(&protocol.Task{Patterns: list}).Alternation()}, nil
	}
	return nil, fmt.Errorf("per-line is %q: want alternate or pattern", t.PerLine)
}

func (l *loader) haystack(w *Workload, p *toml.Primitive) (err error) {
	if p == nil {
		return errors.New("the key is missing")
	}
	var t haystackTable
	if l.meta.PrimitiveDecode(*p, &t.Contents) != nil {
		t.Contents = nil
		if err := l.meta.PrimitiveDecode(*p, &t); err != nil {
			return err
		}
	}
	var text []byte
	switch {
	case t.Contents != nil:
		text = []byte(*t.Contents)
	case t.Path == "":
		return errors.New("it needs contents or a path")
	default:
		text, err = fs.ReadFile(l.dir, path.Join("haystacks", t.Path))
	}
	if errors.Is(err, fs.ErrNotExist) && slices.Contains(standIns, t.Path) {
		text, err = l.Text("source")
		if w.tag(StandIn); t.LineEnd != nil { // as many lines, from the start
			t.LineStart, *t.LineEnd = 0, *t.LineEnd-t.LineStart
		}
	}
	if errors.Is(err, fs.ErrNotExist) {
		w.Missing = err
		return nil
	}
	if err == nil {
		w.Haystack, err = t.apply(text)
	}
	return err
}

func (t haystackTable) apply(text []byte) ([]byte, error) {
	if t.Lossy {
		text = lossy(text)
	}
	if t.Trim {
		text = bytes.TrimSpace(text)
	}
	if t.LineStart != 0 || t.LineEnd != nil {
		all := slices.Collect(bytes.Lines(text))
		end := len(all)
		if t.LineEnd != nil {
			end = *t.LineEnd
		}
		if t.LineStart < 0 || end < 0 {
			return nil, errors.New("line-start and line-end cannot be negative")
		}
		end = min(end, len(all))
		text = bytes.Join(all[min(t.LineStart, end):end], nil)
	}
	if t.Repeat != nil {
		if *t.Repeat < 0 || *t.Repeat > maxHaystack/max(1, len(text)) {
			return nil, fmt.Errorf("repeat is %d: the result must be between 0 and %d bytes", *t.Repeat, maxHaystack)
		}
		text = bytes.Repeat(text, *t.Repeat)
	}
	return slices.Concat([]byte(t.Prepend), text, []byte(t.Append)), nil
}

// lossy puts one U+FFFD for each longest run of bytes that starts a character
// and does not finish it, as Rust does: rebar's counts depend on that.
func lossy(text []byte) []byte {
	valid := make([]byte, 0, len(text))
	for len(text) > 0 {
		r, n := utf8.DecodeRune(text)
		for r == utf8.RuneError && n < len(text) && !utf8.FullRune(text[:n+1]) {
			n++
		}
		valid, text = utf8.AppendRune(valid, r), text[n:]
	}
	return valid
}

// count returns the answer that is listed for the engine judge.
func (l *loader) count(p *toml.Primitive, judge string) (*int64, error) {
	if p == nil {
		return nil, nil
	}
	var n int64
	if l.meta.PrimitiveDecode(*p, &n) == nil {
		return &n, nil
	}
	var list []struct {
		Engine string
		Count  int64
	}
	if err := l.meta.PrimitiveDecode(*p, &list); err != nil {
		return nil, err
	}
	for _, c := range list {
		re, err := regexp.Compile("^(?:" + c.Engine + ")$")
		if err != nil {
			return nil, err
		}
		if re.MatchString(judge) {
			return &c.Count, nil
		}
	}
	return nil, nil
}

// readPatterns returns the text of a file under regexes/.
func readPatterns(dir fs.FS, name string) ([]byte, error) {
	name = path.Join("regexes", name)
	data, err := textfile.Decode(fs.ReadFile(dir, name))
	for i, line := range slices.Collect(protocol.Lines(data)) {
		if !utf8.Valid(line) {
			return nil, fmt.Errorf("%s:%d: the line is not UTF-8: save the file as UTF-8", name, i+1)
		}
		if bytes.ContainsRune(line, '\r') {
			return nil, fmt.Errorf(`%s:%d: a lone CR: end lines with LF or CRLF, or write \r`, name, i+1)
		}
	}
	return data, err
}

func lines(data []byte) (list []string) {
	for line := range protocol.Lines(bytes.TrimSpace(data)) {
		list = append(list, string(line))
	}
	return list
}
