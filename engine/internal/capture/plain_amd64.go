//go:build !race && !purego

package capture

// runPlain is in assembly because the compiler needs twice the instructions for it,
// and has to call out for each vector search. Rows and columns come from the table
// itself and from the alphabet that it was laid out for, so it checks no bounds there.
//
//go:noescape
func runPlain(w *walk, t *Table, span string, i int, slots []int, log []record) (stop int, e entry)
