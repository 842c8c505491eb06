using System.Text.RegularExpressions;
using Kiln.Formats.Plant;
using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>Lists of jobs that are well formed, but may well not say what their writer meant.</summary>
internal static partial class Doubts
{
    public static IEnumerable<InputError> About(Table jobs, Shop shop)
    {
        if (jobs.Rows.Count == 0)
        {
            yield return jobs.Grid.At("there are no jobs below the headings");
            yield break;
        }

        if (!jobs.Has("id"))
        {
            yield return jobs.Grid.At("no column names the jobs, so they are named by their rows");
        }

        var hasSizes = jobs.Has("size") || jobs.Has("quantity") || shop.Jobs.Any(job => job.Operations.Any(step => step.Size is not null));
        if (!hasSizes && shop.Machines.Any(machine => machine.Capacity is { IsBare: true }))
        {
            var weight = jobs["weight"] is [var field]
                ? $"; {field.Text.Quoted()} is its importance, unless you call it \"Weight (kg)\""
                : "";
            yield return jobs.Grid.At($"no column gives a size or a quantity, so each job takes 1 of the capacity{weight}");
        }

        var families = shop.Jobs.SelectMany(job => job.Operations, (_, step) => step.Family).OfType<string>().Distinct();
        foreach (var alike in families.GroupBy(Likeness))
        {
            if (alike.ToArray() is [var one, var other, ..])
            {
                yield return jobs.Grid.At($"{one.Quoted()} and {other.Quoted()} are two families, and will not share a load; "
                    + "if they are one, copy the name from one cell to the others");
            }
        }

        var bySize = shop.Jobs.ToLookup(job => job.Size is not null || job.Operations.Any(step => step.Size is not null));
        if (bySize[true].Any() && bySize[false].FirstOrDefault() is { } unsized
            && shop.Machines.Any(machine => machine.Capacity is { IsBare: true }))
        {
            yield return jobs.Grid.At(
                $"{unsized.Id.Quoted()} has no size, though other jobs have one; its quantity, or else 1, stands for it");
        }

        var dues = shop.Jobs.Select(job => job.Due).Where(due => due?.Local is not null).ToList();
        if (dues.Count > 0 && dues.TrueForAll(due => !due!.IsDateOnly && due.Local!.Value.TimeOfDay == default))
        {
            yield return jobs.Grid.At(
                "every due date has the time 00:00, which is the start of its day; for the end, write or format it as a date alone");
        }
    }

    /// <summary>What is left of a name without case, spaces, width and accented letters, which macOS stores as two characters.</summary>
    private static string Likeness(string name) =>
        Accented().Replace(string.Concat(Cell.Narrowed(name).TrimEnd('.').Split(' ')), "?").ToUpperInvariant();

    [GeneratedRegex(@"[A-Za-z][\u0300-\u036F]+|[\u00C0-\u024F\u1E00-\u1EFF]")]
    private static partial Regex Accented();
}
