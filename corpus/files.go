// Texts that are already on the machine: the toolchain's and Debian's.

package corpus

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
)

const sourceSize = 3 << 20 // bytes

var fortuneDir = "/usr/share/games/fortunes"

// goroot finds the toolchain of the machine we run on, which need not be the
// one that built this program.
var goroot = sync.OnceValues(func() (string, error) {
	if dir := os.Getenv("GOROOT"); dir != "" {
		return dir, nil
	}
	out, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return "", fmt.Errorf("install Go or set GOROOT: %w: %w", fs.ErrNotExist, err)
	}
	return strings.TrimSpace(string(out)), nil
})

func english() ([]byte, error) {
	root, err := goroot()
	if err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(root, "src", "testdata", "Isaac.Newton-Opticks.txt"))
}

func source() ([]byte, error) { return toolchainFiles("net", ".go") }

func javascript() ([]byte, error) { return toolchainFiles(".", ".js") }

// toolchainFiles joins the first files of one kind under a folder of the toolchain's src.
func toolchainFiles(dir, suffix string) ([]byte, error) {
	root, err := goroot()
	if err != nil {
		return nil, err
	}
	var text []byte
	tree := os.DirFS(filepath.Join(root, "src"))
	err = fs.WalkDir(tree, dir, func(path string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() || !strings.HasSuffix(path, suffix) || strings.HasSuffix(path, ".min"+suffix) {
			return err
		}
		if len(text) >= sourceSize {
			return fs.SkipAll
		}
		data, err := fs.ReadFile(tree, path)
		text = append(text, data...)
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("under %s: %w", filepath.Join(root, "src"), err)
	}
	return wholeLines(text, sourceSize), nil
}

func russian() ([]byte, error) {
	return packageFiles("fortunes-ru", filepath.Join(fortuneDir, "ru/*.u8"))
}

func chinese() ([]byte, error) {
	text, err := packageFiles("fortunes-zh", filepath.Join(fortuneDir, "chinese.u8"))
	return stripColours(text), err
}

func python() ([]byte, error) {
	text, err := packageFiles("libpython3-stdlib", "/usr/lib/python3.*/[a-z]*.py")
	return wholeLines(text, 1<<20), err
}

// packageFiles joins files of one Debian package, in order of name.
func packageFiles(pkg, glob string) ([]byte, error) {
	paths, err := filepath.Glob(glob)
	if err != nil {
		return nil, err
	}
	if len(paths) == 0 {
		return nil, fmt.Errorf("install Debian's %s: %w", pkg, fs.ErrNotExist)
	}
	var text []byte
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		text = append(text, data...)
	}
	return bytes.ToValidUTF8(text, nil), nil
}

// stripColours removes terminal colour codes: ESC [, digits and semicolons, m.
func stripColours(text []byte) []byte {
	var plain []byte
	for len(text) > 0 {
		before, code, _ := bytes.Cut(text, []byte("\x1b["))
		plain = append(plain, before...)
		text = bytes.TrimPrefix(bytes.TrimLeft(code, "0123456789;"), []byte("m"))
	}
	return plain
}

// wholeLines cuts text after the last line that ends within size bytes.
func wholeLines(text []byte, size int) []byte {
	text = text[:min(size, len(text))]
	return text[:bytes.LastIndexByte(text, '\n')+1]
}
