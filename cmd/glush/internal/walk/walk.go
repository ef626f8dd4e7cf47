// Package walk turns operands into the files to search, in one fixed order:
// unless another is asked for, operands as given, and within a directory depth
// first, by the bytes of the names.
package walk

import (
	"cmp"
	"errors"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/glush/glush/cmd/glush/internal/ignore"
)

// A DirAction says what is done with an operand that is a directory.
type DirAction uint8

// The actions for directories.
const (
	Modern   DirAction = iota // recurse, skipping what is hidden or ignored
	Recurse                   // recurse through everything
	ReadDirs                  // open it as a file, which fails
	SkipDirs
)

// A DeviceAction says what is done with devices, FIFOs and sockets.
type DeviceAction uint8

// The actions for devices.
const (
	ReadNamed DeviceAction = iota // read those that are operands
	ReadDevices
	SkipDevices
)

// Options say which files are searched.
type Options struct {
	Directories DirAction
	Devices     DeviceAction
	Follow      bool // follow symbolic links inside directories
	Files, Dirs Filter
	Ignore      ignore.Options
	Order       Order

	OneFileSystem bool
	MaxDepth      *int   // levels below an operand; nil for no limit
	MaxFileSize   *int64 // of files that are not operands; nil for no limit
}

// Stdin is the operand that stands for standard input.
const Stdin = "-"

// An Entry is a file to search, or a failure on the way to some.
type Entry struct {
	Path    string
	Named   bool // it is an operand, and was not found in a directory
	Regular bool
	Err     error
	Warning bool // Err is about an ignore rule, and is no failure
}

var errLoop = errors.New("recursive directory loop")

type walker struct {
	*Options
	yield   func(Entry) bool
	stopped bool
	loader  ignore.Loader
	depth   int           // of the entries being read, below their operand
	device  uint64        // of the operand, if the walk keeps to it
	parents []fs.FileInfo // the directories being walked, if links are followed
}

// All yields the files under the operands, or with none, under the working directory.
func All(operands []string, opt *Options) iter.Seq[Entry] {
	return opt.Order.apply(func(yield func(Entry) bool) {
		w := &walker{Options: opt, yield: yield}
		w.loader = ignore.Loader{Options: &opt.Ignore, Fail: w.fail, Warn: w.warn}
		if len(operands) == 0 {
			w.directory(".", "", nil)
		}
		for _, path := range operands {
			if !w.stopped {
				w.operand(path)
			}
		}
	})
}

func (w *walker) emit(e Entry) { w.stopped = w.stopped || !w.yield(e) }

func (w *walker) fail(path string, err error) { w.emit(Entry{Path: path, Err: err}) }

func (w *walker) warn(path string, err error) { w.emit(Entry{Path: path, Err: err, Warning: true}) }

func (w *walker) operand(path string) {
	if path == Stdin {
		w.emit(Entry{Path: path, Named: true})
		return
	}
	info, err := os.Stat(path)
	switch {
	case err != nil:
		w.fail(path, err)
	case !info.IsDir():
		if w.Files.allows(path) && (info.Mode().IsRegular() || w.Devices != SkipDevices) {
			w.emit(Entry{Path: path, Named: true, Regular: info.Mode().IsRegular()})
		}
	case w.Directories == SkipDirs || !w.Dirs.allows(path):
	case w.Directories == ReadDirs:
		w.emit(Entry{Path: path, Named: true})
	default:
		prefix := filepath.FromSlash(path)
		if !w.Ignore.Ripgrep { // which shows the operand as it was typed
			prefix = strings.TrimRight(prefix, separator)
		}
		w.directory(path, strings.TrimSuffix(prefix, separator)+separator, nil)
	}
}

const separator = string(os.PathSeparator)

// directory walks the directory at path, whose entries are shown after prefix.
// Rules are those of its parent, or nil for an operand.
func (w *walker) directory(path, prefix string, rules *ignore.Dir) {
	if w.MaxDepth != nil && w.depth >= *w.MaxDepth || w.OneFileSystem && !w.onDevice(path) {
		return
	}
	w.depth++
	defer func() { w.depth-- }()
	if w.Follow {
		info, err := os.Stat(path)
		if err == nil && slices.ContainsFunc(w.parents, func(p fs.FileInfo) bool { return os.SameFile(p, info) }) {
			err = errLoop
		}
		if err != nil {
			w.fail(path, err)
			return
		}
		w.parents = append(w.parents, info)
		defer func() { w.parents = w.parents[:len(w.parents)-1] }()
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		w.fail(path, err)
	}
	if rules == nil {
		rules = w.loader.Start(path)
	} else {
		rules = w.loader.Enter(rules, path, func(name string) bool {
			_, found := slices.BinarySearchFunc(entries, name, func(e fs.DirEntry, name string) int { return cmp.Compare(e.Name(), name) })
			return found
		})
	}
	for _, e := range entries {
		if w.stopped {
			return
		}
		w.entry(prefix, e.Name(), e.Type(), rules)
	}
}

// onDevice reports whether a directory lies on the file system of its operand.
func (w *walker) onDevice(path string) bool {
	device, err := deviceOf(path)
	if err != nil {
		w.fail(path, err)
		return false
	}
	if w.depth == 0 {
		w.device = device
	}
	return device == w.device
}

func (w *walker) entry(prefix, name string, kind fs.FileMode, rules *ignore.Dir) {
	if kind&fs.ModeSymlink != 0 {
		if !w.Follow {
			return
		}
		info, err := os.Stat(prefix + name)
		if err != nil {
			if w.Files.allows(name) && (w.Ignore.Ripgrep || !rules.Ignores(name, false)) {
				w.fail(prefix+name, err)
			}
			return
		}
		kind = info.Mode().Type()
	}
	if rules.Ignores(name, kind.IsDir()) {
		return
	}
	path := prefix + name
	switch {
	case kind.IsDir():
		if w.Dirs.allows(name) {
			w.directory(path, path+separator, rules)
		}
	case (kind.IsRegular() || w.Devices == ReadDevices) && w.Files.allows(name) && !w.tooLarge(path):
		w.emit(Entry{Path: path, Regular: kind.IsRegular()})
	}
}

func (w *walker) tooLarge(path string) bool {
	if w.MaxFileSize == nil {
		return false
	}
	info, err := os.Stat(path)
	return err == nil && info.Size() > *w.MaxFileSize
}
