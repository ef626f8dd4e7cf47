//go:build linux

package picture

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func TestCompiledCodeGoesToTheUsersCacheAndIsRebuilt(t *testing.T) {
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
	start := func() {
		child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
		child.Env = append(os.Environ(), "TMPDIR="+shared, "KLEENE_TEST_TMPDIR="+shared, "XDG_CACHE_HOME="+own)
		if output, err := child.CombinedOutput(); err != nil {
			if child.ProcessState == nil {
				t.Skipf("the test binary cannot be started: %v", err) // as under an emulator
			}
			t.Fatalf("%v: %s", err, output)
		}
	}
	start()
	cache := filepath.Join(own, "kleene", "go-graphviz")
	if _, err := os.Stat(cache); err != nil {
		t.Error(err)
	}
	// Where WebAssembly is interpreted, there is no code to damage.
	sums, _ := filepath.Glob(filepath.Join(cache, "*", "*.crc"))
	if len(sums) == 0 && runtime.GOARCH == "amd64" {
		t.Error("no code was kept")
	}
	for _, sum := range sums {
		code := strings.TrimSuffix(sum, ".crc")
		if err := os.Truncate(code, 100); err != nil {
			t.Fatal(err)
		}
		start()
		if info, err := os.Stat(code); err != nil || info.Size() <= 100 {
			t.Errorf("the damaged code was not rebuilt (error: %v)", err)
		}
	}
	if files, err := os.ReadDir(shared); len(files) > 0 || err != nil {
		t.Errorf("the shared directory has %v (error: %v)", files, err)
	}
}
