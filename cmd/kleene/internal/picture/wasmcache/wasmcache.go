// Package wasmcache moves go-graphviz's compiled code to the user's own cache,
// and keeps that cache sound.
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

// variable is what [os.TempDir] reads first.
func variable() string {
	if runtime.GOOS == "windows" {
		return "TMP"
	}
	return "TMPDIR"
}

var (
	original, wasSet = os.LookupEnv(variable())
	cache            string // go-graphviz's folder, or empty if nothing is kept
)

func init() {
	dir, err := os.UserCacheDir()
	if err == nil {
		dir = filepath.Join(dir, "kleene")
		cache = filepath.Join(dir, "go-graphviz")
		err = repair(cache)
	}
	if err != nil {
		dir, cache = os.DevNull, "" // no directory can be made in it, so nothing is kept
	}
	_ = os.Setenv(variable(), dir) // fails only for a malformed name or value
}

// Restore puts the temporary directory back, and records the checksum of newly
// compiled code. Call it from a package that imports go-graphviz.
func Restore() {
	if wasSet {
		_ = os.Setenv(variable(), original)
	} else {
		_ = os.Unsetenv(variable())
	}
	if cache != "" {
		_ = seal(cache) // code without a checksum is only compiled again
	}
}
