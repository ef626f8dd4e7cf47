package capture

import (
	"slices"
	"testing"

	"github.com/glush/glush/engine/internal/gen"
	"github.com/glush/glush/engine/internal/prefilter/simd/guard"
	"github.com/glush/glush/engine/internal/scan"
)

// The hot loop is held to its twin at every length, with the text at either end
// of a page whose neighbours cannot be read.
func TestRunPlainEqualsItsTwin(t *testing.T) {
	g, page := gen.New(1), guard.Page(t)
	for _, pattern := range []string{`^([^;]*);(a*)(b?)([^,]*),(.*);x`, `^(.*?) (.*);(\S*)!`, `^([ab]*)(?:;([ab ]*)(?:([cd]*),)?)?`, `^(.*)(.*)[ ,;]`} {
		table := newTable(t, pattern, 1<<20)
		draw := func() string {
			return g.Word("ab", 0, 70) + ";" + g.Word("ab ", 0, 6) + g.Word("cd", 0, 70) + "," + g.Word("ab; ", 0, 40)
		}
		for range 200 {
			text := draw()
			table.Walk(text, &Query{Limit: len(text), Anchored: true}, nil, nil)
		}
		for n := range 400 {
			text := draw()
			text = text[:n%(len(text)+1)]
			room := page[n%2*(len(page)-len(text)):][:len(text)]
			copy(room, text)
			var walks [2]walk
			var slots [2][12]int
			var stops [2]int
			var entries [2]entry
			for k, run := range []func(*walk, *Table, string, int, []int, []record) (int, entry){runPlain, runPlainGo} {
				w := &walks[k]
				w.table, w.halt = table.table.Load(), []entry{dead, dead, dead | accepts}[n%3]
				w.row = w.starts[0][table.classes.KindBefore(text, 0)].Load()
				stops[k], entries[k] = run(w, table, scan.View(room), 0, slots[k][:n%13], w.short[:n%shortLog])
			}
			if walks[0] != walks[1] || stops[0] != stops[1] || entries[0] != entries[1] || !slices.Equal(slots[0][:], slots[1][:]) {
				t.Fatalf("%#q in %q: stopped at %v with %x, slots %v", pattern, text, stops, entries, slots)
			}
		}
	}
}
