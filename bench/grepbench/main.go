// Grepbench times glush beside ripgrep, ugrep and GNU grep, as whole
// processes, and prints the results as Markdown. Run it in the module:
//
//	go run ./bench/grepbench [-rg PATH] [-ugrep PATH] [-write]
//
// With -write it makes them the page docs/benchmarks/grep.md, and puts their
// summary between the grep markers in BENCHMARKS.md.
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

const (
	beginMarker = "<!-- grep:begin -->"
	endMarker   = "<!-- grep:end -->"
	pagePath    = "docs/benchmarks/grep.md"
)

type settings struct {
	rg, ugrep, grep string
	only, dir       string
	budget          time.Duration
	write           bool
}

func main() {
	var s settings
	flag.StringVar(&s.rg, "rg", "rg", "ripgrep's `path`")
	flag.StringVar(&s.ugrep, "ugrep", "ugrep", "ugrep's `path`; empty leaves it out")
	flag.StringVar(&s.grep, "grep", "grep", "GNU grep's `path`; empty leaves it out")
	flag.StringVar(&s.only, "only", "", "run only the cases whose names hold this `text`")
	flag.StringVar(&s.dir, "data", "", "keep the inputs in this `directory`, for later runs")
	flag.DurationVar(&s.budget, "time", 800*time.Millisecond, "how long each program is rerun on each case")
	flag.BoolVar(&s.write, "write", false, "rewrite the section of BENCHMARKS.md")
	flag.Parse()
	log.SetFlags(0)
	if err := run(s); err != nil {
		log.Fatal("grepbench: ", err)
	}
}

func run(s settings) (err error) {
	if s.write && s.only != "" {
		return errors.New("-write needs a full run")
	}
	module, err := firstLine("go", "list", "-m", "-f", "{{.Dir}}")
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "grepbench")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	tools, err := findTools(s, module, dir)
	if err != nil {
		return err
	}
	data, err := makeData(cmp.Or(s.dir, dir))
	if err != nil {
		return err
	}
	r := report{tools: tools, data: data}
	for _, c := range data.cases() {
		if !strings.Contains(c.name, s.only) {
			continue
		}
		log.Print(c.name)
		row, err := measure(c, tools, s.budget)
		if err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
		r.rows = append(r.rows, row)
	}
	if s.only == "" {
		r.peak, err = pipeMemory(tools[glush].path, data.path(largeFile))
		if err != nil {
			return err
		}
	}
	if !s.write {
		_, err := fmt.Print(r.markdown())
		return err
	}
	page := filepath.Join(module, filepath.FromSlash(pagePath))
	return errors.Join(
		os.MkdirAll(filepath.Dir(page), 0o755),
		os.WriteFile(page, []byte(r.markdown()), 0o644),
		replaceSection(filepath.Join(module, "BENCHMARKS.md"), r.summary()+"\n[All the cases]("+pagePath+"), with the method.\n"))
}

func firstLine(program string, args ...string) (string, error) {
	out, err := exec.Command(program, args...).Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w", program, strings.Join(args, " "), err)
	}
	line, _, _ := strings.Cut(string(out), "\n")
	return strings.TrimSpace(line), nil
}

func replaceSection(path, section string) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return fmt.Errorf("%w; the results were:\n%s", err, section)
	}
	before, rest, _ := strings.Cut(string(text), beginMarker)
	_, after, found := strings.Cut(rest, endMarker)
	if !found {
		return fmt.Errorf("%s lacks the lines %s and %s; the results were:\n%s", path, beginMarker, endMarker, section)
	}
	return os.WriteFile(path, []byte(before+beginMarker+"\n"+section+endMarker+after), 0o644)
}
