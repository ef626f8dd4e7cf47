package plan

import "github.com/glush/glush/compile"

// Program returns the automata's program, for a stream to step through.
func (a *Automata) Program() *compile.Program { return a.prog }
