using Kiln.Instances;

namespace Kiln.Search;

/// <summary>A layout at rest between two walks, and its mean energy during the last.</summary>
internal sealed record Replica(PlannedBatch[] Batches, double Energy);

/// <summary>Lets the threads run their last, long round as one: at the same temperatures, and passing on their best replicas.</summary>
internal sealed class Relay
{
    private readonly Lock gate = new();
    private SharedRound? round;

    public bool IsUnderWay(int goal, double spent, double end) => Volatile.Read(ref round)?.Serves(goal, spent, end) == true;

    /// <summary>The round that another thread has begun for this goal, if it ends in time; or else a new one.</summary>
    public SharedRound Join(int goal, Cooling cooling, double spent, double end)
    {
        lock (gate)
        {
            return IsUnderWay(goal, spent, end) ? round! : round = new SharedRound(goal, cooling, spent, end);
        }
    }
}

/// <summary>One cooling that several threads follow, between two shares of the budget.</summary>
internal sealed class SharedRound(int goal, Cooling cooling, double begin, double end)
{
    private readonly Lock gate = new();
    private (Replica Replica, int Stage)? leader;

    public Cooling Cooling => cooling;

    public bool Serves(int wanted, double spent, double latestEnd) => goal == wanted && spent < end && Math.Abs(end - latestEnd) < 0.1 * (end - begin);

    public double Progress(double spent) => Math.Max(0, (spent - begin) / (end - begin));

    /// <summary>Hands in a thread's best replica at a stage, and returns the best that any thread has at about that stage.</summary>
    public Replica Trade(Replica own, int stage)
    {
        lock (gate)
        {
            if (leader is not { } known || known.Stage < stage - 1 || own.Energy < known.Replica.Energy)
            {
                leader = (own, stage);
            }

            return leader.Value.Replica;
        }
    }
}
