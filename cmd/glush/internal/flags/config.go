// Package flags defines the command line once, and makes from that its
// parser, its help, its manual page and its shell completions.
package flags

import (
	"github.com/glush/glush/cmd/glush/internal/pattern"
	"github.com/glush/glush/cmd/glush/internal/search"
	"github.com/glush/glush/cmd/glush/internal/walk"
)

// A Config is what a command line says. Where it is silent the caller decides:
// an Optional is then not Given, and a number of lines is negative.
type Config struct {
	Syntax                 Optional[pattern.Syntax]
	Patterns               []Text // of -e and -f
	And, Not               []string
	IgnoreCase             bool
	WholeWords, WholeLines bool
	Invert                 bool
	MaxStates              int

	Count, Quiet, NoMessages bool
	List                     Listing
	MaxCount                 int64
	OnlyMatching             bool
	Replace                  Optional[string]
	JSON, Stats              bool
	Color                    string // "always", "never", "auto" or ""
	LineBuffered             bool

	FileNames                 Optional[bool]
	LineNumbers, ByteOffsets  bool
	InitialTab, NullAfterName bool
	Label                     string

	Before, After, Context int
	Separator              *string

	Directories      Optional[walk.DirAction]
	Devices          walk.DeviceAction
	Follow           bool
	Hidden, NoIgnore bool
	Globs            []Glob
	ExcludeDirs      []string

	Binary        Optional[search.BinaryAction]
	NullData, Raw bool
	Encoding      string
	Decompress    bool

	Jobs                        int
	Explain, Help, Man, Version bool
	Completions                 string

	Operands []string
}

// An Optional is a value that the command line may leave open.
type Optional[T any] struct {
	Value T
	Given bool
}

func given[T any](v T) Optional[T] { return Optional[T]{v, true} }

// Or returns the value if it was given, else the default.
func (o Optional[T]) Or(def T) T {
	if o.Given {
		return o.Value
	}
	return def
}

// A Text is lines given on the command line, or the name of a file of them.
type Text struct {
	Value  string
	IsFile bool
}

// A Glob is an --include, an --exclude or an --exclude-from.
type Glob struct {
	Text
	Include bool
}

// A Listing says which files are named in place of their lines.
type Listing uint8

// The listings.
const (
	NoFiles Listing = iota
	MatchingFiles
	OtherFiles
)
