package automata

import (
	"math/rand/v2"
	"testing"
)

// BenchmarkEquivalent times the whole proof, from the text of the two patterns.
func BenchmarkEquivalent(b *testing.B) {
	for _, c := range []struct{ name, x, y string }{
		{
			"IPv4",
			`((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])`,
			`\b(\d|[1-9]\d|1\d{2}|2([0-4]\d|5[0-5]))(\.(\d|[1-9]\d|1\d{2}|2([0-4]\d|5[0-5]))){3}\b`,
		},
		{
			"URL",
			`(?i:https?|ftp)://([\w.%+-]+(:[^\s@/]*)?@)?([a-zA-Z0-9]([a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?\.)+[a-zA-Z]{2,63}(:\d{1,5})?(/[^\s?#]*)?(\?[^\s#]*)?(#\S*)?`,
			`^(?i:ftp|http|https):/{2}(|[-+%.\w]+@|[-+%.\w]+:[^/@\s]*@)(([[:alnum:]]|[[:alnum:]][-[:alnum:]]{0,61}[[:alnum:]])[.])+[[:alpha:]][[:alpha:]]{1,62}(:[0-9][0-9]{0,4})?([/?#]\S*)?$`,
		},
		{
			"Email",
			"[a-zA-Z0-9.!#$%&'*+/=?^_`{|}~-]{1,64}@[a-zA-Z0-9](?:[a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?(?:\\.[a-zA-Z0-9](?:[a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?)*",
			"^[\\w!#-'*+./=?^`{-~-][\\w!#-'*+./=?^`{-~-]{0,63}@(([[:alnum:]][[:alnum:]-]{0,61})?[[:alnum:]]\\.)*([[:alnum:]][[:alnum:]-]{0,61})?[[:alnum:]]$",
		},
		// The deterministic automata of these two have far over a million states.
		{"CountedAddress", `.{1,64}@.{1,255}`, `.{1,64}@.{1,255}`},
		{"NthFromEnd", `(a|b)*a(a|b){25}`, `(a|b)*a(a|b){25}`},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				if equal, witness, err := Equivalent(fromGo(c.x), fromGo(c.y)); !equal {
					b.Fatalf("the two differ at %q (error: %v)", witness, err)
				}
			}
		})
	}
}

// BenchmarkMinimize times deterministic automata of 100,000 reachable states.
func BenchmarkMinimize(b *testing.B) {
	const n = 100_000
	r := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct {
		name, letters string
		target        func(q int) int // for each letter but the first, which leads to the next state
		final         func(q int) bool
		minimal       int
	}{
		{"Random", "abcd", func(int) int { return r.IntN(n) }, func(int) bool { return r.IntN(2) == 0 }, n},
		{"Cycle", "a", nil, func(q int) bool { return q == 0 }, n}, // n rounds for Moore
		{"Redundant", "ab", func(q int) int { return 2 * q % n }, func(q int) bool { return q%625 == 0 }, 625},
	} {
		states := make([]State, n)
		for q := range states {
			states[q] = State{Initial: q == 0, Final: c.final(q), Edges: []Edge{{To: (q + 1) % n, On: ClassOf(c.letters[:1])}}}
			for _, letter := range c.letters[1:] {
				states[q].Edges = append(states[q].Edges, Edge{To: c.target(q), On: NewClass(letter)})
			}
		}
		a := must(New(states, over(c.letters)))
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				if got := must(a.Minimize()).Len(); got != c.minimal {
					b.Fatalf("%d states, want %d", got, c.minimal)
				}
			}
		})
	}
}
