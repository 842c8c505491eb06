using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>Tells which grid is which sheet: by its name or, for a lone list of jobs, by its headings.</summary>
internal static class SheetFinder
{
    /// <summary>Longer text is prose, as in a sheet of instructions.</summary>
    private const int LongestHeading = 30;

    public static Dictionary<Layout, Grid> Find(string source, List<Grid> grids, string? jobSheet, ColumnChoices choices, Remarks remarks)
    {
        var found = new Dictionary<Layout, Grid>();
        var jobs = JobSheet(source, grids, jobSheet, choices, remarks);
        foreach (var grid in grids)
        {
            var layout = grid == jobs
                ? Layouts.Jobs
                : Array.Find(Layouts.All, layout => layout != Layouts.Jobs && layout.IsNamed(grid.Name));
            if (layout == Layouts.MachineList && MeansSharedResources(grid, grids))
            {
                layout = RuleLayouts.Resources;
            }

            if (RuleLayouts.All.Contains(layout) && grid.Rows.Count > 0
                && Table.HeadingRow(grid, text => choices.Recognise(layout!, text)) is null)
            {
                // Older releases ignored a sheet of this name, and it may hold anything.
                remarks.Sheets.Add(new(grid.File, grid.Name, null, null, 0, []) { IsFile = grid.IsCsv });
                remarks.Warn(grid.At($"this is ignored, since it has none of the headings {layout!.Titles}"));
            }
            else if (layout is null)
            {
                Ignore(grid, remarks, isPassedOver: jobSheet is not null && ListsJobs(grid, choices));
            }
            else if (grid.Rows.Count > 0 || grid == jobs)
            {
                if (!found.TryAdd(layout, grid))
                {
                    remarks.Add(grid.At(
                        $"{found[layout].Name.Quoted()} and {grid.Name.Quoted()} both mean {layout.Title}; join them, or rename one"));
                }
                else if (grid.IsHidden)
                {
                    remarks.Note(grid.At("the sheet is hidden, but is read like any other"));
                }
            }
        }

        return found;
    }

    /// <summary>"Resources" is a name for the machines, unless another sheet lists those.</summary>
    private static bool MeansSharedResources(Grid grid, List<Grid> grids) =>
        Heading.Letters(grid.Name).TrimEnd('s') == "resource"
        && grids.Exists(other => other != grid && other.Rows.Count > 0 && Layouts.MachineList.IsNamed(other.Name));

    private static Grid? JobSheet(string source, List<Grid> grids, string? chosen, ColumnChoices choices, Remarks remarks)
    {
        var candidates = chosen is not null ? grids.FindAll(grid => grid.Name.Equals(chosen, StringComparison.OrdinalIgnoreCase))
            : grids.FindAll(grid => grid.Rows.Count > 0) is [var only] ? [only]
            : grids.FindAll(grid => Layouts.Jobs.IsNamed(grid.Name)) is { Count: > 0 } named ? named
            : grids.FindAll(grid => !grid.IsHidden && !Layouts.All.Any(layout => layout.IsNamed(grid.Name)) && ListsJobs(grid, choices));
        if (candidates is [var jobs])
        {
            return jobs;
        }

        var names = string.Join(", ", (candidates.Count > 0 ? candidates : grids).Select(grid => grid.Name.Quoted()));
        remarks.Add(new(source, "", chosen is not null ? $"there is no sheet {chosen.Quoted()}, only {names}"
            : grids.TrueForAll(grid => grid.Rows.Count == 0) ? "there is nothing to read"
            : candidates.Count == 0 ? $"none of {names} looks like a list of jobs; call that list \"Jobs\", or name it with --sheet"
            : $"it is unclear which of {names} lists the jobs; call just that one \"Jobs\", or name it with --sheet"));
        return null;
    }

    private static bool ListsJobs(Grid grid, ColumnChoices choices) =>
        Table.HeadingRow(grid, text => choices.Recognise(Layouts.Jobs, text)) is { } top
        && top.Cells.Select(cell => choices.Recognise(Layouts.Jobs, cell.Text)?.Column.Key).OfType<string>().Distinct().Count() > 1;

    /// <summary>Warns of a sheet that may change the plan, unless the user chose another list of jobs over it.</summary>
    private static void Ignore(Grid grid, Remarks remarks, bool isPassedOver)
    {
        if (grid.Rows.Count == 0)
        {
            return;
        }

        remarks.Sheets.Add(new(grid.File, grid.Name, null, null, 0, []) { IsFile = grid.IsCsv });
        if (isPassedOver)
        {
            return;
        }

        var near = Array.Find(Layouts.All, layout => Resembles(grid, layout));
        var headings = grid.Rows.Take(Table.MostTitleRows).FirstOrDefault(row => row.Cells.Count(cell => !cell.IsEmpty) > 1)?.Cells ?? [];
        var telling = headings.Select(cell => cell.Text).Where(text => text.Length <= LongestHeading).Prepend(grid.Name)
            .FirstOrDefault(text => Concerns.OfHeading(text) is not null);
        if (near is not null)
        {
            remarks.Warn(grid.At($"this is ignored; if it holds {near.Title.ToLowerInvariant()} that should count, put them in a sheet "
                + $"called {near.Title.Quoted()}"));
        }
        else if (telling is not null && !Concerns.IsHarmless(grid.Name))
        {
            remarks.Warn(grid.At($"this is ignored, but {telling.Quoted()} looks like {Concerns.OfHeading(telling)!.Looks}; "
                + "what should count belongs in the columns of the sheets that Kiln reads"));
        }
    }

    /// <summary>"Notes" is spelt almost like "Routes", so the sheet must have one of the headings too.</summary>
    private static bool Resembles(Grid grid, Layout layout) => Table.HeadingRow(grid, layout.Recognise) is not null
        && (Suggestions.Closest(grid.Name, layout.Names) is not null
            || layout.Names.Any(name => grid.Name.Contains(name.TrimEnd('s'), StringComparison.OrdinalIgnoreCase)))
        && !Concerns.IsHarmless(grid.Name);
}
