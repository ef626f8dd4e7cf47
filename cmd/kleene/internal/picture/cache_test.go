//go:build linux

package picture

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

func TestCompiledCodeGoesToTheUsersCache(t *testing.T) {
	if want := os.Getenv("KLEENE_TEST_TMPDIR"); want != "" {
		if os.TempDir() != want {
			t.Errorf("the temporary directory is left as %s", os.TempDir())
		}
		return
	}
	if testing.Short() {
		t.Skip("compiles Graphviz")
	}
	shared, own := t.TempDir(), t.TempDir()
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), "TMPDIR="+shared, "KLEENE_TEST_TMPDIR="+shared, "XDG_CACHE_HOME="+own)
	if output, err := child.CombinedOutput(); err != nil {
		if child.ProcessState == nil {
			t.Skipf("the test binary cannot be started: %v", err) // as under an emulator
		}
		t.Fatalf("%v: %s", err, output)
	}
	if _, err := os.Stat(filepath.Join(own, "kleene", "go-graphviz")); err != nil {
		t.Error(err)
	}
	if files, err := os.ReadDir(shared); len(files) > 0 || err != nil {
		t.Errorf("the shared directory has %v (error: %v)", files, err)
	}
}
