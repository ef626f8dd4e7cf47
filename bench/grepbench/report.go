package main

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"runtime"
	"strings"
)

type report struct {
	tools []tool
	data  data
	rows  []row
	peak  int64 // bytes resident on the long pipe; 0 if not measured
}

const method = "Each figure is the median wall time of a whole process in milliseconds, with the files in the page cache, `LC_ALL=C.UTF-8`, and\n" +
	`the output read from a pipe. The programs run in turns, for nearly a second each on each case, after their outputs have been
found equal (for a tree, once sorted; of a line above 64 KiB, ugrep may print a part). A speed is the other program's time over glush's,
and the faster peer is ripgrep or ugrep. glush is built without cgo. ripgrep searches a single file on one core, so the columns
for one thread compare like with like.

The first ten cases are the core. Their file is the toolchain's Go source, joined and repeated to 250 MB. The words are 6,000 of
its own, of 8 to 20 letters. Their tree is the toolchain's source tree, with hidden files and without binary ones. The tiny file is 2 kB.

The tree with ignore rules has 30,000 files of 1 kB, a fifth of them ignored. The patterns with dots are qualified names from the
source, and are run on 30 MB of it; the xz file holds the same 30 MB in one block. The line of 70 MB, and the 100 MB each of CRLF,
UTF-16 and Latin-1, repeat Newton's Opticks. The pipe is cat's, of the 250 MB.
`

// speed returns how many times faster one tool is than another; for one that ran out of time, at least.
func (r *row) speed(of, over int) float64 {
	slower := timeLimit
	if r.cells[over].note == "" {
		slower = r.cells[over].median()
	}
	return float64(slower) / float64(r.cells[of].median())
}

// againstPeers returns glush's speed over the faster of ripgrep and ugrep.
func (r *report) againstPeers(row *row) float64 {
	speed := row.speed(glush, ripgrep)
	for i, t := range r.tools {
		if t.program == "ugrep" {
			speed = min(speed, row.speed(glush, i))
		}
	}
	return speed
}

func (r *report) markdown() string {
	var b strings.Builder
	fmt.Fprintf(&b, "# glush beside other greps\n\n%s\n| Case | Arguments | Lines printed |", r.summary())
	for _, t := range r.tools {
		fmt.Fprintf(&b, " %s |", t.name)
	}
	fmt.Fprintf(&b, " Speed over rg | Over the faster peer |\n|---|---|%s\n", strings.Repeat("--:|", len(r.tools)+3))
	for _, row := range r.rows {
		args := strings.NewReplacer(r.data.dir+string(filepath.Separator), "", "|", `\|`).Replace(strings.Join(row.args, " "))
		fmt.Fprintf(&b, "| %s | `%s` | %d |", row.name, args, row.lines)
		for _, c := range row.cells {
			if c.note == "" {
				c.note = fmt.Sprintf("%.1f", c.median().Seconds()*1000)
			}
			fmt.Fprintf(&b, " %s |", c.note)
		}
		fmt.Fprintf(&b, " %.2f | %.2f |\n", row.speed(glush, ripgrep), r.againstPeers(&row))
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

// summary returns a table of the means, the worst cases and the memory.
func (r *report) summary() string {
	var b strings.Builder
	b.WriteString("| Speed of glush, in wall time | Cases | Geometric mean | Least | In the case |\n|---|--:|--:|--:|---|\n")
	line := func(title string, counts func(*row) bool, speed func(*row) float64) {
		n, sum, least, worst := 0, 0.0, math.Inf(1), ""
		for _, row := range r.rows {
			if !counts(&row) {
				continue
			}
			s := speed(&row)
			n, sum = n+1, sum+math.Log(s)
			if s < least {
				least, worst = s, row.name
			}
		}
		if n > 0 {
			fmt.Fprintf(&b, "| %s | %d | %.2f | %.2f | %s |\n", title, n, math.Exp(sum/float64(n)), least, worst)
		}
	}
	core := func(row *row) bool { return row.core }
	line("Over ripgrep, the core cases", core, func(row *row) float64 { return row.speed(glush, ripgrep) })
	line("The same, both on one thread", core, func(row *row) float64 { return row.speed(glushSerial, ripgrepSerial) })
	line("Over the faster of ripgrep and ugrep, all but start-up", func(row *row) bool { return !row.startUp }, r.againstPeers)
	if r.peak > 0 {
		fmt.Fprintf(&b, "\nPeak resident memory of `glush -n err` on a pipe of 2 GB is %.1f MB.\n", float64(r.peak)/1e6)
	}
	return b.String()
}
