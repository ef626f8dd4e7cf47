package engine_test

import (
	"fmt"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine"
)

func ExampleCompileTree_wordList() {
	list := compile.WordList{
		Words:  []string{"c++", "go", "rust"},
		Fold:   true,
		Before: ^compile.AfterWord, After: ^compile.BeforeWord,
	}
	re, err := engine.CompileTree(list.Pattern(), engine.Options{})
	if err != nil {
		panic(err)
	}
	fmt.Println(re.FindAllString("Go, C++ and trust", -1))
	// Output: [Go C++]
}
