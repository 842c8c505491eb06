using Kiln.Instances;

namespace Kiln.Bounds.Stage;

/// <summary>
/// For penalties that rise with time. A batch is timed if it ends within the grid, and each cell has its own penalties. The members of
/// any other batch pay as if it began in the first cell that is too late.
/// </summary>
internal sealed class RisingTimeline(Instance instance, Level level, long end, long mostCells, long members)
    : Timeline(instance, level, end, Math.Min(mostCells, MostEntries / Math.Max(1, members)))
{
    public override BatchKind Lay(BatchTemplate template)
    {
        Candidate At(int cell, (Candidate Candidate, long Start) member) =>
            Ending(member.Candidate, Math.Max(member.Start, (cell * CellLength) + template.Setup) + template.Duration);

        var length = template.Setup + template.Duration;
        var tooLate = LastCell - Cell(length) + 1;
        if (Cell(length) == 0)
        {
            return Untimed(template);
        }

        var stretches = new List<Stretch>();
        foreach (var (from, to) in Openings(template.Machine, length))
        {
            for (var cell = from; cell <= to && cell < tooLate; cell++)
            {
                var waiting = Array.FindAll(template.Members, member => member.Start - template.Setup < (cell + 1) * CellLength);
                stretches.Add(new Stretch(cell, cell, 0, Array.ConvertAll(waiting, member => At(cell, member))));
            }
        }

        return new BatchKind(template, Cell(length), Array.ConvertAll(template.Members, member => At(tooLate, member)), [.. stretches]);
    }
}
