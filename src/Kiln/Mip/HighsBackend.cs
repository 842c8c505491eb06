using System.Runtime.InteropServices;
using Kiln.Running;
using static Kiln.Mip.HighsLibrary;

namespace Kiln.Mip;

/// <summary>The optimum of a linear program, within the solver's tolerances.</summary>
/// <param name="Objective">Its objective.</param>
/// <param name="Duals">By <see cref="Row.Index"/>: what the objective gains for each unit that the row's limit rises.</param>
internal sealed record LinearOptimum(double Objective, double[] Duals);

/// <summary>Solves models on HiGHS, silently and on the calling thread.</summary>
internal sealed class HighsBackend : IDisposable
{
    private const int Error = -1;
    private const int RowWise = 2;
    private const int Minimise = 1;
    private const int FeasibleSolution = 2;
    private const int StatusOptimal = 7;
    private const int StatusInfeasible = 8;
    private const int SimplexInterrupt = 1;
    private const int ImprovingSolution = 4;
    private const int MipInterrupt = 6;

    private readonly nint highs = Create();
    private readonly LinearModel model;
    private readonly TimeLimit timeLimit;

    private HighsBackend(LinearModel model, TimeLimit timeLimit)
    {
        this.model = model;
        this.timeLimit = timeLimit;
    }

    /// <summary>Solves the model with every variable continuous. Null if it has no optimum, or if the time limit came first.</summary>
    public static LinearOptimum? SolveRelaxation(LinearModel model, TimeLimit timeLimit)
    {
        using var backend = new HighsBackend(model, timeLimit);
        if (!backend.Load(integers: false) || backend.Run([SimplexInterrupt], (_, _) => { }) != StatusOptimal)
        {
            return null;
        }

        var duals = new double[model.Rows.Count];
        backend.Read(duals);
        return new LinearOptimum(backend.Number("objective_function_value"), duals);
    }

    public static SolverOutcome Solve(MipSearch search, Action<double> onBound)
    {
        using var backend = new HighsBackend(search.Model, search.TimeLimit);
        return backend.Load(integers: true) ? backend.Search(search, onBound) : SolverOutcome.Stopped;
    }

    public void Dispose() => Destroy(highs);

    private static void Require(int status)
    {
        if (status == Error)
        {
            throw new InvalidOperationException("HiGHS rejected a call.");
        }
    }

    private static double[] Item(nint output, string name, int length)
    {
        var values = new double[length];
        Marshal.Copy(CallbackItem(output, name), values, 0, length);
        return values;
    }

    private SolverOutcome Search(MipSearch search, Action<double> onBound)
    {
        Require(SetInteger(highs, "random_seed", search.Seed & int.MaxValue));
        Require(SetNumber(highs, "mip_rel_gap", 0));
        if (search.Start is { } start)
        {
            Require(SetSolution(highs, start.Values, null, null, null));
        }

        var status = Run([ImprovingSolution, MipInterrupt], (kind, output) =>
        {
            if (kind == ImprovingSolution)
            {
                search.OnSolution(new Solution(Item(output, "mip_solution", model.Variables.Count)));
            }
            else
            {
                onBound(Item(output, "mip_dual_bound", 1)[0]);
            }
        });
        if (GetInteger(highs, "primal_solution_status", out var found) == 0 && found == FeasibleSolution)
        {
            search.OnSolution(Read(null));
        }

        if (status == StatusOptimal)
        {
            onBound(Number(model.Size.Integers > 0 ? "mip_dual_bound" : "objective_function_value"));
        }

        return status switch
        {
            StatusOptimal => SolverOutcome.Optimal,
            StatusInfeasible => SolverOutcome.Infeasible,
            _ => SolverOutcome.Stopped,
        };
    }

    /// <summary>False if HiGHS will not take the model, as with coefficients from 10¹⁵ on.</summary>
    private bool Load(bool integers)
    {
        Require(SetFlag(highs, "output_flag", 0));
        Require(SetInteger(highs, "threads", 1));
        var variables = model.Variables;
        var rows = model.Rows;
        var starts = new int[rows.Count + 1];
        foreach (var row in rows)
        {
            starts[row.Index + 1] = starts[row.Index] + row.Variables.Length;
        }

        return Error != PassModel(
            highs, variables.Count, rows.Count, starts[^1], RowWise, Minimise, model.ObjectiveConstant, model.Costs(),
            [.. variables.Select(variable => variable.Lower)], [.. variables.Select(variable => variable.Upper)],
            [.. rows.Select(row => row.Lower)], [.. rows.Select(row => row.Upper)],
            starts, [.. rows.SelectMany(row => row.Variables)], [.. rows.SelectMany(row => row.Coefficients)],
            [.. variables.Select(variable => integers && variable.IsInteger ? 1 : 0)]);
    }

    private int Run(int[] events, Action<int, nint> listen)
    {
        var guard = new CallbackGuard();
        Callback callback = (kind, _, output, input, _) =>
        {
            var mustStop = guard.MustStop(() =>
            {
                listen(kind, output);
                return timeLimit.HasPassed;
            });
            if (kind != ImprovingSolution)
            {
                // The first field of the input asks for an interrupt.
                Marshal.WriteInt32(input, mustStop ? 1 : 0);
            }
        };
        Require(SetCallback(highs, callback, 0));
        Array.ForEach(events, kind => Require(StartCallback(highs, kind)));
        Require(SetNumber(highs, "time_limit", timeLimit.SecondsLeft));
        var failed = HighsLibrary.Run(highs) == Error;
        GC.KeepAlive(callback);
        guard.ThrowIfFailed();
        return failed ? Error : ModelStatus(highs);
    }

    private double Number(string name)
    {
        Require(GetNumber(highs, name, out var value));
        return value;
    }

    private Solution Read(double[]? duals)
    {
        var solution = new Solution(model);
        Require(GetSolution(highs, solution.Values, null, null, duals));
        return solution;
    }
}
