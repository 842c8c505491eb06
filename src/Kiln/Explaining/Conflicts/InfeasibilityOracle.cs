using Kiln.Exact.Constraints;
using Kiln.Running;

namespace Kiln.Explaining.Conflicts;

/// <summary>Tries to prove that excerpts have no plan, giving each a little counted work and all of them a common limit.</summary>
/// <param name="timeLimit">When to give up.</param>
/// <param name="trials">How many excerpts it will try.</param>
internal sealed class InfeasibilityOracle(TimeLimit timeLimit, int trials)
{
    private const double DeterministicSecondsEach = 0.1;

    private int trialsLeft = trials;

    public bool IsSpent => trialsLeft <= 0 || timeLimit.HasPassed;

    /// <summary>False means only that there is no proof.</summary>
    public bool RulesOut(Subproblem excerpt)
    {
        if (IsSpent || excerpt.Jobs.Length == 0)
        {
            return false;
        }

        trialsLeft--;
        try
        {
            var instance = excerpt.ToProblem().Instance;
            return Infeasibility.FindDirect(instance).Length > 0
                || (ConstraintModel.Suits(instance) && ConstraintModel.RulesOut(instance, timeLimit, DeterministicSecondsEach));
        }
        catch (InvalidProblemException)
        {
            // An excerpt has its own units and objective, which may pass a limit that the whole problem keeps.
            return false;
        }
    }
}
