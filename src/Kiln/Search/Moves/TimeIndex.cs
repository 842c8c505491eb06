using System.Numerics;
using Kiln.Search.State;

namespace Kiln.Search.Moves;

/// <summary>Finds the batch that runs at a given time on a machine, by walking from the one found near that time before.</summary>
internal sealed class TimeIndex
{
    /// <summary>There is a cell for each operation of an average machine, but a few even where the machines outnumber them.</summary>
    private const int FewestCells = 4;

    private readonly Solution solution;

    /// <summary>For each machine and each cell of time, the batch that was last found there. It may have moved since.</summary>
    private readonly int[] hints;

    private readonly int cells;
    private int ticksPerCellLog2;

    public TimeIndex(Solution solution)
    {
        this.solution = solution;
        cells = Math.Max(FewestCells, solution.Operations.Length / solution.MachineCount);
        hints = new int[cells * solution.MachineCount];
    }

    /// <summary>The end of the plan when it was last surveyed.</summary>
    public long End { get; private set; }

    /// <summary>Takes fresh hints from the whole solution.</summary>
    public void Survey()
    {
        var batches = solution.Batches;
        var times = solution.Times;
        End = Enumerable.Range(0, solution.MachineCount).Max(machine => times[batches[machine].Previous].End);
        ticksPerCellLog2 = 64 - BitOperations.LeadingZeroCount((ulong)(End / cells));
        for (var machine = 0; machine < solution.MachineCount; machine++)
        {
            var batch = machine;
            for (var cell = 0; cell < cells; cell++)
            {
                batch = Walk(batch, (long)cell << ticksPerCellLog2);
                hints[(machine * cells) + cell] = batch;
            }
        }
    }

    /// <summary>The last batch on the machine that starts by this time, or the machine's anchor.</summary>
    public int At(int machine, long time)
    {
        unchecked
        {
            var first = machine * cells;
            var cell = first + (int)Math.Min(cells - 1, Math.Max(0, time) >> ticksPerCellLog2);

            // A hint is of no use once its batch has left the machine, so an earlier one is taken.
            var from = cell;
            while (from >= first && solution.Batches[hints[from]].Machine != machine)
            {
                from--;
            }

            var batch = Walk(from < first ? machine : hints[from], time);
            hints[cell] = batch;
            return batch;
        }
    }

    private int Walk(int batch, long time)
    {
        var batches = solution.Batches;
        var times = solution.Times;
        var anchors = solution.Anchors;
        while (batch >= anchors && times[batch].Start > time)
        {
            batch = batches[batch].Previous;
        }

        for (var next = batches[batch].Next; next >= anchors && times[next].Start <= time; next = batches[next].Next)
        {
            batch = next;
        }

        return batch;
    }
}
