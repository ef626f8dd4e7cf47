//go:build !amd64 || race || purego

package capture

func runPlain(w *walk, t *Table, span string, i int, slots []int, log []record) (stop int, e entry) {
	return runPlainGo(w, t, span, i, slots, log)
}
