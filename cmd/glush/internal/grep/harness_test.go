package grep

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// A call is one run of the command.
type call struct {
	name      string // "" means glush
	args      []string
	env       []string // NAME=value
	stdin     string   // a file's path; "" means an empty input
	blockSize int
}

type outcome struct {
	stdout, stderr string
	status         int
}

func (o outcome) String() string {
	return fmt.Sprintf("status %d, stdout %.600q, stderr %.300q", o.status, o.stdout, o.stderr)
}

func (c call) process() Process {
	return Process{
		Args: append([]string{c.name}, c.args...),
		Getenv: func(name string) string {
			for _, e := range c.env {
				if value, ok := strings.CutPrefix(e, name+"="); ok {
					return value
				}
			}
			return ""
		},
		blockSize: c.blockSize,
	}
}

func (c call) openStdin(t testing.TB) *os.File {
	t.Helper()
	path := c.stdin
	if path == "" {
		path = os.DevNull
	}
	f, err := os.Open(path)
	check(t, err)
	return f
}

func (c call) run(t testing.TB) outcome {
	t.Helper()
	stdin := c.openStdin(t)
	defer func() { check(t, stdin.Close()) }()
	return c.runOn(stdin)
}

func (c call) runOn(stdin *os.File) outcome {
	var stdout, stderr bytes.Buffer
	p := c.process()
	p.Stdin, p.Stdout, p.Stderr = stdin, &stdout, &stderr
	status := Run(p)
	return outcome{stdout.String(), stderr.String(), status}
}

// runOther makes the same call of an installed program.
func (c call) runOther(t testing.TB, program string) outcome {
	t.Helper()
	stdin := c.openStdin(t)
	defer func() { check(t, stdin.Close()) }()
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(program, c.args...)
	cmd.Env, cmd.Stdin, cmd.Stdout, cmd.Stderr = append([]string{"PATH=" + os.Getenv("PATH")}, c.env...), stdin, &stdout, &stderr
	if err := cmd.Run(); !errors.As(err, new(*exec.ExitError)) {
		check(t, err)
	}
	return outcome{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// inTree changes to a new directory that holds the given files.
func inTree(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		check(t, os.MkdirAll(filepath.Dir(name), 0o755))
		check(t, os.WriteFile(name, []byte(text), 0o644))
	}
}

// words splits a command line at spaces. In a word, · stands for a space and two apostrophes for nothing.
func words(line string) []string {
	args := strings.Fields(line)
	for i, a := range args {
		args[i] = strings.NewReplacer("·", " ", "''", "").Replace(a)
	}
	return args
}

// An example is a command line and what it must do. Stderr need only hold the given text.
type example struct {
	line   string
	stdout string
	status int
	stderr string
}

func (c call) expect(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		c.args = words(e.line)
		got := c.run(t)
		if filepath.Separator != '/' && strings.Contains(e.stdout, "/") {
			got.stdout = filepath.ToSlash(got.stdout)
		}
		if got.stdout != e.stdout || got.status != e.status || !strings.Contains(got.stderr, e.stderr) || e.stderr == "" && got.stderr != "" {
			t.Errorf("%s\n got %v\nwant %v", e.line, got, outcome{e.stdout, e.stderr, e.status})
		}
	}
}
