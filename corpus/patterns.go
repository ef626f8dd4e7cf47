// Patterns that real programs use, harvested from the toolchain's source.

package corpus

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
)

// Patterns returns, sorted and once each, the string literals that the Go
// toolchain's source compiles as regular expressions, in its tests too.
// Without a toolchain, the error matches [io/fs.ErrNotExist].
func Patterns() ([]string, error) {
	root, err := goroot()
	if err != nil {
		return nil, err
	}
	var patterns []string
	tree := os.DirFS(filepath.Join(root, "src"))
	err = fs.WalkDir(tree, ".", func(path string, d fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case d.IsDir() && d.Name() == "testdata":
			return fs.SkipDir
		case !strings.HasSuffix(path, ".go"):
			return nil
		}
		data, err := fs.ReadFile(tree, path)
		patterns = append(patterns, compiledIn(data)...)
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("under %s: %w", filepath.Join(root, "src"), err)
	}
	slices.Sort(patterns)
	return slices.Compact(patterns), nil
}

// compiledIn returns the valid patterns that one Go file compiles from literals.
func compiledIn(source []byte) (patterns []string) {
	if !bytes.Contains(source, []byte("regexp.")) { // Parsing every file would take seconds.
		return nil
	}
	file, err := parser.ParseFile(token.NewFileSet(), "", source, parser.SkipObjectResolution)
	if err != nil {
		return nil
	}
	for node := range ast.Preorder(file) {
		call, ok := node.(*ast.CallExpr)
		if !ok || len(call.Args) != 1 || !isCompile(call.Fun) {
			continue
		}
		literal, ok := call.Args[0].(*ast.BasicLit)
		if !ok {
			continue
		}
		pattern, _ := strconv.Unquote(literal.Value) // The parser has checked the literal.
		if _, err := syntax.Parse(pattern, syntax.Perl); err == nil && pattern != "" {
			patterns = append(patterns, pattern)
		}
	}
	return patterns
}

func isCompile(function ast.Expr) bool {
	selector, ok := function.(*ast.SelectorExpr)
	if !ok {
		return false
	}
	pkg, ok := selector.X.(*ast.Ident)
	return ok && slices.Contains([]string{"regexp.Compile", "regexp.MustCompile", "lazyregexp.New"}, pkg.Name+"."+selector.Sel.Name)
}
