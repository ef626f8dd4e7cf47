package cli

// An automaton is converted as --to says and written as --format says.

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/glush/glush/cmd/kleene/internal/format"
	"github.com/glush/glush/cmd/kleene/internal/picture"
	"github.com/glush/glush/compile/automata"
)

type writer = func(io.Writer, *automata.Automaton) error

var writers = map[string]writer{
	"table":    format.WriteTable,
	"csv":      format.WriteCSV,
	"markdown": format.WriteMarkdown,
	"json":     format.WriteJSON,
	"jff":      format.WriteJFLAP,
	"dot":      format.WriteDOT,
	"tikz":     format.WriteTikZ,
	"latex":    format.WriteLaTeX,
	"svg":      picture.WriteSVG,
	"png":      picture.WritePNG,
}

// extensions holds those that are not the name of their format.
var extensions = map[string]string{"": "table", "txt": "table", "md": "markdown", "gv": "dot", "tex": "latex"}

// An output holds the flags that say what to write and where.
type output struct{ to, format, path string }

func (k *app) addOutputFlags(cmd *cobra.Command, o *output, kinds string) {
	cmd.Flags().StringVar(&o.to, "to", "", "the `kind` of automaton: "+kinds)
	cmd.Flags().StringVarP(&o.format, "format", "f", "",
		"table, csv, markdown, json, jff, dot, tikz, latex, svg or png (default: by the extension of --output, or else table)")
	cmd.Flags().StringVarP(&o.path, "output", "o", "", "write to this `file` instead of standard output")
	cmd.Flags().BoolVar(&k.lesson.KeepNames, "keep-names", false, "keep the names of states, and name new ones by their subsets and pairs")
}

// emit checks the flags, and only then makes the automaton, converts it and writes it.
func (k *app) emit(out output, kinds map[string]unary, construct func() (*automata.Automaton, error)) error {
	convert, err := choose("--to", out.to, kinds)
	if out.to == "" {
		convert = unchanged
	} else if err != nil {
		return err
	}
	write, err := k.writer(out)
	if err != nil {
		return err
	}
	a, err := construct()
	if err != nil {
		return err
	}
	a, err = convert(a)
	if err != nil {
		return err
	}
	if err := k.flush(); err != nil {
		return err
	}
	if out.path == "" {
		w := bufio.NewWriter(k.stdout)
		return errors.Join(write(w, a), w.Flush())
	}
	var content bytes.Buffer // so that a failure leaves an old file as it was
	if err := write(&content, a); err != nil {
		return err
	}
	return os.WriteFile(out.path, content.Bytes(), 0o666)
}

// writer picks the format. Steps move to standard error if they would spoil it.
func (k *app) writer(out output) (writer, error) {
	name := out.format
	if name != "" && extensions[name] != "" {
		name = extensions[name]
	}
	if name == "" {
		name = k.formatOf(out.path)
	}
	if name != "table" && out.path == "" {
		k.stepsOut = k.stderr
		if f, ok := k.stdout.(*os.File); ok && name == "png" && term.IsTerminal(int(f.Fd())) {
			return nil, errors.New("a PNG is not for a terminal; name a file with --output")
		}
	}
	return choose("--format", name, writers)
}

// formatOf returns the format that the extension of path names.
func (k *app) formatOf(path string) string {
	extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
	switch {
	case writers[extension] != nil:
		return extension
	case extensions[extension] != "":
		return extensions[extension]
	}
	k.note("%s names no format that kleene writes, so %s gets a table; --format chooses another", filepath.Ext(path), path)
	return "table"
}
