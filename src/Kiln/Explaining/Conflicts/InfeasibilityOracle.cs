using Kiln.Exact.Constraints;
using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Explaining.Conflicts;

/// <summary>Tries to prove that subproblems have no plan, giving each a little counted work and all of them a common limit.</summary>
/// <param name="timeLimit">When to give up.</param>
/// <param name="trials">How many subproblems it will try.</param>
internal sealed class InfeasibilityOracle(TimeLimit timeLimit, int trials)
{
    /// <summary>Many short attempts find a small conflict sooner than a few long ones.</summary>
    private const double DeterministicSecondsEach = 0.1;

    private int trialsLeft = trials;

    public bool IsSpent => trialsLeft <= 0 || timeLimit.HasPassed;

    /// <summary>False means only that there is no proof.</summary>
    public bool RulesOut(Subproblem subproblem)
    {
        if (IsSpent || subproblem.Jobs.Length == 0)
        {
            return false;
        }

        trialsLeft--;
        try
        {
            var instance = subproblem.ToProblem().Instance;

            // With pauses a proof holds only on the grid of ticks, so it must cover every time of the whole problem's grid.
            if (instance.Has(Rules.Pauses) && subproblem.Instance.Tick % instance.Tick != 0)
            {
                return false;
            }

            return Infeasibility.FindDirect(instance).Length > 0
                || (ConstraintModel.Suits(instance) && ConstraintModel.RulesOut(instance, timeLimit, DeterministicSecondsEach));
        }
        catch (InvalidProblemException)
        {
            // A subproblem has its own units and objective, which may pass a limit that the whole problem keeps.
            return false;
        }
    }
}
