package grep

// This file settles what a command line means: it fills in the defaults, which
// depend on the program's name, and gives each part its options.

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

// defaults are what a name decides, besides its flags.
type defaults struct {
	gnu, ripgrep   bool // whose behaviour is followed
	defaultSyntax  pattern.Syntax
	directories    walk.DirAction
	configVariable string // names the configuration file
}

func defaultsOf(name flags.Name) defaults {
	switch name {
	case flags.Grep:
		return defaults{gnu: true, defaultSyntax: pattern.Basic, directories: walk.ReadDirs}
	case flags.Egrep:
		return defaults{gnu: true, defaultSyntax: pattern.Extended, directories: walk.ReadDirs}
	case flags.Fgrep:
		return defaults{gnu: true, defaultSyntax: pattern.Fixed, directories: walk.ReadDirs}
	case flags.Ripgrep:
		return defaults{ripgrep: true, defaultSyntax: pattern.Ripgrep, directories: walk.Modern, configVariable: "RIPGREP_CONFIG_PATH"}
	}
	return defaults{defaultSyntax: pattern.Go, directories: walk.Modern, configVariable: "GLUSH_CONFIG_PATH"}
}

// A plan is a search that is ready to run. It does not change while it runs.
type plan struct {
	*Process
	defaults
	cfg      *flags.Config
	bytes    bool // characters are bytes
	jobs     int
	operands []string // none means the working directory
	hopeless bool     // no line can be selected

	sampled       bool // see search.Job
	counts        bool // each file gets a count in place of its lines
	countsMatches bool // and that is of matches, not of lines
	tallies       bool // ripgrep's statistics are kept

	respellings []string // of the patterns' characters, which a text may have in their place

	query   pattern.Query
	matcher *pattern.Matcher
	input   input.Options
	walk    walk.Options
	search  search.Options
	print   printer.Options
}

func newPlan(proc *Process, cfg *flags.Config) (*plan, error) {
	p := &plan{Process: proc, cfg: cfg, defaults: defaultsOf(proc.name())}
	p.bytes = cfg.NoUnicode || !p.ripgrep && p.byteLocale()
	p.jobs = min(cmp.Or(cfg.Jobs, runtime.GOMAXPROCS(0)), maxJobs)
	p.planOperands()
	for _, step := range []func() error{p.planOutput, p.planInput, p.planWalk, p.planMatcher} {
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

// asSaved reports whether byte-order marks and CRLF are honoured.
func (p *plan) asSaved() bool { return !p.gnu && !p.cfg.Raw }

func (p *plan) planInput() (err error) {
	cfg := p.cfg
	p.sampled = p.ripgrep && cfg.Mmap.Or(p.fewFiles())
	p.input = input.Options{
		NullData:   cfg.NullData,
		SplitAtNUL: cfg.Binary.Or(search.Report) != search.Text && !p.sampled,
		BOM:        p.asSaved() && cfg.Encoding != "none",
		HideBOM:    p.ripgrep,
		Decompress: cfg.Decompress,
		OnlyByName: p.ripgrep,
		BlockSize:  p.blockSize,
	}
	// Only printed lines can feed a search for ever, and not if one is enough.
	if out, ok := p.Stdout.(*os.File); ok && p.search.Goal == search.PrintLines && (cfg.MaxCount != 1 || p.ripgrep) {
		if info, err := out.Stat(); err == nil && info.Mode().IsRegular() {
			p.input.Output = info
		}
	}
	if cfg.Encoding != "" && cfg.Encoding != "none" && cfg.Encoding != "auto" {
		p.input.Encoding, err = input.LookupEncoding(cfg.Encoding)
	}
	return err
}
