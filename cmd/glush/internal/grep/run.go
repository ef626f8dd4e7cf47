// Package grep is the glush command: it joins the parts that parse flags,
// compile patterns, walk directories, read, search and print.
package grep

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"
	"time"

	"github.com/glush/glush/cmd/glush/internal/flags"
)

// The exit statuses.
const (
	statusFound    = 0
	statusNotFound = 1
	statusTrouble  = 2
)

// A Process is what the command sees of the world.
type Process struct {
	Args           []string // beginning with the program's name
	Getenv         func(string) string
	Stdin          *os.File
	Stdout, Stderr io.Writer

	blockSize int // tests make blocks small, so that much happens at their edges
}

// name returns what the program calls itself.
func (p *Process) name() flags.Name {
	if len(p.Args) == 0 {
		return flags.Glush
	}
	return flags.NameOf(p.Args[0])
}

// Run runs the command and returns its exit status.
func Run(p Process) int {
	start := time.Now()
	cfg, err := flags.Parse(p.name(), nil, p.arguments())
	if err != nil {
		return p.usage(err)
	}
	switch {
	case cfg.Version:
		return p.show(version(p.name()))
	case cfg.Help:
		return p.show(flags.Help(p.name()))
	case cfg.Man:
		return p.show(flags.Man(p.name()))
	case cfg.Completions != "":
		return p.show(flags.Completions(p.name(), cfg.Completions))
	}
	cfg, err = p.configure(cfg)
	if err != nil {
		return p.fail(err)
	}
	if cfg.TypeList && !cfg.Files {
		types, err := fileTypes(cfg)
		if err != nil {
			return p.fail(err)
		}
		return p.show(types.String())
	}
	if len(cfg.Patterns) == 0 && !cfg.Files {
		if len(cfg.Operands) == 0 {
			return p.usage(errors.New("no pattern given"))
		}
		cfg.Patterns, cfg.Operands = []flags.Text{{Value: cfg.Operands[0]}}, cfg.Operands[1:]
	}
	plan, err := newPlan(&p, cfg)
	if err != nil {
		return p.fail(err)
	}
	status := statusFound
	if !cfg.Explain || len(cfg.Operands) > 0 {
		var t totals
		if err := plan.run(&t); err != nil {
			return p.writeFailed(err)
		}
		status = plan.finish(&t, time.Since(start))
	}
	if cfg.Explain {
		report := strings.TrimSuffix(plan.matcher.Explain(), "\n") + "\n"
		if cfg.JSON != flags.NoJSON {
			p.tell(report) // so that the output is all JSON
		} else {
			status = max(status, p.show(report))
		}
	}
	return status
}

func (p *Process) arguments() []string { return p.Args[min(1, len(p.Args)):] }

// configure returns what the command line says after the configuration file, given what it says alone.
func (p *Process) configure(cfg *flags.Config) (*flags.Config, error) {
	variable := defaultsOf(p.name()).configVariable
	if variable == "" || cfg.NoConfig || p.Getenv(variable) == "" {
		return cfg, nil
	}
	path := p.Getenv(variable)
	text, err := (&plan{Process: p, cfg: new(flags.Config)}).readRules(path)
	if err != nil {
		p.tell(fmt.Sprintf("%s: %s is not used: %s: %s\n", p.name(), variable, path, cause(err)))
		return cfg, nil
	}
	cfg, err = flags.Parse(p.name(), flags.SplitConfig(text), p.arguments())
	if err != nil {
		return nil, fmt.Errorf("%s: %w (the file is named by %s; --no-config leaves it out)", path, err, variable)
	}
	return cfg, nil
}

func version(name flags.Name) string {
	v := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		v = info.Main.Version
	}
	text := fmt.Sprintf("glush %s (%s, %s/%s)\n", v, runtime.Version(), runtime.GOOS, runtime.GOARCH)
	if name == flags.Ripgrep {
		text += "This is not ripgrep. As rg, glush follows the command line of ripgrep 15.\n"
	}
	return text
}

func (p *Process) show(text string) int {
	if _, err := io.WriteString(p.Stdout, text); err != nil {
		return p.writeFailed(err)
	}
	return statusFound
}

func (p *Process) tell(text string) {
	_, _ = io.WriteString(p.Stderr, text) // a failure here has nowhere to be told
}

func (p *Process) fail(err error) int {
	p.tell(fmt.Sprintf("%s: %v\n", p.name(), err))
	return statusTrouble
}

func (p *Process) usage(err error) int {
	return p.fail(fmt.Errorf("%w\nUsage: %s %s\nTry '%[2]s --help' for more", err, p.name(), flags.Usage))
}

// writeFailed is quiet about a reader that has gone away. On Unix, SIGPIPE usually comes first.
func (p *Process) writeFailed(err error) int {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	if errors.Is(err, syscall.EPIPE) || runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData)) {
		return statusTrouble
	}
	return p.fail(fmt.Errorf("write error: %s", cause(err)))
}

// cause words an error without its path, and one of the system's as the C library does.
func cause(err error) string {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	text := err.Error()
	if errno, ok := errors.AsType[syscall.Errno](err); ok && text == errno.Error() {
		return strings.ToUpper(text[:1]) + text[1:]
	}
	return text
}
