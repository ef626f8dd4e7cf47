package walk

import (
	"os"
	"slices"

	"github.com/glush/glush/cmd/glush/internal/glob"
)

// A Filter is a list of --include and --exclude options. The last that
// matches a name decides. If none does, the name gets the opposite of the first.
type Filter []filterRule

type filterRule struct {
	glob    glob.Glob
	include bool
}

// Add appends an option.
func (f *Filter) Add(pattern string, include bool) {
	*f = append(*f, filterRule{glob.New(pattern, glob.Shell), include})
}

// allows matches the whole path, and each part of it that follows a slash.
func (f Filter) allows(path string) bool {
	for _, r := range slices.Backward(f) {
		for i := range len(path) {
			if (i == 0 || os.IsPathSeparator(path[i-1]) && !os.IsPathSeparator(path[i])) && r.glob.Match(path[i:]) {
				return r.include
			}
		}
	}
	return len(f) == 0 || !f[0].include
}
