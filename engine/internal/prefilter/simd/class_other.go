//go:build purego || !amd64

package simd

func span(c *Class, text string, from int) int { return spanPlain(c, text, from) }

func masks(c *Class, text string, dst []uint64) { masksPlain(c, text, dst) }
