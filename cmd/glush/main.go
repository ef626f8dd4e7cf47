// Glush prints the lines that match a pattern. It has GNU grep's flags, skips
// what git ignores, and uses all cores. Run glush --help for the options.
package main

import (
	"os"

	"github.com/glush/glush/cmd/glush/internal/grep"
)

func main() {
	os.Exit(grep.Run(grep.Process{Args: os.Args, Getenv: os.Getenv, Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr}))
}
