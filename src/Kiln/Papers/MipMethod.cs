using Kiln.Instances;
using Kiln.Mip;
using Kiln.Running;

namespace Kiln.Papers;

/// <summary>A method that solves a mixed-integer model. <see cref="Method.Refusal(Instance)"/> states its scope.</summary>
internal abstract class MipMethod : Method
{
    /// <summary>A cautious rate for building a model and loading it into a solver.</summary>
    private const double EntriesPerSecond = 500_000;

    /// <summary>Mostly the solver's own copies.</summary>
    private const double BytesPerEntry = 600;

    private const double MostEntries = 20_000_000;

    /// <summary>The solver that is fastest on this model.</summary>
    public abstract MipSolver DefaultSolver { get; }

    public sealed override bool UsesMipSolver => true;

    public sealed override string? Refusal(Instance instance, SolveOptions options)
    {
        if (Refusal(instance) is { } refusal)
        {
            return refusal;
        }

        var entries = instance.Jobs.Length == 0 ? 0 : EstimateEntries(instance, options);
        var seconds = options.TimeLimit == Timeout.InfiniteTimeSpan ? double.PositiveInfinity : options.TimeLimit.TotalSeconds;
        var limit = entries > Math.Min(MostEntries, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / BytesPerEntry) ? "for the memory"
            : entries > EntriesPerSecond * Math.Max(0.1, seconds) ? "to build within the time limit"
            : null;
        return limit is null ? null
            : FormattableString.Invariant($"its model would have about {entries:N0} coefficients, too many {limit}");
    }

    /// <summary>Builds the model of a problem with jobs, in a <see cref="LinearModel"/> that watches the run's deadline.</summary>
    /// <param name="run">The problem and the options.</param>
    /// <param name="start">What <see cref="StartingPlan"/> gave.</param>
    public abstract Formulation Formulate(Run run, Plan? start);

    /// <summary>A simple valid plan, which stands if the solver finds no better; null only where a setting rules it out.</summary>
    public abstract Plan? StartingPlan(Run run);

    public override void Solve(Run run) => SolveModel(run);

    /// <summary>Offers the starting plan, and then the model's plans.</summary>
    protected SolverOutcome SolveModel(Run run)
    {
        var start = StartingPlan(run);
        var formulation = TryFormulate(run, () => Formulate(run, start));
        if (start is not null)
        {
            run.Incumbent.Offer(start);
        }

        return formulation is null ? SolverOutcome.Stopped : Optimize(run, formulation, start, plan => run.Incumbent.Offer(plan));
    }

    /// <summary>Builds a model and logs its size; null if the time limit passes first.</summary>
    protected static T? TryFormulate<T>(Run run, Func<T> formulate)
        where T : Formulation
    {
        try
        {
            var formulation = formulate();
            run.Log.ModelSize = formulation.Model.Size;
            return formulation;
        }
        catch (OperationCanceledException) when (run.TimeLimit.HasPassed)
        {
            return null;
        }
    }

    /// <summary>About how many coefficients the model has, computed quickly and without building it. The problem is in scope.</summary>
    protected abstract double EstimateEntries(Instance instance, SolveOptions options);

    /// <summary>Solves one model, and reports its bounds to the incumbent if it is exact.</summary>
    /// <param name="run">The run.</param>
    /// <param name="formulation">The model.</param>
    /// <param name="start">A plan for the solver to start from.</param>
    /// <param name="onPlan">Given each solution as a plan that is timed in whole numbers and checked.</param>
    protected SolverOutcome Optimize(Run run, Formulation formulation, Plan? start, Action<Plan> onPlan)
    {
        var solver = run.Options.MipSolver ?? SolverFor(formulation.Model);
        var search = new MipSearch(formulation.Model, solver, run.TimeLimit)
        {
            Threads = run.Options.Threads,
            Seed = run.Options.Seed,
            Start = start is null ? null : formulation.Encode(start),
            OnSolution = solution =>
            {
                if (Sequencing.Earliest(run.Instance, formulation.Decode(solution)) is { } plan && Sequencing.IsValid(run.Instance, plan))
                {
                    onPlan(plan);
                }
            },
            OnBound = formulation.IsExact ? bound => run.Incumbent.RaiseBound(0, bound, $"{Name} on {solver.Name()}") : _ => { },
        };
        if (!search.CanProve)
        {
            run.Log.Note($"The model's numbers are too large for {solver.Name()} to prove anything; round them to fewer digits.");
        }

        return search.Run();
    }

    /// <summary>CP-SAT computes exactly, so it takes over where the numbers are too large for the others.</summary>
    private MipSolver SolverFor(LinearModel model) => (Precision.SuitsFloatingPoint(model), Precision.SuitsWholeNumbers(model)) switch
    {
        (false, true) => MipSolver.CpSat,
        (_, false) when DefaultSolver == MipSolver.CpSat => MipSolver.Highs,
        _ => DefaultSolver,
    };
}
