// Kleene answers questions about regular languages: whether two patterns are
// equivalent or overlap, what their automata are, and which expression an
// automaton stands for. Run "kleene help" for its commands.
package main

import (
	"os"

	"github.com/glush/glush/cmd/kleene/internal/cli"
)

func main() {
	os.Exit(cli.Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
