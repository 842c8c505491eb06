using Kiln.Running;

namespace Kiln.Exact.Packing;

/// <summary>Counts work in steps of about a nanosecond, so that phases are paced alike on every machine and in every run.</summary>
internal sealed class WorkBudget(TimeLimit timeLimit, double most, WorkBudget? whole = null)
{
    public double Used { get; private set; }

    public bool IsSpent => Used >= most || (whole?.IsSpent ?? timeLimit.HasPassed);

    public void Add(double steps)
    {
        Used += steps;
        whole?.Add(steps);
    }

    /// <summary>A part of this budget, of that many steps at most.</summary>
    public WorkBudget Part(double steps) => new(timeLimit, steps, this);
}
