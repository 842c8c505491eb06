namespace Kiln.Search;

/// <summary>Lets the search's threads share out the first plans, and run their last, long round as one.</summary>
internal sealed class SharedSearchState
{
    private readonly Lock gate = new();
    private SharedRound? round;
    private int firstPlansTaken;
    private int firstPlansFinished;

    /// <summary>Whether some thread has taken a first plan and not finished it.</summary>
    public bool IsBuilding => Volatile.Read(ref firstPlansFinished) < Volatile.Read(ref firstPlansTaken);

    /// <summary>The number of a first plan that no thread has built yet.</summary>
    public int TakeFirstPlan() => Interlocked.Increment(ref firstPlansTaken) - 1;

    public void FinishFirstPlan() => Interlocked.Increment(ref firstPlansFinished);

    public bool IsUnderWay(Phase phase, double spent, double end) => Volatile.Read(ref round)?.Serves(phase, spent, end) == true;

    /// <summary>The round that another thread has begun for this phase and about this end, or else a new one.</summary>
    public SharedRound Join(Phase phase, Cooling cooling, double spent, double end)
    {
        lock (gate)
        {
            return IsUnderWay(phase, spent, end) ? round! : round = new SharedRound(phase, cooling, spent, end);
        }
    }
}
