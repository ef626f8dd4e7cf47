// Package flags defines the command line once, and makes from that its
// parser, its help, its manual page and its shell completions.
package flags

import (
	"github.com/glush/glush/cmd/glush/internal/filetype"
	"github.com/glush/glush/cmd/glush/internal/ignore"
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
	Case                   Case
	Fixed                  bool   // ripgrep's -F, which outranks the syntax
	Engine                 string // ripgrep's: "default", "pcre2", "auto" or ""
	Multiline, DotAll      bool
	CRLF, NoUnicode        bool
	WholeWords, WholeLines bool
	Invert                 bool
	MaxStates              int

	Count, Quiet, NoMessages bool
	CountMatches             bool
	IncludeZero              Optional[bool]
	StopOnNonmatch           bool
	List                     Listing
	MaxCount                 int64
	OnlyMatching             bool
	Replace                  Optional[string]
	JSON                     JSONFormat
	Stats                    bool
	Colors                   []string
	Color                    string // "always", "never", "auto" or ""
	LineBuffered             bool

	MaxColumns    int
	Preview, Trim bool

	FileNames, LineNumbers    Optional[bool]
	Heading, Column           Optional[bool]
	Vimgrep, ByteOffsets      bool
	PathSeparator             string
	MatchField, ContextField  Optional[string] // what follows each prefix
	InitialTab, NullAfterName bool
	Label                     string

	Before, After, Context int
	Separator              *string
	Passthru               bool

	Directories     Optional[walk.DirAction]
	Devices         walk.DeviceAction
	Follow          bool
	OneFileSystem   bool
	MaxDepth        Optional[int]
	MaxFileSize     Optional[int64]
	Sort            walk.Order
	Globs           []Glob
	ExcludeDirs     []string
	Overrides       []string // of --glob
	FoldedOverrides []string // of --iglob
	FoldOverrides   bool
	Types           []filetype.Choice
	TypeEdits       []filetype.Edit

	Hidden           bool
	Unrestricted     int // how often -u was given
	Ignore           ignore.Sources
	IgnoreFiles      []string
	NoIgnoreFiles    bool
	NoIgnoreMessages bool

	Binary        Optional[search.BinaryAction]
	SearchBinary  bool // in directories too
	Mmap          Optional[bool]
	NullData, Raw bool
	Encoding      string
	Decompress    bool

	Jobs                        int
	Explain, Help, Man, Version bool
	Files, TypeList, NoConfig   bool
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

// A Case says when the case of letters is ignored.
type Case uint8

// The ways to treat case.
const (
	MatchCase Case = iota
	IgnoreCase
	SmartCase // ignore it unless a pattern has a capital
)

// A JSONFormat is a family of JSON messages.
type JSONFormat uint8

// The formats.
const (
	NoJSON JSONFormat = iota
	GlushJSON
	RipgrepJSON
)

// A Listing says which files are named in place of their lines.
type Listing uint8

// The listings.
const (
	NoFiles Listing = iota
	MatchingFiles
	OtherFiles
)
