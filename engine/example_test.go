package engine_test

import (
	"fmt"
	"log"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/engine"
)

func Example() {
	setting := engine.MustCompile(`(?P<key>\w+)=(?P<value>\d+)`)
	fmt.Println(setting.MatchString("retries=3"))
	fmt.Println(setting.FindStringSubmatch("use port=8080 here"))
	fmt.Println(setting.ReplaceAllString("width=4 height=3", "$value ($key)"))
	// Output:
	// true
	// [port=8080 port 8080]
	// 4 (width) 3 (height)
}

func ExampleCompileWith() {
	re, err := engine.CompileWith(`\bмир\w*`, engine.Options{IgnoreCase: true, Unicode: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(re.FindAllString("Мирный эмир, мир!", -1))
	// Output: [Мирный мир]
}

func ExampleCompileWith_boolean() {
	// A word that is not a keyword.
	re, err := engine.CompileWith(`\b(?:[a-z]+&~(if|else|for))\b`, engine.Options{Syntax: engine.BooleanSyntax})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(re.FindAllString("if ready { format } else { iffy }", -1))
	// Output: [ready format iffy]
}

func ExampleCompileWith_bytes() {
	marker, err := engine.CompileWith(`\xff[\xd8\xd9]`, engine.Options{Bytes: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(marker.FindAllIndex([]byte{0xff, 0xd8, 0x00, 0xff, 0xd9}, -1))
	// Output: [[0 2] [3 5]]
}

func ExampleCompileTree() {
	digit := &compile.Expr{Op: compile.OpClass, Runes: []rune{'0', '9'}}
	re, err := engine.CompileTree(compile.NewPattern(compile.Repeat(digit, 2, 3, false), nil), engine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(re.FindAllString("1 22 4444", -1))
	// Output: [22 444]
}

func ExampleRegexp_Longest() {
	re := engine.MustCompile(`in|int|integer`)
	fmt.Println(re.FindString("integers"))
	re.Longest()
	fmt.Println(re.FindString("integers"))
	// Output:
	// in
	// integer
}

func ExampleRegexp_AllStringSubmatch() {
	for m := range engine.MustCompile(`(\w+)=(\w+)`).AllStringSubmatch("host=db port=5432") {
		fmt.Println(m[1], "is", m[2])
	}
	// Output:
	// host is db
	// port is 5432
}

func ExampleRegexp_SplitSeq() {
	for field := range engine.MustCompile(`\s*[,;]\s*`).SplitSeq("red , green;blue") {
		fmt.Println(field)
	}
	// Output:
	// red
	// green
	// blue
}

func ExampleRegexp_CountString() {
	fmt.Println(engine.MustCompile(`\w+`).CountString("one, two and three"))
	// Output: 4
}

func ExampleRegexp_FindStringAt() {
	re := engine.MustCompile(`\bcat`)
	loc := make([]int, 2)
	// The text before offset 3 is context, so "bobcat" has no word that starts there.
	if re.FindStringAt("bobcat cat", 3, loc) {
		fmt.Println(loc)
	}
	// Output: [7 10]
}

func ExampleRegexp_Lines() {
	text := []byte("ok 200\nfailed 503\nok 204\nfailed 500\n")
	for start, end := range engine.MustCompile(`(?m)5\d\d$`).Lines(text) {
		fmt.Printf("%s\n", text[start:end])
	}
	// Output:
	// failed 503
	// failed 500
}

func ExampleRegexp_Explain() {
	e := engine.MustCompile(`\pL{50}`).Explain()
	fmt.Println(e.Positions, "positions,", e.Flushes, "flushes")
	// Output: 50 positions, 0 flushes
}
