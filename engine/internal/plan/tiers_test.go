package plan

import (
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/glush/glush/engine/internal/gen"
	"github.com/glush/glush/engine/internal/scan"
)

func TestTiersAreBuiltWhenPaidFor(t *testing.T) {
	m, slots := newMatcher(t, `(\w+)@(\w+)`, Config{}), make([]int, 6)
	calls := func(n int) {
		for range n {
			if !m.Find(Input{Text: "write to anne@example"}, slots) || slots[2] != 9 {
				t.Fatalf("found %v", slots)
			}
		}
	}
	calls(20)
	if m.automata.Load() != nil {
		t.Error("20 short calls have built the automata")
	}
	calls(5000)
	if a := m.automata.Load(); a == nil || a.filter.Load().finder == nil || a.tagged.Load() == nil {
		t.Error("5,000 calls have not built the automata, the prefilter and the tagged DFA")
	}
}

// collectUntil runs the collector until the sweeps, which follow it on another
// goroutine, have had some effect. It reports false if they never do.
func collectUntil(done func() bool) bool {
	for range 200 {
		runtime.GC()
		time.Sleep(time.Millisecond)
		if done() {
			return true
		}
	}
	return false
}

func TestUnusedAutomataAreReleased(t *testing.T) {
	shared := scan.NewBudget(DefaultBudget, nil)
	idle, busy := newMatcher(t, `a\d+`, Config{Eager: true, Shared: shared}), newMatcher(t, `b\d+`, Config{Eager: true})
	busy.releases = maxDoublings // so that sweeps which come late, all at once, do not matter
	if !idle.Match("a1") || !busy.Match("b1") || shared.Used() == 0 {
		t.Fatal("no match, or nothing cached")
	}
	kept := busy.automata.Load()
	if !collectUntil(func() bool { return busy.Match("b1") && idle.automata.Load() == nil && shared.Used() == 0 }) {
		t.Errorf("the unused automata still hold %d bytes", shared.Used())
	}
	if busy.automata.Load() != kept {
		t.Error("automata in use were released")
	}
	if !idle.Match("a1") || idle.Match("a") {
		t.Error("wrong answers after the release")
	}
	// From here on the matcher itself is garbage.
	if !collectUntil(func() bool { return shared.Used() == 0 }) {
		t.Errorf("a matcher that is garbage still counts %d bytes", shared.Used())
	}
}

func TestAutomataOutlastALongListOfMatches(t *testing.T) {
	m, slots := newMatcher(t, `a\d`, Config{Eager: true}), make([]int, 2)
	c := m.Scan(Input{Text: strings.Repeat("a1 ", 100)})
	r := registration{budget: c.automata.budget}
	// The test does the sweeping, so the collector must not.
	registry.Lock()
	defer registry.Unlock()
	for n := 0; c.Next(slots); n++ {
		if m.release(&r, false) || r.unused != 0 {
			t.Fatalf("at match %d the automata count as unused", n)
		}
	}
	m.automata.Load().choosing.Add(1)
	for range 2 {
		if m.release(&r, false) || r.unused != 0 {
			t.Fatal("the automata count as unused while their literals are chosen")
		}
	}
}

func TestLiteralsAreChosenAgainByTheText(t *testing.T) {
	m := newMatcher(t, `(?i)ten.*2024-01`, Config{})
	first := m.Report().Prefilter
	if m.Match(strings.Repeat("2024-01-05 ok\n", 20_000)) {
		t.Fatal("a match")
	}
	if then := m.Report().Prefilter; !strings.Contains(first, "2024") || !strings.HasPrefix(then, "prefix") {
		t.Errorf("the prefilter was %s, and is %s", first, then)
	}
}

func TestDenseMatchesComeInBatches(t *testing.T) {
	m := newMatcher(t, `[a-z]+|\d+`, Config{Eager: true})
	c := m.Scan(Input{Text: gen.New(1).Word("ab1 ", 1000, 1000)})
	if n := c.NextBatch(make([]int, 200), 2, 2); n != 100 || c.choose(wantBatch, 500) != Dense {
		t.Errorf("after %d matches the strategy is %d", n, c.choose(wantBatch, 500))
	}
}
