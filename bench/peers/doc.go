// Package peers holds the runners of other engines, one in each folder. It is a
// module of its own so that users of glush do not inherit cgo. Build them with
// "glushbench setup".
package peers
