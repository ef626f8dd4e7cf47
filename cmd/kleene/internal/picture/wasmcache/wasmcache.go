// Package wasmcache moves go-graphviz's compiled code to the user's own cache.
//
// That library compiles its WebAssembly while it is initialised, and keeps the
// machine code under a fixed name in [os.TempDir]. Where users share that
// directory, it panics for all but the first of them, or runs code that another
// has put there. It has no setting for this, so the temporary directory is
// redirected for as long as its initialisation lasts.
//
// Go initialises ready packages in the order of their import paths. This one is
// ready no later than github.com/tetratelabs/wazero, which go-graphviz imports,
// and sorts before it. That holds only while it imports nothing that wazero does not.
package wasmcache

import (
	"os"
	"path/filepath"
	"runtime"
)

// variable is what [os.TempDir] reads.
const variable = "TMPDIR"

var original, wasSet = os.LookupEnv(variable)

func init() {
	if runtime.GOOS == "windows" {
		return // each user has a temporary directory of their own
	}
	dir, err := os.UserCacheDir()
	if err == nil {
		dir = filepath.Join(dir, "kleene")
		err = os.MkdirAll(dir, 0o700)
	}
	if err != nil {
		dir = os.DevNull // no directory can be made in it, so nothing is kept
	}
	_ = os.Setenv(variable, dir) // fails only for a malformed name or value
}

// Restore puts the temporary directory back. Call it from a package that
// imports go-graphviz.
func Restore() {
	if wasSet {
		_ = os.Setenv(variable, original)
	} else {
		_ = os.Unsetenv(variable)
	}
}
