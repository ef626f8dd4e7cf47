// Finding and building peers. A peer is any program in the peers folder; its
// file's name is its engine's name.

package measure

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/glush/glush/bench/internal/engines"
)

// Peers lists those that Setup builds, in the order of a table's columns.
var Peers = []string{engines.Coregex, engines.GoRE2, engines.RE2, engines.PCRE2, engines.Hyperscan, engines.Regexp2}

var debianPackage = map[string]string{engines.RE2: "libre2-dev", engines.PCRE2: "libpcre2-dev", engines.Hyperscan: "libhyperscan-dev"}

// A Catalog knows where runners are.
type Catalog struct {
	Self []string // the command "glushbench runner"
	Dir  string   // the peers folder
}

// Defaults lists the engines of a run that names none. Two that serve
// particular studies are left out.
func (c Catalog) Defaults() []string {
	names := append([]string{engines.Regexp, engines.Glush, engines.NoAlloc}, Peers...)
	files, _ := os.ReadDir(c.Dir) // no folder, no peers
	for _, f := range files {
		name := strings.TrimSuffix(f.Name(), ".exe")
		if validName(name) && !slices.Contains(names, name) && c.peer(name) != nil {
			names = append(names, name)
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == engines.StdMap || name == engines.Regexp2 })
}

// Find returns the named runners, and a note on the known peers that are absent.
func (c Catalog) Find(names []string) (runners []*Runner, notes []string, err error) {
	var absent []string
	for i, name := range names {
		if slices.Contains(names[:i], name) {
			continue
		}
		if slices.Contains(engines.Names(), name) {
			runners = append(runners, c.Builtin(name))
		} else if r := c.peer(name); r != nil {
			runners = append(runners, r)
		} else if slices.Contains(Peers, name) || name == engines.StdMap {
			absent = append(absent, name)
		} else {
			return nil, nil, fmt.Errorf("no engine is called %q: choose from %s, or put a runner in %s",
				name, strings.Join(slices.Concat(engines.Names(), Peers), ", "), c.Dir)
		}
	}
	if absent != nil {
		notes = []string{"skipped " + strings.Join(absent, ", ") + ": not set up (run glushbench setup)"}
	}
	if runners == nil {
		return nil, nil, fmt.Errorf("no engine to run: %s", strings.Join(notes, ""))
	}
	return runners, notes, nil
}

// Builtin returns the runner of a built-in engine.
func (c Catalog) Builtin(name string) *Runner {
	return &Runner{Name: name, Command: append(slices.Clone(c.Self), "--engine", name), Builtin: true}
}

func (c Catalog) peer(name string) *Runner {
	path, err := exec.LookPath(c.path(name))
	if err != nil || !validName(name) {
		return nil
	}
	if name == engines.StdMap {
		return &Runner{Name: name, Command: []string{path, "runner", "--engine", engines.DFA}, Builtin: true}
	}
	return &Runner{Name: name, Command: []string{path}}
}

func (c Catalog) path(name string) string {
	if runtime.GOOS == "windows" {
		name += ".exe"
	}
	return c.Dir + string(filepath.Separator) + name
}

// validName keeps out what would break a benchmark's name.
func validName(name string) bool {
	return name != "" && strings.Trim(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._+-") == ""
}

// Setup builds the peers from the clone at root. One that cannot be built is
// skipped with a note on log.
func (c Catalog) Setup(ctx context.Context, root string, log io.Writer) error {
	module := filepath.Join(root, "bench", "peers")
	if _, err := os.Stat(filepath.Join(module, "go.mod")); err != nil {
		return fmt.Errorf("run this at the top of a clone of glush: %w", err)
	}
	dir, err := filepath.Abs(c.Dir)
	if err != nil {
		return err
	}
	c.Dir = dir
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	for _, name := range append(slices.Clone(Peers), engines.StdMap) {
		cmd := exec.CommandContext(ctx, "go", "build", "-o", c.path(name), "./"+name)
		cmd.Dir = module
		if name == engines.StdMap {
			cmd = exec.CommandContext(ctx, "go", "build", "-o", c.path(name), "-tags", "stdmap", "./cmd/glushbench")
			cmd.Dir = root
		}
		status := "built"
		if out, err := cmd.CombinedOutput(); ctx.Err() != nil {
			return ctx.Err()
		} else if err != nil {
			status = fmt.Sprintf("skipped: %v\n%s", err, strings.TrimSpace(string(out)))
			if pkg := debianPackage[name]; pkg != "" {
				status += "\nIt needs g++ and Debian's " + pkg + "."
			}
			_ = os.Remove(c.path(name)) // an older build, if any, must not pass for this one
		}
		if _, err := fmt.Fprintf(log, "%s: %s\n", name, status); err != nil {
			return err
		}
	}
	return nil
}
