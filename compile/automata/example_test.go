package automata_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/glush/glush/compile"
	"github.com/glush/glush/compile/automata"
)

// language returns the automaton of a pattern in Go's syntax.
func language(pattern string) *automata.Automaton {
	p, err := compile.Parse(pattern, 0)
	if err != nil {
		log.Fatal(err)
	}
	a, err := automata.Thompson(p.Tree(), automata.Options{})
	if err != nil {
		log.Fatal(err)
	}
	return a
}

func ExampleEquivalent() {
	before, after := language(`\d+(\.\d+)?`), language(`\d+\.?\d*`)
	equal, witness, err := automata.Equivalent(before, after)
	fmt.Printf("%v %q %v\n", equal, witness, err)
	fmt.Println(before.Accepts(witness), after.Accepts(witness))
	// Output:
	// false "0." <nil>
	// false true
}

func ExampleOverlap() {
	fmt.Println(automata.Overlap(language(`/users/\w+`), language(`/\w+/new`)))
	// Output: true /users/new <nil>
}

func ExampleGlushkov() {
	p, letters, err := compile.ParseTextbook("(a+b)*c")
	if err != nil {
		log.Fatal(err)
	}
	alphabet := automata.ClassOf(string(letters))
	a, err := automata.Glushkov(p.Tree(), automata.Options{Alphabet: &alphabet})
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range a.State(0).Edges {
		fmt.Println("position", e.To, "can be first, and reads", e.On)
	}
	// Output:
	// position 1 can be first, and reads a
	// position 2 can be first, and reads b
	// position 3 can be first, and reads c
}

func ExampleNew() {
	a, b := automata.ClassOf("a"), automata.ClassOf("b")
	odd, err := automata.New([]automata.State{
		{Initial: true, Edges: []automata.Edge{{To: 0, On: b}, {To: 1, On: a}}},
		{Final: true, Edges: []automata.Edge{{To: 1, On: b}, {To: 0, On: a}}},
	}, automata.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(odd.Accepts("abaa"), odd.Accepts("aba"))
	// Output: true false
}

func ExampleAutomaton_Expression() {
	a, err := automata.Difference(language(`[ab]*`), language(`.*aa.*`))
	if err == nil {
		a, err = a.Minimize()
	}
	if err != nil {
		log.Fatal(err)
	}
	e, err := a.Expression(automata.Eliminate, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(a.Len(), "states:", e)
	// Output: 2 states: (a?b)*a?
}

func ExampleAutomaton_Words() {
	for word, err := range language(`(ab|c){1,2}`).Words() {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Print(word, " ")
	}
	// Output: c ab cc abc cab abab
}

func ExampleAutomaton_Counts() {
	fmt.Println(language(`0|[1-9]\d*`).Counts(3))
	// Output: [0 10 90 900] <nil>
}

func ExampleAutomaton_Locality() {
	l, err := language(`ba*bc*b`).Locality()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(l.First, l.Last, l.Factors, l.Local, l.Witness)
	// Output: b b [{a [ab]} {b [a-c]} {c [bc]}] false b
}

func ExampleLimitError() {
	p, err := compile.Parse(`(a|b)*a(a|b){40}`, 0)
	if err != nil {
		log.Fatal(err)
	}
	a, err := automata.Thompson(p.Tree(), automata.Options{MaxStates: 1000})
	if err == nil {
		_, err = a.Determinize()
	}
	if limit, ok := errors.AsType[*automata.LimitError](err); ok {
		fmt.Println(limit)
	}
	// Output: too large: the automaton needs more than 1000 states
}

func ExampleThompsonByParts() {
	p, err := compile.Parse("a*b", 0)
	if err != nil {
		log.Fatal(err)
	}
	_, err = automata.ThompsonByParts(p.Tree(), automata.Options{}, func(node *compile.Expr, from, _, last int) {
		fmt.Println(len(node.Sub), "operands, from", from, "to", last)
	})
	fmt.Println(err)
	// Output:
	// 0 operands, from 1 to 2
	// 1 operands, from 0 to 3
	// 0 operands, from 3 to 4
	// 2 operands, from 0 to 4
	// <nil>
}

func ExampleAutomaton_ExpressionInOrder() {
	a, err := language("(ab)*").Minimize()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(a.ExpressionInOrder(automata.Eliminate, []int{1, 0}, nil))
	fmt.Println(a.ExpressionInOrder(automata.Eliminate, []int{0, 1}, func(s automata.Step) {
		if s.Solved.State != automata.Outside {
			fmt.Println("remove", s.Solved.State)
		}
	}))
	// Output:
	// (ab)* <nil>
	// remove 0
	// remove 1
	// (ab)* <nil>
}
