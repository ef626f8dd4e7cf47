package engine_test

import (
	"errors"
	"fmt"
	"log"
	"strings"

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

func ExampleCompileWith_lookaround() {
	// A number after a dollar sign, unless it is a percentage.
	re, err := engine.CompileWith(`(?<=\$)\d+(?!\d*%)`, engine.Options{Syntax: engine.PerlSyntax})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(re.FindAllString("3 for $25, $10% off, $7", -1))
	// Output: [25 7]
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

func ExampleCompileSet() {
	_, err := engine.CompileSet([]string{`\d+`, `(unclosed`})
	if bad, ok := errors.AsType[*engine.SetError](err); ok {
		fmt.Println(bad.Pattern, bad.Err)
	}
	// Output: 1 error parsing regexp: missing closing ): `(unclosed`
}

func ExampleSet_Matches() {
	set, err := engine.CompileSet([]string{`(?i)password`, `\bAKIA[0-9A-Z]{16}\b`, `\d{4}`})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(set.Matches([]byte("Password: 2718")))
	// Output: [0 2]
}

func ExampleSet_All() {
	kinds := []string{"keyword", "name", "number"}
	lexer, err := engine.CompileSetWith([]string{`if|else`, `[a-z]+`, `\d+`}, engine.Options{Longest: true})
	if err != nil {
		log.Fatal(err)
	}
	source := []byte("if iffy 42")
	for token := range lexer.All(source) {
		fmt.Printf("%s %s\n", kinds[token.Pattern], source[token.Start:token.End])
	}
	// Output:
	// keyword if
	// name iffy
	// number 42
}

func ExampleRegexp_Stream() {
	stream := engine.MustCompile(`\b5\d\d\b`).Stream(strings.NewReader("ok 200\nfailed 503\nfailed 500\n"))
	for stream.Next() {
		fmt.Printf("%d %s\n", stream.Match().Start, stream.Bytes())
	}
	if err := stream.Err(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 14 503
	// 25 500
}

func ExampleSet_Stream() {
	kinds := []string{"address", "failure"}
	set, err := engine.CompileSet([]string{`\d+(\.\d+){3}`, `\b5\d\d\b`})
	if err != nil {
		log.Fatal(err)
	}
	stream := set.Stream(strings.NewReader("192.0.2.1 200\n192.0.2.7 503\n"))
	for stream.Next() {
		fmt.Printf("%s %s\n", kinds[stream.Match().Pattern], stream.Bytes())
	}
	if err := stream.Err(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// address 192.0.2.1
	// address 192.0.2.7
	// failure 503
}

func ExampleStream_SetMaxPending() {
	// All that follows an unclosed quote may yet be part of a match.
	text := `"closed" "unclosed` + strings.Repeat(".", 1<<20)
	stream := engine.MustCompile(`"[^"]*"`).Stream(strings.NewReader(text))
	stream.SetMaxPending(64 << 10)
	for stream.Next() {
		fmt.Printf("%s\n", stream.Bytes())
	}
	fmt.Println(errors.Is(stream.Err(), engine.ErrPendingTooLong))
	// Output:
	// "closed"
	// true
}

func ExampleRegexp_MatchAt() {
	keyword := engine.MustCompile(`\bif\b`)
	text, loc := []byte("elif if"), make([]int, 2)
	fmt.Println(keyword.MatchAt(text, 2, loc))
	fmt.Println(keyword.MatchAt(text, 5, loc), loc)
	// Output:
	// false
	// true [5 7]
}

func ExampleRegexp_ReplaceAllStringSubmatchFunc() {
	settings := map[string]string{"host": "db"}
	reference := engine.MustCompile(`\$\{(\w+):-(\w*)\}`)
	fmt.Println(reference.ReplaceAllStringSubmatchFunc("${host:-localhost}:${port:-5432}", func(groups []string) string {
		if value, ok := settings[groups[1]]; ok {
			return value
		}
		return groups[2]
	}))
	// Output: db:5432
}

func ExampleSetCacheLimit() {
	previous := engine.SetCacheLimit(32 << 20)
	defer engine.SetCacheLimit(previous)
	fmt.Println(previous>>20, "MiB")
	// Output: 256 MiB
}
