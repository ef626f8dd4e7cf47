// Package cli maps glushbench's commands and flags onto package bench.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/glush/glush/bench"
)

// Exit statuses, after grep's.
const (
	statusOK      = 0
	statusFinding = 1 // a regression, or a task that the runner refuses
	statusError   = 2
)

// A finding is an outcome that is reported by statusFinding.
type finding struct{ error }

// Main runs glushbench and returns its exit status.
func Main(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	lab := &bench.Lab{Progress: progress(stderr)}
	if self, err := os.Executable(); err == nil { // without it, the lab says what it lacks
		lab.Runner = []string{self, "runner"}
	}
	root := &cobra.Command{
		Use:               "glushbench",
		Short:             "Compare regular expression engines, and check every answer",
		Version:           version(),
		SilenceErrors:     true,
		SilenceUsage:      true,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
	}
	root.SetVersionTemplate("glushbench {{.Version}}\n")
	root.AddCommand(runCommand(lab), compareCommand(), setupCommand(lab), reportCommand(lab), runnerCommand())
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)

	err := root.Execute()
	if err == nil {
		return statusOK
	}
	if errors.Is(err, context.Canceled) {
		err = errors.New("interrupted")
	}
	root.PrintErrln("glushbench:", err)
	if _, ok := errors.AsType[finding](err); ok {
		return statusFinding
	}
	return statusError
}

// inLab completes a command that starts other programs. An interrupt stops
// them, and lets the command print what it has.
func inLab(lab *bench.Lab, cmd *cobra.Command, run func(ctx context.Context, args []string) error) *cobra.Command {
	cmd.Flags().StringVar(&lab.Dir, "dir", "", "`folder` for the peers and kept answers (default: glushbench in your cache folder)")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
		defer stop()
		context.AfterFunc(ctx, stop) // a second interrupt ends the process
		return run(ctx, args)
	}
	return cmd
}

// progress returns a function that keeps one line up to date on w, or nil if w
// is not a terminal.
func progress(w io.Writer) func(string) {
	f, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(f.Fd())) {
		return nil
	}
	return func(line string) {
		width, _, err := term.GetSize(int(f.Fd()))
		if err != nil || width < 2 {
			width = 80
		}
		_, _ = fmt.Fprintf(f, "\r\x1b[K%.*s", width-1, line) // the results matter, this line does not
	}
}
