// Package automata holds explicit finite automata and their algebra.
//
// An [Automaton] comes from an expression tree, by [Glushkov] or [Thompson],
// or from a list of states, by [New]. It accepts whole strings: a pattern is
// taken as if it stood between \A and \z. Assertions such as \b are resolved
// when the automaton is built, with ASCII word characters as in regexp.
// Lookaround and the other operators of [compile.Perl] are refused.
//
// An edge reads a [Class] of runes, so \pL costs one edge, as a does. An
// invalid byte in a string is the letter U+FFFD, again as in regexp.
//
// [Equivalent], [Subset] and [Overlap] explore only as far as their answer
// needs, the first two by bisimulation up to congruence, and give a shortest
// witness. [Automaton.Expression] goes back from an automaton to an expression.
//
// Automata never change and are safe for concurrent use. Many constructions are
// exponential at worst; each stops with a [LimitError] at [Options.MaxStates].
package automata
