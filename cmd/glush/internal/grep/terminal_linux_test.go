package grep

import (
	"fmt"
	"io"
	"os"
	"testing"

	"golang.org/x/sys/unix"
)

// atTerminal runs a call with a new terminal as its input and output, and returns what appears.
func (c call) atTerminal(t *testing.T) string {
	t.Helper()
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Skip("no terminal to be had:", err)
	}
	check(t, unix.IoctlSetPointerInt(int(screen.Fd()), unix.TIOCSPTLCK, 0))
	n, err := unix.IoctlGetUint32(int(screen.Fd()), unix.TIOCGPTN)
	check(t, err)
	terminal, err := os.OpenFile(fmt.Sprint("/dev/pts/", n), os.O_RDWR|unix.O_NOCTTY, 0)
	check(t, err)
	p := c.process()
	p.Stdin, p.Stdout, p.Stderr = terminal, terminal, terminal
	Run(p)
	check(t, terminal.Close())
	shown, _ := io.ReadAll(screen) // a closed terminal ends with an error
	check(t, screen.Close())
	return string(shown)
}

func TestAtATerminal(t *testing.T) {
	inTree(t, map[string]string{"a": "x\n", ".hidden": "x\n"})
	const colored, plain = "\x1b[01;31m\x1b[Kx\x1b[m\x1b[K\r\n", "x\r\n"
	for _, c := range []struct {
		call
		want string
	}{
		{call{args: words("-hN x")}, colored},
		{call{args: words("x"), env: []string{"NO_COLOR=1"}}, "a\r\n1:" + plain},
		{call{args: words("--no-heading -N --color=never x")}, "a:" + plain},
		{call{args: words("-r x"), name: "grep"}, ".hidden:x\r\na:" + plain},
		{call{args: words("x"), name: "rg"}, "\x1b[0m\x1b[35ma\x1b[0m\r\n\x1b[0m\x1b[32m1\x1b[0m:\x1b[0m\x1b[1m\x1b[31mx\x1b[0m\r\n"},
		{call{args: words("--vimgrep -IN --no-column x"), name: "rg"}, "\x1b[0m\x1b[1m\x1b[31mx\x1b[0m\r\n"},
		{call{args: words("--color=always x a"), env: []string{"NO_COLOR=1"}}, colored},
		{call{args: words("x a"), env: []string{"TERM=dumb"}}, plain},
		{call{args: words("x a"), name: "grep"}, plain},
		{call{args: words("--color x a"), name: "grep"}, colored},
		{call{args: words(`x\|y a`)}, `glush: no match; \| is not an operator in this syntax, as it is with -G` + "\r\n"},
		{call{args: words(`-G y\|z a`)}, ""},
	} {
		if got := c.atTerminal(t); got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}
