package grep

// This file settles what a command line means: it fills in the defaults,
// glush's own or GNU grep's, and gives each part its options.

import (
	"cmp"
	"io"
	"os"
	"runtime"
	"strings"

	"golang.org/x/term"

	"github.com/glush/glush/cmd/glush/internal/flags"
	"github.com/glush/glush/cmd/glush/internal/input"
	"github.com/glush/glush/cmd/glush/internal/pattern"
	"github.com/glush/glush/cmd/glush/internal/printer"
	"github.com/glush/glush/cmd/glush/internal/search"
	"github.com/glush/glush/cmd/glush/internal/walk"
)

// maxJobs bounds -j, as each job has buffers of its own.
const maxJobs = 256

// A plan is a search that is ready to run. It does not change while it runs.
type plan struct {
	*Process
	cfg      *flags.Config
	gnu      bool // take GNU grep's defaults
	bytes    bool // characters are bytes
	jobs     int
	operands []string // none means the working directory
	hopeless bool     // no line can be selected

	respellings []string // of the patterns' characters, which a text may have in their place

	query   pattern.Query
	matcher *pattern.Matcher
	input   input.Options
	walk    walk.Options
	search  search.Options
	print   printer.Options
}

func newPlan(proc *Process, cfg *flags.Config) (*plan, error) {
	p := &plan{Process: proc, cfg: cfg, gnu: proc.name() != "glush"}
	p.bytes = p.byteLocale()
	p.jobs = min(cmp.Or(cfg.Jobs, runtime.GOMAXPROCS(0)), maxJobs)
	p.planOutput()
	for _, step := range []func() error{p.planInput, p.planWalk, p.planMatcher} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return p, nil
}

// byteLocale reports whether the locale makes characters bytes. For glush that
// has to be asked for; for GNU grep it is so in any locale but a UTF-8 one.
func (p *plan) byteLocale() bool {
	locale := cmp.Or(p.Getenv("LC_ALL"), p.Getenv("LC_CTYPE"))
	if !p.gnu {
		return locale == "C" || locale == "POSIX"
	}
	locale = strings.ToLower(cmp.Or(locale, p.Getenv("LANG")))
	return !strings.Contains(locale, "utf-8") && !strings.Contains(locale, "utf8")
}

func isTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && f != nil && term.IsTerminal(int(f.Fd()))
}

// context returns the lines of context on one side; negative if none was asked for.
func (p *plan) context(side int) int {
	if side < 0 {
		return p.cfg.Context
	}
	return side
}

func (p *plan) planOutput() {
	cfg := p.cfg
	terminal := isTerminal(p.Stdout)
	p.print = printer.Options{
		LineNumbers:   cfg.LineNumbers,
		ByteOffsets:   cfg.ByteOffsets,
		InitialTab:    cfg.InitialTab,
		NullAfterName: cfg.NullAfterName,
		NullData:      cfg.NullData,
		OnlyMatching:  cfg.OnlyMatching,
		Invert:        cfg.Invert,
		LineBuffered:  cfg.LineBuffered,
		JSON:          cfg.JSON,
		Separator:     cfg.Separator,
	}
	if p.colored(terminal) {
		p.print.Colors = printer.ParseColors(p.Getenv("GREP_COLOR"), p.Getenv("GREP_COLORS"))
	}
	before, after := p.context(cfg.Before), p.context(cfg.After)
	p.search = search.Options{
		Invert:      cfg.Invert,
		MaxCount:    cfg.MaxCount,
		Before:      max(before, 0),
		After:       max(after, 0),
		Grouped:     before >= 0 || after >= 0,
		NullData:    cfg.NullData,
		LineNumbers: cfg.LineNumbers || cfg.JSON,
		ValidOnly:   p.gnu && !p.bytes && !cfg.OnlyMatching,
		Eager:       terminal,
		Helpers:     make(chan struct{}, p.jobs-1),
	}
	switch {
	case cfg.Quiet || cfg.List != flags.NoFiles:
		p.search.Goal = search.FindOne
	case cfg.Count:
		p.search.Goal = search.CountLines
	default:
		p.search.Matches = p.print.NeedsMatches() || cfg.Replace.Given
	}
}

func (p *plan) colored(terminal bool) bool {
	switch when := p.cfg.Color; {
	case p.cfg.JSON || when == "never" || when == "" && p.gnu:
		return false
	case when == "always":
		return true
	}
	return terminal && p.Getenv("NO_COLOR") == "" && p.Getenv("TERM") != "dumb" && enableColor(p.Stdout)
}

