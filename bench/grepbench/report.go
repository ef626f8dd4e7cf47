package main

import (
	"cmp"
	"fmt"
	"math"
	"runtime"
	"strings"
)

type report struct {
	tools []tool
	data  data
	rows  []row
	peak  int64 // bytes resident on the long pipe; 0 if not measured
}

const method = `Each figure is the median wall time of a whole process in milliseconds, with the files in the page cache, ` +
	"`LC_ALL=C.UTF-8`" + `, and
the output read from a pipe. The programs run in turns, for about a second each on each case, after their outputs have been
found equal (for the tree, once sorted; only glush prints it in a fixed order). "Speed" is ripgrep's time over glush's.

The file is the toolchain's Go source, joined and repeated to 250 MB. The words are 6,000 of its own, of 8 to 20 letters. The
tree is the toolchain's ` + "`src`" + `, with hidden files and without binary ones. The tiny file is 2 kB. glush is built with
` + "`CGO_ENABLED=0`" + `. ripgrep searches a single file on one core, so the ` + "`-j1`" + ` columns compare like with like.
`

// speed returns how many times faster one tool is than another.
func (r *row) speed(of, over int) float64 {
	return float64(r.cells[over].median()) / float64(r.cells[of].median())
}

func (r *report) markdown() string {
	var b strings.Builder
	b.WriteString("| Case | Arguments | Lines printed |")
	for _, t := range r.tools {
		fmt.Fprintf(&b, " %s |", t.name)
	}
	fmt.Fprintf(&b, " Speed | Speed, -j1 |\n|---|---|%s\n", strings.Repeat("--:|", len(r.tools)+3))
	for _, row := range r.rows {
		args := strings.NewReplacer(r.data.list, "WORDS", "|", `\|`).Replace(strings.Join(row.args, " "))
		fmt.Fprintf(&b, "| %s | `%s` | %d |", row.name, args, row.lines)
		for _, c := range row.cells {
			if c.note == "" {
				c.note = fmt.Sprintf("%.1f", c.median().Seconds()*1000)
			}
			fmt.Fprintf(&b, " %s |", c.note)
		}
		fmt.Fprintf(&b, " %.2f | %.2f |\n", row.speed(glush, ripgrep), row.speed(glushSerial, ripgrepSerial))
	}
	fmt.Fprintf(&b, "\nAgainst ripgrep, glush's speed is %s. With `-j1` for both, it is %s.\n",
		r.summary(glush, ripgrep), r.summary(glushSerial, ripgrepSerial))
	if r.peak > 0 {
		fmt.Fprintf(&b, "Peak resident memory of `glush -n err` on a pipe of 2 GB is %.1f MB.\n", float64(r.peak)/1e6)
	}
	fmt.Fprintf(&b, "\n%s\nMeasured by `go run ./bench/grepbench` on %s, %d cores, %s/%s, with %s",
		method, cmp.Or(procField("/proc/cpuinfo", "model name"), "an unnamed processor"), runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version())
	for i, t := range r.tools {
		if i == ripgrep || i > ripgrepSerial {
			fmt.Fprintf(&b, ";\n%s", t.version)
		}
	}
	return b.String() + ".\n"
}

func (r *report) summary(of, over int) string {
	sum, least := 0.0, math.Inf(1)
	for _, row := range r.rows {
		sum += math.Log(row.speed(of, over))
		least = min(least, row.speed(of, over))
	}
	return fmt.Sprintf("%.2f in the geometric mean and %.2f at the least", math.Exp(sum/float64(len(r.rows))), least)
}
