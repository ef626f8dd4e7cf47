// Package engine is a regular expression matcher with the API and the answers
// of the standard [regexp] package. To move a program over, change its import
// and nothing else:
//
//	import regexp "github.com/glush/glush/engine"
//
// The syntax is that of [regexp/syntax]. Text is UTF-8, and a byte that is
// not part of a valid sequence reads as U+FFFD.
//
// # Searching
//
// The names of the search methods are made of parts:
//
//	Find          the first match
//	FindAll       a slice of successive matches
//	All           an iterator over successive matches
//	...String     the text is a string, where otherwise it is a []byte
//	...Reader     the text comes from an io.RuneReader
//	...Submatch   the whole match, then each group by the order of its "("
//	...Index      pairs of byte offsets in the place of text; -1, -1 for a
//	              group that took no part
//
// The first match is the one that starts earliest. Among those that start
// there it is the one that a backtracking matcher would reach first, or the
// longest after [Regexp.Longest]. Successive matches do not overlap, and an
// empty match right at the end of the one before it is left out.
//
// # Beyond regexp
//
// [CompileWith] takes [Options], among them a syntax with lookaround and one
// with intersection and complement. [Regexp.Count], [Regexp.FindAt] and
// [Regexp.MatchAt] search without allocating, [Regexp.Lines] finds matching lines, and [Regexp.Explain] tells how a
// pattern runs.
//
// # Sets and streams
//
// A [Set] holds many patterns. [Set.Matches] tells which of them match a text,
// far faster than a loop over them would. [Set.First] gives the first that does,
// [Set.Scan] all their matches, and [Set.MatchAt] and [Set.All] a lexer's tokens.
//
// A [Stream] finds every match of a pattern or a set in an [io.Reader], in
// bounded memory and however the reads are cut: see [Regexp.Stream] and
// [Set.Stream].
//
// # Cost
//
// Every search takes time linear in the text, and so does finding all
// matches. Compiling builds no tables: automata are built once a pattern has
// been used enough to pay for them, in a cache of bounded size that all
// goroutines share. [SetCacheLimit] bounds all such caches together.
package engine