// asSaved reports whether byte-order marks and CRLF are honoured.
func (p *plan) asSaved() bool { return !p.gnu && !p.cfg.Raw }

func (p *plan) planInput() (err error) {
	cfg := p.cfg
	p.input = input.Options{
		NullData:   cfg.NullData,
		SplitAtNUL: cfg.Binary.Or(search.Report) != search.Text,
		BOM:        p.asSaved(),
		Decompress: cfg.Decompress,
		BlockSize:  p.blockSize,
	}
	// Only printed lines can feed a search for ever, and not if one is enough.
	if out, ok := p.Stdout.(*os.File); ok && p.search.Goal == search.PrintLines && cfg.MaxCount != 1 {
		if info, err := out.Stat(); err == nil && info.Mode().IsRegular() {
			p.input.Output = info
		}
	}
	if cfg.Encoding != "" {
		p.input.Encoding, err = input.LookupEncoding(cfg.Encoding)
	}
	return err
}

func (p *plan) planWalk() error {
	cfg := p.cfg
	p.walk = walk.Options{
		Directories: cfg.Directories.Or(walk.Modern),
		Devices:     cfg.Devices,
		Follow:      cfg.Follow,
		Hidden:      cfg.Hidden,
		NoIgnore:    cfg.NoIgnore,
		Getenv:      p.Getenv,
		ReadFile:    p.readRules,
	}
	if p.gnu {
		p.walk.Directories = cfg.Directories.Or(walk.ReadDirs)
	}
	p.operands = cfg.Operands
	if action := p.walk.Directories; len(p.operands) == 0 && action != walk.Recurse && (action != walk.Modern || !isTerminal(p.Stdin)) {
		p.operands = []string{walk.Stdin}
	}
	for _, g := range cfg.Globs {
		if !g.IsFile {
			p.walk.Files.Add(g.Value, g.Include)
			continue
		}
		text, err := p.readList(g.Value)
		if err != nil {
			return err
		}
		for line := range strings.Lines(text) {
			if line = strings.TrimRight(line, " \t\r\n"); line != "" {
				p.walk.Files.Add(line, g.Include)
			}
		}
	}
	for _, dir := range cfg.ExcludeDirs {
		p.walk.Dirs.Add(cmp.Or(strings.TrimRight(dir, "/"), dir), false)
	}
	return nil
}

func (p *plan) syntax() pattern.Syntax {
	switch p.name() {
	case "grep":
		return p.cfg.Syntax.Or(pattern.Basic)
	case "egrep":
		return p.cfg.Syntax.Or(pattern.Extended)
	case "fgrep":
		return p.cfg.Syntax.Or(pattern.Fixed)
	}
	return p.cfg.Syntax.Or(pattern.Go)
}

func (p *plan) planMatcher() (err error) {
	cfg := p.cfg
	if p.query, err = p.readQuery(); err != nil {
		return err
	}
	p.hopeless = cfg.MaxCount == 0 || p.selectsNothing()
	p.matcher, err = pattern.Compile(p.query, pattern.Options{
		Syntax:     p.syntax(),
		IgnoreCase: cfg.IgnoreCase,
		WholeWords: cfg.WholeWords,
		WholeLines: cfg.WholeLines,
		NullData:   cfg.NullData,
		CRLF:       p.asSaved(),
		Bytes:      p.bytes,
		ValidOnly:  p.gnu,
		Offsets:    p.search.Matches,
		Groups:     cfg.JSON || cfg.Replace.Given,
		MaxStates:  cfg.MaxStates,
	})
	if err != nil {
		return err
	}
	if p.advises() && p.matcher.NeedsUTF8() {
		p.respellings = p.otherSpellings()
	}
	if cfg.Replace.Given {
		p.print.Replace, err = printer.ParseTemplate(cfg.Replace.Value, p.matcher.Names())
	}
	return err
}

// selectsNothing spots the queries for which GNU grep opens no file: one with
// no pattern, and the inverse of the empty pattern.
func (p *plan) selectsNothing() bool {
	q := p.query
	if !p.cfg.Invert {
		return len(q.Any) == 0
	}
	for _, s := range q.Any {
		if strings.Trim(s.Text, "\n") != "" {
			return false
		}
	}
	return len(q.Any) > 0 && len(q.And)+len(q.Not) == 0 && !p.cfg.WholeWords && !p.cfg.WholeLines
}
