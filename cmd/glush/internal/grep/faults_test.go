//go:build unix

package grep

import (
	"bufio"
	"bytes"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"
)

func TestUnreadableFilesAndLoops(t *testing.T) {
	inTree(t, map[string]string{"d/a": "x\n", "secret": "x\n"})
	check(t, os.Symlink(".", "d/loop"))
	check(t, os.Symlink("self", "self"))
	check(t, os.Chmod("secret", 0))
	call{}.expect(t, []example{
		{"x missing d/a", "d/a:x\n", 2, "glush: missing: No such file or directory"},
		{"-R x d", "d/a:x\n", 2, "d/loop: recursive directory loop"},
		{"-r x d", "d/a:x\n", 0, ""},
		{"x self", "", 2, "self: Too many levels"},
	})
	if os.Geteuid() != 0 {
		call{}.expect(t, []example{{"x secret d/a", "d/a:x\n", 2, "secret: Permission denied"}})
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func runTo(out io.Writer, line string) (status int, stderr string) {
	var messages bytes.Buffer
	p := call{args: words(line)}.process()
	p.Stdout, p.Stderr = out, &messages
	return Run(p), messages.String()
}

func TestFailingOutput(t *testing.T) {
	inTree(t, map[string]string{"small": "x\n", "large": strings.Repeat("x\n", 1<<20)})
	for errno, want := range map[syscall.Errno]string{syscall.ENOSPC: "glush: write error: No space left on device\n", syscall.EPIPE: ""} {
		for _, line := range []string{"x small", "-j4 x large", "-j4 x large large small", "--help"} {
			status, stderr := runTo(writerFunc(func([]byte) (int, error) { return 0, errno }), line)
			if status != statusTrouble || stderr != want {
				t.Errorf("%s, %v: status %d, stderr %q", line, errno, status, stderr)
			}
		}
	}
}

func TestOutputIsAnInput(t *testing.T) {
	inTree(t, map[string]string{"a": "x\n"})
	out, err := os.Create("out")
	check(t, err)
	status, stderr := runTo(out, "-r x")
	check(t, out.Close())
	text, err := os.ReadFile("out")
	check(t, err)
	if status != statusTrouble || stderr != "glush: out: input file is also the output\n" || string(text) != "a:x\n" {
		t.Errorf("status %d, stderr %q, output %q", status, stderr, text)
	}
}

func TestFileShrinks(t *testing.T) {
	short, long := "some text\n", strings.Repeat("some text ", 1<<15)+"\n"
	for jobs, line := range map[string]string{"-j1": short, "-j3": short, "-j1 -o": long, "-j3 --color=always": long, "--multiline -e t\\n -e": short, "-j2": long} {
		inTree(t, map[string]string{"t": strings.Repeat(line, 10<<20/len(line))})
		written := 0
		status, stderr := runTo(writerFunc(func(p []byte) (int, error) {
			written += len(p)
			if written < 1<<20 { // by then the file is mapped
				return len(p), nil
			}
			return len(p), os.Truncate("t", 100)
		}), jobs+" text t")
		if status != statusTrouble || !strings.Contains(stderr, "t: file shrank") {
			t.Errorf("%s: status %d, stderr %q", jobs, status, stderr)
		}
	}
}

// If a line were held back, this test would hang.
func TestLinesFromASlowPipeAppearAsTheyArrive(t *testing.T) {
	stdin, feed, err := os.Pipe()
	check(t, err)
	results, stdout := io.Pipe()
	p := call{args: words("-j4 x")}.process()
	p.Stdin, p.Stdout, p.Stderr = stdin, stdout, io.Discard
	status := make(chan int)
	go func() { status <- Run(p) }()
	lines := bufio.NewReader(results)
	for _, before := range []string{"", "a\n", strings.Repeat("filler\n", 400_000), ""} {
		_, err := feed.WriteString(before + "x\nunfinished ")
		check(t, err)
		if line, err := lines.ReadString('\n'); err != nil || !strings.HasSuffix(line, "x\n") {
			t.Fatalf("got %q, %v", line, err)
		}
	}
	check(t, feed.Close())
	if got := <-status; got != statusFound {
		t.Errorf("status %d", got)
	}
	check(t, stdin.Close())
}

// If the end of a member waited for the next, this test would hang.
func TestGzipMembersAppearAsTheyArrive(t *testing.T) {
	stdin, feed, err := os.Pipe()
	check(t, err)
	_, err = feed.WriteString(compressed(t, "x\n")["gzip"])
	check(t, err)
	if got := (call{args: words("--decompress -m1 x")}).runOn(stdin); got.stdout != "x\n" {
		t.Error(got)
	}
	check(t, feed.Close())
	check(t, stdin.Close())
}

func TestEarlyEndDoesNotWaitForThePipe(t *testing.T) {
	for _, line := range []string{"-q x", "-m1 x", "-l x"} {
		stdin, feed, err := os.Pipe()
		check(t, err)
		_, err = feed.WriteString("x\n")
		check(t, err)
		if got := (call{args: words(line)}).runOn(stdin); got.status != statusFound {
			t.Errorf("%s: %v", line, got)
		}
		check(t, feed.Close())
		check(t, stdin.Close())
	}
}

func TestMaxCountLeavesStandardInputAfterTheLine(t *testing.T) {
	inTree(t, map[string]string{"t": "x1\na\nx2\nb\n"})
	c := call{args: words("-m1 x"), stdin: "t"}
	stdin := c.openStdin(t)
	for _, want := range []string{"x1\n", "x2\n", ""} {
		if got := c.runOn(stdin); got.stdout != want {
			t.Errorf("got %v, want %q", got, want)
		}
	}
	check(t, stdin.Close())
}
