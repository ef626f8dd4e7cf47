package compile_test

import (
	"errors"
	"fmt"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine"
)

// The tests of the command glush hold this syntax against ripgrep, and fuzz it against regexp.
func ExampleParseRust() {
	p, err := compile.ParseRust(`\<[a-z--[aeiou]]+\>`, compile.Unicode, compile.RustOptions{})
	if err != nil {
		panic(err)
	}
	re, err := engine.CompileTree(p, engine.Options{Unicode: true})
	if err != nil {
		panic(err)
	}
	fmt.Println(re.FindAllString("try the rhythm", -1))

	_, err = compile.ParseRust(`(?-u:\xFF)`, compile.Unicode, compile.RustOptions{})
	fmt.Println(errors.Is(err, compile.ErrNeedsBytes))
	// Output:
	// [try rhythm]
	// true
}
