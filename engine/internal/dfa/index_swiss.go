//go:build !(stdmap || mips || mips64 || ppc64 || s390x)

package dfa

import "github.com/dolthub/swiss"

// An index finds a state's row by its key.
type index = *swiss.Map[string, entry]

func newIndex(size uint32) index { return swiss.NewMap[string, entry](size) }
