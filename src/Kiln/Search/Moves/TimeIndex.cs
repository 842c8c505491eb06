using System.Numerics;
using Kiln.Search.State;

namespace Kiln.Search.Moves;

/// <summary>Finds the batch that runs at a given time on a machine, by walking from the one found near that time before.</summary>
internal sealed class TimeIndex
{
    private readonly Solution solution;
    private readonly int[] hints;
    private readonly int cells;
    private int shift;

    public TimeIndex(Solution solution)
    {
        this.solution = solution;
        cells = Math.Max(4, solution.Operations.Length / solution.MachineCount);
        hints = new int[cells * solution.MachineCount];
    }

    /// <summary>The end of the plan when it was last surveyed.</summary>
    public long End { get; private set; }

    /// <summary>Takes fresh hints from the whole layout.</summary>
    public void Survey()
    {
        var (batches, times) = (solution.Batches, solution.Times);
        End = Enumerable.Range(0, solution.MachineCount).Max(machine => times[batches[machine].Previous].End);
        shift = 64 - BitOperations.LeadingZeroCount((ulong)(End / cells));
        for (var machine = 0; machine < solution.MachineCount; machine++)
        {
            for (var (cell, batch) = (0, machine); cell < cells; cell++)
            {
                hints[(machine * cells) + cell] = batch = Walk(batch, (long)cell << shift);
            }
        }
    }

    /// <summary>The last batch on the machine that starts by this time, or the machine's anchor.</summary>
    public int At(int machine, long time)
    {
        unchecked
        {
            var first = machine * cells;
            var cell = first + (int)Math.Min(cells - 1, Math.Max(0, time) >> shift);
            var from = cell;
            while (from >= first && solution.Batches[hints[from]].Machine != machine)
            {
                from--;
            }

            return hints[cell] = Walk(from < first ? machine : hints[from], time);
        }
    }

    private int Walk(int batch, long time)
    {
        var (batches, times, anchors) = (solution.Batches, solution.Times, solution.Anchors);
        while (batch >= anchors && times[batch].Start > time)
        {
            batch = batches[batch].Previous;
        }

        while (batches[batch].Next is var next && next >= anchors && times[next].Start <= time)
        {
            batch = next;
        }

        return batch;
    }
}
