// Glushbench compares glush with Go's regexp and other regular expression
// engines, and checks every answer.
//
//	glushbench run                          the built-in suite
//	glushbench run --suite DIR              a suite in rebar's format
//	glushbench run PATTERN FILE             a workload of your own
//	glushbench compare OLD NEW              regressions between two saved runs
//	glushbench setup                        build the peers
//	glushbench report                       rewrite BENCHMARKS.md
//	glushbench runner                       act as a rebar runner
//
// See docs/glushbench.md.
package main

import (
	"os"

	"github.com/glush/glush/cmd/glushbench/internal/cli"
)

func main() {
	os.Exit(cli.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
