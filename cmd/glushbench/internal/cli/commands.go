// The five commands.

package cli

import (
	"context"
	"errors"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/glush/glush/bench"
)

func runCommand(lab *bench.Lab) *cobra.Command {
	var o bench.RunOptions
	cmd := &cobra.Command{
		Use:   "run [PATTERN... FILE]",
		Short: "Measure the built-in suite, a suite in rebar's format, or your own pattern and file",
		Example: `  glushbench run --filter '^fold/' --engines glush,regexp
  glushbench run --suite rebar/benchmarks --save before.txt
  glushbench run --model grep '(?i)time.?out' server.log`,
	}
	f := cmd.Flags()
	f.StringVar(&o.Suite, "suite", "", "`folder` in rebar's format")
	f.StringVar(&o.Study, "study", "", "`name` of a study: "+strings.Join(bench.Studies(), ", "))
	f.StringVar(&o.Rules, "rules", "", "`folder` of rule lists, for the workloads that need them")
	f.IntVar(&o.Worst, "worst", 0, "`number` of worst cases that the studies lives and hunt list (default 20)")
	f.StringVar(&o.Filter, "filter", "", "run only the workloads whose names match this `regex`")
	f.StringSliceVar(&o.Engines, "engines", nil, "`names` of engines, with commas (default: regexp, glush, glush-noalloc and the peers)")
	f.StringVar(&o.Model, "model", "", "the `work` to time on your own file: count (default), grep, count-captures, ...")
	f.DurationVar(&o.Time, "time", 0, "time for each workload and engine (default 400ms)")
	f.DurationVar(&o.Timeout, "timeout", 0, "stop an engine that overruns its turn by this long (default 12s)")
	f.StringVar(&o.Format, "format", "table", "`format` of the output: table or gobench")
	f.StringVar(&o.Save, "save", "", "also write the results to this `file`, as gobench")
	f.StringVar(&o.CPUProfile, "cpuprofile", "", "write a profile of the glush engines to this `file`")
	return inLab(lab, cmd, func(ctx context.Context, args []string) error {
		if n := len(args); n > 0 {
			o.Patterns, o.File = args[:n-1], args[n-1]
		}
		return lab.Run(ctx, cmd.OutOrStdout(), o)
	})
}

func compareCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compare OLD NEW",
		Short: "Compare two saved runs, and exit with status 1 on a regression",
		Args:  cobra.ExactArgs(2),
	}
	threshold := cmd.Flags().Float64("threshold", 5, "ignore changes of this many `percent` or less")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		regressions, err := bench.Compare(cmd.OutOrStdout(), args[0], args[1], *threshold)
		if err == nil && regressions > 0 {
			return finding{errors.New("the new run has regressions")}
		}
		return err
	}
	return cmd
}

func setupCommand(lab *bench.Lab) *cobra.Command {
	cmd := &cobra.Command{Use: "setup", Short: "Build the peers, in a clone of glush", Args: cobra.NoArgs}
	return inLab(lab, cmd, func(ctx context.Context, _ []string) error {
		return lab.Setup(ctx, cmd.OutOrStdout())
	})
}

func reportCommand(lab *bench.Lab) *cobra.Command {
	var o bench.ReportOptions
	cmd := &cobra.Command{
		Use:     "report",
		Short:   "Rewrite the tables and charts of BENCHMARKS.md, in a clone of glush",
		Example: "  glushbench report --measure all --suite rebar/benchmarks --rules rules",
		Args:    cobra.NoArgs,
	}
	f := cmd.Flags()
	f.StringSliceVar(&o.Measure, "measure", nil, "`parts` to measure first, with commas: all, rebar, builtin, automata or a study's name")
	f.StringVar(&o.Suite, "suite", "", "`folder` of rebar's suite")
	f.StringVar(&o.Rules, "rules", "", "`folder` of rule lists, for the workloads that need them")
	f.DurationVar(&o.Time, "time", 0, "time for each workload and engine (default: each part's own)")
	return inLab(lab, cmd, func(ctx context.Context, _ []string) error {
		return lab.Report(ctx, cmd.OutOrStdout(), o)
	})
}

func runnerCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "runner",
		Short:   "Run one task from standard input, in rebar's runner protocol",
		Args:    cobra.NoArgs,
		Version: version(),
	}
	cmd.SetVersionTemplate("{{.Version}}\n")
	engine := cmd.Flags().String("engine", "glush", "`name` of a built-in engine")
	memory := cmd.Flags().Bool("memory", false, "add lines on the memory used, which are not part of rebar's protocol")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if err := bench.Serve(cmd.InOrStdin(), cmd.OutOrStdout(), *engine, *memory); err != nil {
			return finding{err}
		}
		return nil
	}
	return cmd
}

// version is the module's, as far as the build recorded it.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "unknown"
}
