using Kiln.Instances;

namespace Kiln.Bounds.Stage;

/// <summary>
/// Lays templates on a grid of time. A batch takes the whole cells in its least setup and its duration, from the cell in which that setup
/// begins. Both are rounded down, so batches that do not overlap in time do not overlap on the grid.
/// </summary>
internal abstract class Timeline(Instance instance, Level level, long end, long mostCells)
{
    /// <summary>Caps the candidates in all stretches together, and so the memory and the time of one pricing.</summary>
    protected const int MostEntries = 2_000_000;

    private readonly JobCost cost = new(instance, level);

    /// <summary>No timed batch ends after this cell.</summary>
    public int LastCell => (int)(end / CellLength);

    protected long CellLength { get; } = (end / mostCells) + 1;

    public abstract BatchKind Lay(BatchTemplate template);

    protected int Cell(long time) => (int)Math.Min(time / CellLength, LastCell + 1);

    /// <summary>The candidate with its penalty for ending then, which never falls with time.</summary>
    protected Candidate Ending(Candidate candidate, long time) => candidate with { Penalty = cost.OfCompletion(candidate.Job, time) };

    /// <summary>For a template that is too short or too large for the grid: each member pays only what it would at its earliest.</summary>
    protected BatchKind Untimed(BatchTemplate template) =>
        new(template, 0, [.. template.Members.Select(member => Ending(member.Candidate, template.End(member.Start)))], []);

    /// <summary>The ranges of cells in which something this long can begin and stay inside one window.</summary>
    protected List<(int From, int To)> Openings(MachineData machine, long length)
    {
        var openings = new List<(int From, int To)>();
        foreach (var window in machine.Windows.Where(window => window.To - window.From >= length))
        {
            var from = Cell(Math.Max(0, window.From));
            var to = Cell(Math.Max(0, window.To - length));
            if (openings.Count > 0 && from <= openings[^1].To + 1)
            {
                openings[^1] = (openings[^1].From, to);
            }
            else
            {
                openings.Add((from, to));
            }
        }

        return openings;
    }
}
