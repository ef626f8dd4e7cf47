// Api lists the exported API of the public packages, a declaration to a line.
//
//	go run ./.ci/api > .ci/api.txt       # record it, after adding to it
//	go run ./.ci/api -check .ci/api.txt  # fail unless it is as recorded
//
// Programs rely on every recorded line, so lines may be added but never changed.
package main

import (
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"log"
	"os"
	"os/exec"
	"slices"
	"strings"
)

func main() {
	log.SetFlags(0)
	record := flag.String("check", "", "compare with this `file` instead of printing")
	flag.Parse()
	now, err := list()
	if err != nil {
		log.Fatal(err)
	}
	if *record == "" {
		fmt.Println(strings.Join(now, "\n"))
		return
	}
	text, err := os.ReadFile(*record)
	if err != nil {
		log.Fatal(err)
	}
	was := strings.Split(strings.TrimSpace(string(text)), "\n")
	if report("removed or changed", was, now)+report("not recorded in "+*record, now, was) > 0 {
		os.Exit(1)
	}
	fmt.Println(len(now), "declarations, as recorded")
}

// report prints and counts the lines that are not among the others.
func report(what string, lines, others []string) (n int) {
	for _, line := range lines {
		if !slices.Contains(others, line) {
			fmt.Printf("%s: %s\n", what, line)
			n++
		}
	}
	return n
}

func list() (lines []string, err error) {
	const format = "{{.ImportPath}}\t{{.Export}}\t{{if not .DepOnly}}{{.Name}}{{end}}"
	cmd := exec.Command("go", "list", "-export", "-deps", "-f", format, "./...")
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("go list: %w", err)
	}
	exports := map[string]string{}
	var public []string
	for line := range strings.Lines(string(out)) {
		field := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		exports[field[0]] = field[1]
		if field[2] != "" && field[2] != "main" && !strings.Contains(field[0], "/internal/") {
			public = append(public, field[0])
		}
	}
	imports := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(exports[path])
	})
	for _, path := range public {
		pkg, err := imports.Import(path)
		if err != nil {
			return nil, err
		}
		for _, name := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(name); object.Exported() {
				lines = append(lines, describe(object)...)
			}
		}
	}
	slices.Sort(lines)
	return lines, nil
}

func describe(object types.Object) (lines []string) {
	short := (*types.Package).Name
	name := object.Pkg().Name() + "." + object.Name()
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("%s: const %s = %s", name, types.TypeString(object.Type(), short), object.Val())}
	case *types.TypeName:
		kind := types.TypeString(object.Type().Underlying(), short)
		if s, ok := object.Type().Underlying().(*types.Struct); ok {
			kind = "struct"
			for field := range s.Fields() {
				if field.Exported() {
					lines = append(lines, fmt.Sprintf("%s.%s: field %s", name, field.Name(), types.TypeString(field.Type(), short)))
				}
			}
		}
		for method := range types.NewMethodSet(types.NewPointer(object.Type())).Methods() {
			if m := method.Obj(); m.Exported() {
				lines = append(lines, fmt.Sprintf("%s.%s: %s", name, m.Name(), types.TypeString(m.Type(), short)))
			}
		}
		return append(lines, fmt.Sprintf("%s: type %s", name, kind))
	default:
		return []string{fmt.Sprintf("%s: %s", name, types.TypeString(object.Type(), short))}
	}
}
