using System.Collections.Immutable;
using Kiln.Formats.Plant;
using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>Reads the jobs and their routes.</summary>
internal sealed class JobReader(ImmutableArray<ShopMachine> machines, Origins origins, Remarks remarks, bool split)
{
    private static readonly string[] StepKeys = ["on", "duration", "maxDuration"];
    private static readonly string[] SharedKeys = ["family", "size", "maxDuration", "minWait", "maxWait"];

    private readonly HashSet<string> places = MachineReader.Places(machines);

    /// <summary>Where a job runs that names no machine.</summary>
    private readonly ImmutableArray<string> anywhere = machines.DistinctBy(machine => machine.Group).ToArray() is [{ Group: { } group }]
        ? [group]
        : [.. machines.Select(machine => machine.Id)];

    private long stepCount;
    private long choiceCount;

    /// <exception cref="InputException">The jobs stand for more than Kiln takes.</exception>
    public ImmutableArray<ShopJob> Read(List<Row> jobRows, List<Row> routeRows)
    {
        var routes = routeRows.Where(row => row.IsComplete()).GroupBy(row => row.Name("route") ?? "").ToDictionary(rows => rows.Key, Route);
        var unused = routeRows.GroupBy(row => NameText.Read(row.Text("route"))).ToDictionary(rows => rows.Key, rows => rows.First());
        var jobs = ImmutableArray.CreateBuilder<ShopJob>();
        foreach (var row in jobRows)
        {
            var id = row.Table.Has("id") ? row.Name("id") : $"row {row.Number}";
            if (!row.Has("id") && id is null)
            {
                row.Error("id", "the job has no name; give it one, or delete the row if it is no job");
            }

            var name = row.Name("route") ?? id ?? "";
            var steps = Steps(row, name, routes, isBroken: unused.Remove(name) && !routes.ContainsKey(name));
            Count(row, steps);
            var job = Job(row, id ?? "", [.. steps.Select(step => step.Operation)]);
            if (id is not null && steps.Count > 0)
            {
                origins.Add($"jobs[{jobs.Count}]", row);
                for (var index = 0; index < steps.Count; index++)
                {
                    origins.Add($"jobs[{jobs.Count}].operations[{index}]", [.. steps[index].Rows]);
                }

                jobs.Add(job);
            }
        }

        foreach (var (name, row) in unused.Where(route => route.Key != ""))
        {
            remarks.Note(row.At("route", $"no job follows the route {name.Quoted()}"));
        }

        return jobs.ToImmutable();
    }

    private void Count(Row row, List<Step> steps)
    {
        (stepCount, choiceCount) = (stepCount + steps.Count, choiceCount + steps.Sum(step => (long)step.Operation.On.Length));
        if (stepCount > Limits.Operations || choiceCount > TableLimits.MachineChoices)
        {
            row.Error("", stepCount > Limits.Operations
                ? Findings.TooMany("steps in the jobs up to here", stepCount, Limits.Operations)
                : Findings.TooMany("choices of a machine in the jobs up to here", choiceCount, TableLimits.MachineChoices)
                    + ", so put machines that do the same work in a group, and name that");
            throw remarks.Failure();
        }
    }

    private ShopJob Job(Row row, string id, ImmutableArray<ShopOperation> operations) => new(id, operations)
    {
        Size = row.Amount("size"),
        Quantity = row.Decimal("quantity"),
        Split = row.Flag("split") ?? split,
        LotSize = row.Decimal("lotSize"),
        Release = row.Moment("release"),
        Due = row.Moment("due"),
        Weight = row.Decimal("weight") ?? 1,
        Deadline = row.Moment("deadline"),
        DesiredStart = row.Moment("desiredStart"),
        EarlinessWeight = row.Decimal("earlinessWeight") ?? 1,
    };

    /// <summary>Empty, with an error, if the job has no usable route.</summary>
    private List<Step> Steps(Row row, string name, Dictionary<string, List<Step>> routes, bool isBroken)
    {
        var family = row.Name("family");
        if (routes.TryGetValue(name, out var route))
        {
            foreach (var key in StepKeys.Where(row.Has))
            {
                row.Error(key, $"{row.Text(key).Quoted()} cannot count, since the job follows the route {name.Quoted()}; empty the cell");
            }

            return route.ConvertAll(step => step with { Operation = step.Operation with { Family = step.Operation.Family ?? family } });
        }

        if (row.Has("duration") && !row.Has("route"))
        {
            return [new([row], new(Placements(row)) { Family = family, MaxDuration = row.Length("maxDuration") })];
        }

        if (row.Has("route") && !isBroken)
        {
            row.Error("route", $"the Routes sheet has no route {name.Quoted()}{Suggestions.Hint(name, routes.Keys)}");
        }
        else if (!isBroken && name != "")
        {
            row.Error("duration", $"the job {name.Quoted()} has no duration{(routes.Count > 0 ? " and no route" : "")}");
        }

        return [];
    }

    private List<Step> Route(IEnumerable<Row> rows)
    {
        var numbered = rows.Select(row => (Row: row, Number: row.Decimal("step"))).ToList();
        if (numbered.TrueForAll(entry => !entry.Row.Has("step")))
        {
            return numbered.ConvertAll(entry => Alternatives([entry.Row]));
        }

        numbered.FindAll(entry => !entry.Row.Has("step"))
            .ForEach(entry => entry.Row.Error("step", "the route's other rows number their steps, so this one must"));
        return [.. numbered.GroupBy(entry => entry.Number ?? -entry.Row.Number, entry => entry.Row).OrderBy(step => step.Key)
            .Select(step => Alternatives([.. step]))];
    }

    /// <summary>The rows of one step differ in machine and duration. Anything else is said once, or the same each time.</summary>
    private Step Alternatives(List<Row> rows)
    {
        Row Stating(string key) => rows.Find(row => row.Has(key)) ?? rows[0];

        foreach (var key in SharedKeys)
        {
            var first = Stating(key);
            foreach (var row in rows.Where(row => row.Has(key) && row.Text(key) != first.Text(key)))
            {
                row.Error(
                    key, $"{row.Text(key).Quoted()} differs from {first.Text(key).Quoted()} in row {first.Number}, which is the same step");
            }
        }

        return new(rows, new([.. rows.SelectMany(row => Placements(row))])
        {
            Family = Stating("family").Name("family"),
            Size = Stating("size").Amount("size"),
            MaxDuration = Stating("maxDuration").Length("maxDuration"),
            MinWait = Stating("minWait").Length("minWait") ?? default,
            MaxWait = Stating("maxWait").Length("maxWait"),
        });
    }

    private ImmutableArray<ShopPlacement> Placements(Row row)
    {
        var duration = row.Length("duration") ?? 1;
        return [.. (row.Names("on", places) is { IsEmpty: false } named ? named : anywhere)
            .Select(name => new ShopPlacement(name, duration))];
    }

    private sealed record Step(List<Row> Rows, ShopOperation Operation);
}
