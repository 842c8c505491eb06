using Kiln.Instances;

namespace Kiln.Search;

/// <summary>One cooling that several threads follow, between two shares of the budget.</summary>
internal sealed class SharedRound(Phase phase, Cooling cooling, double begin, double end)
{
    private readonly Lock gate = new();
    private (int Stage, double Energy, PlannedBatch[] Batches, int Thread)? leader;

    public Cooling Cooling => cooling;

    public bool Serves(Phase wanted, double spent, double wantedEnd) =>
        phase == wanted && spent < end && Math.Abs(end - wantedEnd) < 0.1 * (end - begin);

    public double Progress(double spent) => Math.Max(0, (spent - begin) / (end - begin));

    /// <summary>Reports a thread's energy at the end of a stage. Returns another thread's batches, if they are recent and better.</summary>
    public PlannedBatch[]? Trade(int stage, double energy, Func<PlannedBatch[]> batches)
    {
        lock (gate)
        {
            var thread = Environment.CurrentManagedThreadId;
            if (leader is { } known && known.Thread != thread && known.Stage >= stage - 1 && known.Energy < energy)
            {
                return known.Batches;
            }

            leader = (stage, energy, batches(), thread);
            return null;
        }
    }
}
