// Package compile turns a pattern into a Glushkov automaton. It knows nothing
// about searching; to search text, use package engine.
//
// A parser gives a [Pattern], whose [Expr] tree is the same for every syntax.
// [Parse] leaves plain Go syntax to regexp/syntax, and shares one parser of its
// extensions, [Unicode] and [Perl], with [ParseBoolean].
// [ParseBasic] and [ParseExtended] read POSIX's syntaxes, [ParseRust] ripgrep's,
// and [ParseTextbook] that of automata theory.
//
// [NewProgram] numbers the tree's positions, one for each occurrence of a
// character or class, and splits Unicode into the classes that the pattern
// can tell apart. A [Walker] gives the program's first, last and follow sets.
package compile
