package wasmcache

import (
	"os"
	"path/filepath"
	"testing"
)

func TestRepairKeepsOnlySealedCode(t *testing.T) {
	cache := t.TempDir()
	folder := filepath.Join(cache, "compiler")
	write := func(name, content string) {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.Mkdir(folder, 0o700); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"sound", "changed", "cut"} {
		write(name, "code")
	}
	if err := seal(cache); err != nil {
		t.Fatal(err)
	}
	write("changed", "cone")
	write("cut", "")
	write("unsealed", "code")
	write("unfinished.1.tmp", "co")
	if err := repair(cache); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]bool{"sound": true, "unfinished.1.tmp": true, "changed": false, "cut": false, "unsealed": false} {
		if _, err := os.Stat(filepath.Join(folder, name)); (err == nil) != want {
			t.Errorf("%s: error %v, want it kept: %v", name, err, want)
		}
	}
}
