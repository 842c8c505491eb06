using System.Runtime.CompilerServices;

namespace Kiln.Bounds.Stage;

/// <summary>
/// Prices the batches that begin in a stretch. On one machine they do not overlap, so together they gain no more than the
/// longest path through the cells, whose arcs are the best load of each kind at each time.
/// </summary>
internal sealed class TimedBatches(StageModel model, BatchKnapsack knapsack)
{
    private readonly List<Arc> arcs = [];
    private readonly List<int> open = [];

    // For each cell: the first arc that opens there, the most gained by then, and the last arc on the way with the cell that it left.
    private readonly int[] opening = new int[model.LastCell + 1];
    private readonly double[] gained = new double[model.LastCell + 1];
    private readonly (int Arc, int Cell)[] via = new (int, int)[model.LastCell + 1];

    /// <summary>The steps taken so far outside the knapsack, as a repeatable measure of work.</summary>
    public long Work { get; private set; }

    /// <summary>The most by which the jobs' prices can exceed the costs of a machine's batches. Adds their members to the counts.</summary>
    public double Gain(BatchKind[] kinds, double[] prices, int[] counts)
    {
        arcs.Clear();
        Array.Fill(opening, -1);
        foreach (var kind in kinds)
        {
            AddArcs(kind, prices);
        }

        FindLongestPath();
        for (var cell = model.LastCell; gained[cell] > 0; cell = via[cell].Cell)
        {
            var kind = arcs[via[cell].Arc].Kind;
            var stretch = arcs[via[cell].Arc].Stretch;
            knapsack.Reset(kind.Room);
            Offer(kind.Overdue.AsSpan(..stretch.Overdue), prices);
            Offer(stretch.Timely, prices);
            knapsack.Tally(kind.Room, counts);
        }

        return gained[model.LastCell];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddArcs(BatchKind kind, double[] prices)
    {
        knapsack.Reset(kind.Room);
        var overdue = 0;
        foreach (var stretch in kind.Stretches)
        {
            Offer(kind.Overdue.AsSpan(overdue..stretch.Overdue), prices);
            overdue = stretch.Overdue;
            var profit = knapsack.Best(kind.Room);
            var room = kind.Room;
            foreach (var candidate in stretch.Timely)
            {
                if (prices[candidate.Job] > candidate.Penalty)
                {
                    profit += prices[candidate.Job] - candidate.Penalty;
                    room -= candidate.Size;
                }
            }

            // That sum is the best load if the overdue jobs leave room for all the others, and above it otherwise.
            if (profit > kind.Cost && (room < 0 || knapsack.Best(room) < knapsack.Best(kind.Room)))
            {
                var kept = knapsack.Count;
                Offer(stretch.Timely, prices);
                profit = knapsack.Best(kind.Room);
                knapsack.Count = kept;
            }

            if (profit > kind.Cost)
            {
                arcs.Add(new Arc(kind, stretch, profit - kind.Cost, opening[stretch.From]));
                opening[stretch.From] = arcs.Count - 1;
            }

            Work += 8 + (2 * stretch.Timely.Length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(ReadOnlySpan<Candidate> candidates, double[] prices)
    {
        foreach (var candidate in candidates)
        {
            if (prices[candidate.Job] > candidate.Penalty)
            {
                knapsack.Add(candidate.Job, candidate.Size, prices[candidate.Job] - candidate.Penalty);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindLongestPath()
    {
        Array.Clear(gained);
        open.Clear();
        for (var cell = 0; cell <= model.LastCell; cell++)
        {
            // Waiting to take an arc pays only if more has been gained in the meantime.
            if (cell > 0 && gained[cell] <= gained[cell - 1])
            {
                gained[cell] = gained[cell - 1];
                via[cell] = via[cell - 1];
            }
            else
            {
                TakeOpenArcs(cell);
            }

            for (var arc = opening[cell]; arc >= 0; arc = arcs[arc].Next)
            {
                open.Add(arc);
                Take(arc, cell);
            }
        }

        Work += 4 * gained.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeOpenArcs(int cell)
    {
        Work += 4 * open.Count;
        for (var place = open.Count - 1; place >= 0; place--)
        {
            if (arcs[open[place]].Stretch.To >= cell)
            {
                Take(open[place], cell);
            }
            else
            {
                open[place] = open[^1];
                open.RemoveAt(open.Count - 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Take(int arc, int cell)
    {
        var end = cell + arcs[arc].Kind.Cells;
        var total = gained[cell] + arcs[arc].Gain;
        if (total > gained[end])
        {
            gained[end] = total;
            via[end] = (arc, cell);
        }
    }

    /// <summary>A batch worth running, and the next arc that opens in the same cell.</summary>
    private readonly record struct Arc(BatchKind Kind, Stretch Stretch, double Gain, int Next);
}
