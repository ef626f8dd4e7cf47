package walk

import (
	"iter"
	"os"
	"slices"
	"strings"
	"time"
)

// A Key is what files are sorted by.
type Key uint8

// The keys.
const (
	Unsorted Key = iota
	ByPath
	ByModified
	ByAccessed
	ByCreated
)

// An Order is an order of files. The zero value is that of the walk.
type Order struct {
	Key     Key
	Reverse bool
}

// apply sorts the entries of a walk. Those that are level keep their order.
func (o Order) apply(entries iter.Seq[Entry]) iter.Seq[Entry] {
	if o.Key == Unsorted || o == (Order{Key: ByPath}) {
		return entries
	}
	type keyed struct {
		Entry
		path string // with the least byte for each separator, so that paths compare name by name
		time time.Time
	}
	return func(yield func(Entry) bool) {
		var all []keyed
		for e := range entries {
			k := keyed{Entry: e}
			if o.Key == ByPath {
				k.path = strings.ReplaceAll(e.Path, separator, "\x00")
			} else if e.Err == nil && e.Regular {
				k.time, k.Err = o.Key.timeOf(e.Path)
			}
			all = append(all, k)
		}
		slices.SortStableFunc(all, func(a, b keyed) int {
			if o.Reverse {
				a, b = b, a
			}
			return strings.Compare(a.path, b.path) + a.time.Compare(b.time)
		})
		for _, k := range all {
			if !yield(k.Entry) {
				return
			}
		}
	}
}

func (k Key) timeOf(path string) (time.Time, error) {
	switch k {
	case ByAccessed:
		return accessTime(path)
	case ByCreated:
		return creationTime(path)
	}
	info, err := os.Stat(path)
	if err != nil {
		return time.Time{}, err
	}
	return info.ModTime(), nil
}
