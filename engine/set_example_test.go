package engine_test

import (
	"fmt"
	"log"

	"github.com/glush/glush/engine"
)

// A user-agent parser takes the first rule that matches, and reads its groups.
func ExampleSet_First() {
	browsers, err := engine.CompileSet([]string{
		`(Edg)e?/(\d+)`,
		`(Chrome|Firefox)/(\d+)`,
		`Version/(\d+).*(Safari)/`,
	})
	if err != nil {
		log.Fatal(err)
	}
	agent := "Mozilla/5.0 (X11; Linux x86_64) Chrome/120.0 Safari/537.36 Edg/121.0"
	loc := make([]int, 6)
	if rule := browsers.FirstString(agent, loc); rule >= 0 {
		fmt.Println(rule, agent[loc[2]:loc[3]], agent[loc[4]:loc[5]])
	}
	// Output: 0 Edg 121
}

// A secret scanner reports every match of every rule, even where they overlap.
func ExampleSet_Scan() {
	names := []string{"assignment", "access key"}
	secrets, err := engine.CompileRules([]engine.Rule{
		{Pattern: `token\s*=\s*"([^"]+)"`, IgnoreCase: true},
		{Pattern: `\b(KEY-[0-9A-F]{8})\b`},
	}, engine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	secrets.Prepare()

	file := []byte(`Token = "KEY-0123ABCD" // was KEY-FFFF0000`)
	for rule, loc := range secrets.Scan(file) {
		fmt.Printf("%d: %s %s\n", loc[0], names[rule], file[loc[2]:loc[3]])
	}
	// Output:
	// 0: assignment KEY-0123ABCD
	// 9: access key KEY-0123ABCD
	// 30: access key KEY-FFFF0000
}

// A highlighter takes the first rule of its present state that matches at each offset.
func ExampleSet_MatchAt() {
	const (
		keyword = iota
		name
		space
		quote
		escape
		text
	)
	kinds := []string{"keyword", "name", "space", "quote", "escape", "text"}
	all, err := engine.CompileSet([]string{`(?:if|say)\b`, `\w+`, `\s+`, `"`, `\\.`, `[^"\\]+`})
	if err != nil {
		log.Fatal(err)
	}
	state, other := all.Only(keyword, name, space, quote), all.Only(quote, escape, text)

	source := []byte(`say "if\n"`)
	loc := make([]int, 2)
	for at := 0; at < len(source); at = loc[1] {
		rule := state.MatchAt(source, at, loc)
		if rule < 0 {
			log.Fatalf("no token at offset %d", at)
		}
		if rule == quote {
			state, other = other, state
		}
		fmt.Printf("%s <%s>\n", kinds[rule], source[loc[0]:loc[1]])
	}
	// Output:
	// keyword <say>
	// space < >
	// quote <">
	// text <if>
	// escape <\n>
	// quote <">
}

func ExampleSet_Regexp() {
	routes, err := engine.CompileSet([]string{`^/users/(?P<id>\d+)$`, `^/tags/(?P<tag>\w+)$`})
	if err != nil {
		log.Fatal(err)
	}
	const path = "/tags/go"
	loc := make([]int, 4)
	route := routes.Regexp(routes.FirstString(path, loc))
	fmt.Println(route.SubexpNames()[1], path[loc[2]:loc[3]])
	// Output: tag go
}
