namespace Kiln.Formats.Bench;

/// <summary>Runs each method with each seed on a problem, one run at a time so that none slows another.</summary>
/// <param name="methods">The methods' names.</param>
/// <param name="seeds">How many seeds, counted from 0.</param>
/// <param name="options">What all runs share.</param>
/// <param name="table">The best-known values, if there are any.</param>
internal sealed class BenchRunner(IReadOnlyList<string> methods, int seeds, SolveOptions options, BestKnown? table)
{
    public long RunsPerFile => (long)methods.Count * seeds;

    /// <summary>A row for each run. A run that is cancelled has none, since it did not get its time.</summary>
    public IEnumerable<BenchRow> Run(BenchFile file, CancellationToken cancellation)
    {
        var (problem, fault) = Read(file);
        foreach (var method in methods)
        {
            for (var seed = 0; seed < seeds; seed++)
            {
                var row = new BenchRow(file.Name, method, seed, table?.For(file));
                row = problem is null ? row with { Status = BenchStatus.Unreadable, Note = fault } : Solve(problem, row, cancellation);
                if (cancellation.IsCancellationRequested)
                {
                    yield break;
                }

                yield return row;
            }
        }
    }

    private static (Problem? Problem, string Fault) Read(BenchFile file)
    {
        try
        {
            return (ProblemFile.Read(file.Path).Problem, "");
        }
        catch (InputException exception)
        {
            return (null, exception.Errors[0].ToString());
        }
    }

    private BenchRow Solve(Problem problem, BenchRow row, CancellationToken cancellation)
    {
        try
        {
            return row.With(Solver.Solve(problem, options with { Method = row.Method, Seed = row.Seed }, null, cancellation));
        }
        catch (UnsupportedProblemException refusal)
        {
            return row with { Status = BenchStatus.Refused, Note = refusal.Reason };
        }
        catch (Exception fault) when (fault is not InvalidOptionsException)
        {
            // One fault must not cost hours of other runs. A complaint about the options would meet them all, so it ends the series.
            return row with { Status = BenchStatus.Failed, Note = $"{row.File}, {row.Method}, seed {row.Seed}: {fault.Message}" };
        }
    }
}
