//go:build !unix

package input

func openRegular(path string) (file, error) { return openOS(path) }
