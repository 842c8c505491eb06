using System.Collections.Immutable;
using Kiln.Formats.Descriptions;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>An operation and the rows that give it, which are several where its machines differ in duration.</summary>
internal sealed record Step(List<Row> Rows, ShopOperation Operation)
{
    /// <summary>Its waits, if they count from another step than the one before, and the row that says so.</summary>
    public (Row Row, Length MinWait, Length? MaxWait)? LongWait { get; init; }
}

/// <summary>Reads the steps of a route, or of an order that has a row for each operation.</summary>
internal sealed class StepReader(ImmutableArray<ShopMachine> machines, Notation notation)
{
    private static readonly string[] SharedKeys =
        [.. OperationFields.Format.Columns.Select(column => column.Key), TemperatureCells.Lowest, TemperatureCells.Highest, "waitFrom"];

    private static readonly string[] ReadApartInRoutes = [TemperatureCells.Range];

    /// <summary>In a list of jobs, a column such as the size is the order's.</summary>
    private static readonly string[] ReadApartInJobs = [.. ReadApartInRoutes, .. Layouts.RouteOnlyKeys];

    private readonly HashSet<string> places = MachineReader.Places(machines);

    /// <summary>Where a job runs that names no machine.</summary>
    private readonly ImmutableArray<string> anywhere = machines.DistinctBy(machine => machine.Group).ToArray() is [{ Group: { } group }]
        ? [group]
        : [.. machines.Select(machine => machine.Id)];

    public List<Step> Read(IEnumerable<Row> route)
    {
        var rows = route.ToList();
        if (!rows.Exists(row => row.Has("step")))
        {
            if (rows.Count > 1 && (rows[0].Table.Layout == Layouts.Jobs || RepeatsAnOperation(rows)))
            {
                rows[0].WarnOnce("operation", "unnumbered",
                    "the operations have no numbers, so each row is a step, in the order of the rows; number them in a column \"Step\"");
            }

            return rows.ConvertAll(row => Alternatives([row]));
        }

        foreach (var row in rows.Where(row => !row.Has("step")))
        {
            row.Error("step", "the route's other rows number their steps, so this one must");
        }

        return [.. rows.GroupBy(row => row.Decimal("step") ?? -row.Number).OrderBy(step => step.Key)
            .SelectMany(step => Operations([.. step])).Select(Alternatives).Select(Numbered)];
    }

    private static Step Numbered(Step step, int index) => step.Rows[0].Decimal("step") is { } number && number != index + 1
        ? step with { Operation = step.Operation with { Number = number } }
        : step;

    private static string OperationOf(Row row) => string.Join(' ', row.Texts("operation")).ToUpperInvariant();

    private static bool RepeatsAnOperation(List<Row> rows) => rows.Zip(rows.Skip(1)).Any(pair =>
        pair.First.Has("operation") && OperationOf(pair.First) == OperationOf(pair.Second)
        && pair.First.Text("on") != pair.Second.Text("on"));

    /// <summary>Rows with one number are alternatives, unless they name different operations, all of which must then be done.</summary>
    private static List<List<Row>> Operations(List<Row> rows)
    {
        if (rows.Count == 1)
        {
            return [rows];
        }

        var named = rows.FindAll(row => row.Has("operation")).DistinctBy(OperationOf).ToList();
        if (named.Count > 1)
        {
            named[1].WarnOnce("step", "equal",
                $"{named[0].Text("operation").Quoted()} and {named[1].Text("operation").Quoted()} have the same step number; "
                + "such operations are all done, in the order of their rows; "
                + "give each its own number, or give alternatives one name");
            return [.. rows.GroupBy(OperationOf).Select(same => same.ToList())];
        }

        var isDoubtful = rows[0].Table.Layout == Layouts.Jobs
            || rows.Select(row => row.Description()).Where(text => text != "").Distinct().Count() > 1;
        if (named.Count == 0 && isDoubtful)
        {
            rows[1].WarnOnce("step", "alternatives",
                $"this row and row {rows[0].Number} have the same step number, so they are alternatives, and only one is done; "
                + "if both must be, give each its own number");
        }

        return [rows];
    }

    private static Row FirstWith(List<Row> rows, string key) => rows.Find(row => row.Has(key)) ?? rows[0];

    /// <summary>The rows of one step differ in machine and times. Anything else is said once, or the same each time.</summary>
    private Step Alternatives(List<Row> rows)
    {
        Row Stating(string key) => rows.Count == 1 ? rows[0] : FirstWith(rows, key);

        foreach (var key in rows.Count > 1 ? SharedKeys : [])
        {
            var first = Stating(key);
            foreach (var row in rows.Where(row => row.Has(key) && row.Text(key) != first.Text(key)))
            {
                row.Error(
                    key, $"{row.Text(key).Quoted()} differs from {first.Text(key).Quoted()} in row {first.Number}, which is the same step");
            }
        }

        var step = new ShopOperation([.. rows.SelectMany(row => Placements(row))])
        {
            PerPiece = PieceTimes(rows),
            Temperature = TemperatureCells.OfStep(Stating),
        };
        if (Stating("minLoad").Share("minLoad") is not null)
        {
            Stating("minLoad").Error("minLoad", "a share of the capacity belongs in the Machines sheet; give an amount here");
        }

        var readApart = rows[0].Table.Layout == Layouts.Routes ? ReadApartInRoutes : ReadApartInJobs;
        OperationFields.Format.ReadCells(ref step, Stating, places, readApart);
        if (step.MaxDuration is { } longest)
        {
            step = step with { MaxDuration = WithSetup(Stating("maxDuration"), longest) };
        }

        if (!Stating("waitFrom").Has("waitFrom"))
        {
            return new(rows, step);
        }

        return new(rows, step with { MinWait = default, MaxWait = null }) { LongWait = (Stating("waitFrom"), step.MinWait, step.MaxWait) };
    }

    private PieceTime? PieceTimes(List<Row> rows)
    {
        if (!rows.Exists(row => row.Has("perPiece")))
        {
            return null;
        }

        var times = rows.ConvertAll(row => row.PieceTime("perPiece") ?? default);
        if (times.TrueForAll(time => time == times[0]))
        {
            return times[0].Value == 0 ? null : new PieceTime(times[0]);
        }

        return new PieceTime([.. rows.Zip(times).SelectMany(row => Names(row.First), (row, name) => new ShopPlacement(name, row.Second))]);
    }

    private ImmutableArray<string> Names(Row row) => row.Names("on", places) is { IsEmpty: false } named ? named : anywhere;

    private ImmutableArray<ShopPlacement> Placements(Row row)
    {
        var duration = WithSetup(row, row.Length("duration") ?? (row.Has("perPiece") && !row.Has("duration") ? 0 : 1));
        return [.. Names(row).Select(name => new ShopPlacement(name, duration))];
    }

    /// <summary>A setup that belongs to the order holds the machine just as its work does.</summary>
    private Length WithSetup(Row row, Length length)
    {
        if (row.Length("setup") is not { Value: not 0 } setup || length.Value < 0)
        {
            return length;
        }

        if (setup.Value < 0)
        {
            row.Error("setup", $"a setup time must be 0 or more, not {row.Text("setup").Quoted()}");
            return length;
        }

        return length.Value == 0 ? setup : notation.Sum(length, setup);
    }
}
