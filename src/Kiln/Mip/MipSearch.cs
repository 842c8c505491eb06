using Kiln.Running;

namespace Kiln.Mip;

/// <summary>One solver's search of a model whose least objective is a whole number. It writes nothing to the console.</summary>
internal sealed record MipSearch(LinearModel Model, MipSolver Solver, TimeLimit TimeLimit)
{
    /// <summary>Only CP-SAT uses more than one.</summary>
    public int Threads { get; init; } = 1;

    public int Seed { get; init; }

    /// <summary>A solution to start from. One that breaks a constraint does no harm.</summary>
    public Solution? Start { get; init; }

    /// <summary>Given better and better solutions. SCIP gives only its last.</summary>
    public Action<Solution> OnSolution { get; init; } = _ => { };

    /// <summary>Given proved bounds on the objective, safely rounded.</summary>
    public Action<Int128> OnBound { get; init; } = _ => { };

    /// <summary>Whether this solver's bounds and proofs hold for numbers as large as the model's. If not, none is reported.</summary>
    public bool CanProve => Solver == MipSolver.CpSat ? Precision.SuitsWholeNumbers(Model) : Precision.SuitsFloatingPoint(Model);

    public SolverOutcome Run()
    {
        if (TimeLimit.HasPassed)
        {
            return SolverOutcome.Stopped;
        }

        var canProve = CanProve;
        if (Solver == MipSolver.CpSat)
        {
            return canProve ? SatBackend.Solve(this) : SolverOutcome.Stopped;
        }

        var outcome = Solver == MipSolver.Highs ? HighsBackend.Solve(this, Report) : ScipBackend.Solve(this, Report);
        return canProve ? outcome : SolverOutcome.Stopped;

        void Report(double bound)
        {
            if (canProve && Precision.WholeBound(bound) is { } whole)
            {
                OnBound(whole);
            }
        }
    }
}
