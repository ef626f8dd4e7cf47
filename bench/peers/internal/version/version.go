// Package version tells which version of a Go engine a peer was built with.
package version

import "runtime/debug"

// Of returns the version of a module that is linked into this program.
func Of(module string) string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, dep := range info.Deps {
			if dep.Path == module {
				return dep.Version
			}
		}
	}
	return "unknown"
}
