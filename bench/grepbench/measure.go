package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

const (
	minRuns   = 3
	maxRuns   = 300
	timeLimit = 5 * time.Second // for the first run of a program that the means can do without
	hangLimit = 2 * time.Minute // for any other run
	longLine  = 64 << 10        // bytes; ugrep prints only a part of a far longer line
	pipeSize  = 2_000_000_000   // bytes
)

// The first columns of the table. The others are optional.
const (
	glush = iota
	ripgrep
	glushSerial
	ripgrepSerial
)

// A tool is a program with the flags that make it do the same work as the others.
type tool struct {
	name, path, version string
	program             string // its key in a case's own arguments
	coreOnly            bool
	always              []string
	regex               []string // unless the case has -F
}

func findTools(s settings, module, dir string) ([]tool, error) {
	binary := filepath.Join(dir, "glush.exe")
	build := exec.Command("go", "build", "-o", binary, "./cmd/glush")
	build.Dir, build.Env, build.Stderr = module, append(os.Environ(), "CGO_ENABLED=0"), os.Stderr
	if err := build.Run(); err != nil {
		return nil, fmt.Errorf("building glush: %w", err)
	}
	tools := []tool{
		glush:         {name: "glush", program: "glush", path: binary},
		ripgrep:       {name: "rg", program: "rg", path: s.rg},
		glushSerial:   {name: "glush -j1", program: "glush", path: binary, always: []string{"-j1"}, coreOnly: true},
		ripgrepSerial: {name: "rg -j1", program: "rg", path: s.rg, always: []string{"-j1"}, coreOnly: true},
	}
	if s.ugrep != "" {
		tools = append(tools, tool{name: "ugrep", program: "ugrep", path: s.ugrep})
	}
	if s.grep != "" {
		tools = append(tools, tool{name: "GNU grep", program: "grep", path: s.grep, regex: []string{"-E"}, coreOnly: true})
	}
	for i := range tools {
		var err error
		tools[i].version, err = firstLine(tools[i].path, "--version")
		if err != nil {
			return nil, fmt.Errorf("%w; see -help for how to name the programs", err)
		}
	}
	if !strings.HasPrefix(tools[ripgrep].version, "ripgrep ") {
		return nil, fmt.Errorf("%s is not ripgrep, but %s", s.rg, tools[ripgrep].version)
	}
	return tools, nil
}

var errTooSlow = errors.New("over the time limit")

// run times one process, from before it starts until its output has been read into out.
func (t *tool) run(c benchCase, out *bytes.Buffer, limit time.Duration) (time.Duration, error) {
	args := slices.Concat(t.always, c.own[t.program], c.args)
	if !c.piped {
		args = append(args, c.input)
	}
	if !slices.Contains(c.args, "-Ff") {
		args = slices.Concat(t.regex, args)
	}
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	cmd := exec.CommandContext(ctx, t.path, args...)
	out.Reset()
	cmd.Env, cmd.Stdout, cmd.Stderr = []string{"LC_ALL=C.UTF-8"}, out, os.Stderr
	start := time.Now()
	var err error
	if c.piped {
		err = runFed(cmd, c.input)
	} else {
		err = cmd.Run()
	}
	if ctx.Err() != nil {
		err = errTooSlow
	}
	return time.Since(start), err
}

// runFed runs a command on what cat makes of a file.
func runFed(cmd *exec.Cmd, path string) error {
	r, w, err := os.Pipe()
	if err != nil {
		return err
	}
	cat := exec.Command("cat", path)
	cat.Stdout, cmd.Stdin = w, r
	err = errors.Join(cat.Start(), w.Close(), cmd.Run(), r.Close())
	return errors.Join(err, cat.Wait())
}

// A cell is the result of one program on one case.
type cell struct {
	times []time.Duration
	spent time.Duration
	note  string // why there is no time
}

func (c *cell) median() time.Duration { return slices.Sorted(slices.Values(c.times))[len(c.times)/2] }

type row struct {
	benchCase
	lines int // of output
	cells []cell
}

// measure checks that the programs print the same, and then times them in turns.
func measure(c benchCase, tools []tool, budget time.Duration) (row, error) {
	r := row{benchCase: c, cells: make([]cell, len(tools))}
	var out bytes.Buffer
	var want []string
	if _, err := tools[glush].run(c, &out, hangLimit); err != nil { // so that the first program does not pay for the page cache
		return r, err
	}
	for i := range tools {
		if tools[i].coreOnly && !c.core {
			r.cells[i].note = "-"
			continue
		}
		limit := hangLimit
		if i > ripgrepSerial || i != glush && !c.core {
			limit = timeLimit
		}
		elapsed, err := tools[i].run(c, &out, limit)
		got := strings.SplitAfter(strings.ReplaceAll(out.String(), "\r\n", "\n"), "\n") // rg --crlf ends a count so
		for i, line := range got {
			if len(line) > longLine {
				got[i] = "a long line"
			}
		}
		if c.tree {
			slices.Sort(got)
		}
		if i == glush {
			want, r.lines = got, len(got)-1
		}
		switch cell := &r.cells[i]; {
		case errors.Is(err, errTooSlow) && limit == timeLimit:
			cell.note = fmt.Sprintf("over %d", timeLimit.Milliseconds())
		case err != nil:
			return r, fmt.Errorf("%s: %w", tools[i].name, err)
		case !slices.Equal(got, want) && i > ripgrepSerial:
			cell.note = fmt.Sprintf("other output (%d lines)", len(got)-1)
		case !slices.Equal(got, want):
			return r, fmt.Errorf("%s and glush print different things (%d and %d lines)", tools[i].name, len(got)-1, r.lines)
		case elapsed > budget: // too slow for warming up to matter
			cell.times, cell.spent = []time.Duration{elapsed}, elapsed
		}
	}
	for round := range maxRuns {
		for i := range tools {
			cell := &r.cells[i]
			if cell.note != "" || cell.spent > budget && (round >= minRuns || cell.spent > minRuns*budget) {
				continue
			}
			elapsed, err := tools[i].run(c, &out, hangLimit)
			if err != nil {
				return r, fmt.Errorf("%s: %w", tools[i].name, err)
			}
			cell.times, cell.spent = append(cell.times, elapsed), cell.spent+elapsed
		}
	}
	return r, nil
}

// pipeMemory returns the peak resident bytes of glush on a long pipe, or 0 if
// the system does not tell. It asks while the process still runs, because the
// figure given at exit includes the memory of the parent that forked it.
func pipeMemory(program, file string) (int64, error) {
	text, err := os.ReadFile(file)
	if err != nil {
		return 0, err
	}
	cmd := exec.Command(program, "-n", "err")
	pipe, err := cmd.StdinPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		return 0, err
	}
	for sent := 0; sent < pipeSize && err == nil; sent += len(text) {
		_, err = pipe.Write(text)
	}
	kB, _ := strconv.ParseInt(strings.TrimSuffix(procField(fmt.Sprintf("/proc/%d/status", cmd.Process.Pid), "VmHWM"), " kB"), 10, 64)
	return kB << 10, errors.Join(err, pipe.Close(), cmd.Wait())
}

// procField returns a value from one of Linux's status files, or "".
func procField(path, name string) string {
	text, _ := os.ReadFile(path)
	for line := range strings.Lines(string(text)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == name {
			return strings.TrimSpace(value)
		}
	}
	return ""
}
