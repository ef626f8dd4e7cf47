package compile

// Where \G may stand depends on the finished tree, since an atomic group can put it
// in a lookahead. [Lower] has the rules, but only the parser can name an offset.

import "errors"

// A searchStart is a \G and where it stands.
type searchStart struct {
	expr   *Expr
	offset int
}

func (p *parser) searchStart(start string) {
	e := p.node(OpSearchStart, 0)
	p.searchStarts = append(p.searchStarts, searchStart{e, len(p.pattern) - len(start)})
	p.pushIrregular(e)
}

// checkSearchStarts refuses a \G that [Lower] would.
func (p *parser) checkSearchStarts() {
	if p.searchStarts == nil {
		return
	}
	_, err := Lower(&Pattern{names: p.names, tree: p.stack[0].expr}, false, 0)
	misplaced, ok := errors.AsType[searchStartError](err)
	for _, s := range p.searchStarts {
		if ok && s.expr == misplaced.expr {
			p.fail(&unsupportedError{"anchor", `\G`, s.offset, misplaced.reason})
		}
	}
}
