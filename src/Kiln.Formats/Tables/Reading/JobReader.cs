using System.Collections.Immutable;
using Kiln.Formats.Descriptions;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>Reads the jobs and their routes.</summary>
internal sealed class JobReader(ImmutableArray<ShopMachine> machines, Origins origins, RowContext context, bool split, bool isFromKiln)
{
    /// <summary>What a job with a route must leave to it. Its family is the exception, and holds for the steps that name none.</summary>
    private static readonly Column[] StepColumns = [.. Layouts.OneStepColumns.Where(column => column.Key != "family")];

    private readonly HashSet<string> places = MachineReader.Places(machines);
    private readonly Remarks remarks = context.Remarks;
    private readonly StepReader stepReader = new(machines, context.Notation);
    private readonly SizeReader sizeReader = new(machines, context);
    private readonly StepDoubts doubts = new(machines, context.Notation, isFromKiln);

    private long stepCount;
    private long choiceCount;

    /// <summary>For each order that was read, its rows and steps.</summary>
    public List<RoutedOrder> Orders { get; } = [];

    /// <summary>The names of all orders in the list, also of those that are left out.</summary>
    public HashSet<string> AllIds { get; } = [];

    /// <summary>The routes of the Routes sheet, and those that the list of jobs names.</summary>
    public HashSet<string> RouteNames { get; } = [];

    /// <summary>In a list with a row for each operation, the orders and step numbers of the rows that are left out.</summary>
    public HashSet<(string Order, decimal? Step)> ClosedSteps { get; } = [];

    /// <exception cref="InputException">The jobs stand for more than Kiln takes.</exception>
    public ImmutableArray<ShopOrder> Read(List<Row> jobRows, List<Row> routeRows, List<Row> progressRows)
    {
        var routes = routeRows.Where(row => row.IsComplete()).GroupBy(row => row.Name("route") ?? "")
            .ToDictionary(rows => rows.Key, stepReader.Read);
        var unused = routeRows.GroupBy(row => NameText.Read(row.Text("route"))).ToDictionary(rows => rows.Key, rows => rows.First());
        AllIds.UnionWith(jobRows.Select(row => NameText.Read(row.Text("id"))));
        RouteNames.UnionWith(unused.Keys);
        var jobs = ImmutableArray.CreateBuilder<ShopOrder>();
        var reported = progressRows.Select(row => NameText.Read(row.Text("job")))
            .SelectMany(job => new[] { job, ShopProgress.OrderOfLot(job) }).ToHashSet();
        var openRows = OrderStatus.OpenRows(jobRows, reported, remarks);
        if (progressRows.Count > 0)
        {
            ClosedSteps.UnionWith(jobRows.Except(openRows).Select(row => (NameText.Read(row.Text("id")), row.Decimal("step"))));
        }

        foreach (var rows in RowsByOrder(openRows))
        {
            var row = rows[0];
            var id = row.Table.Has("id") ? row.Name("id") : $"row {row.Number}";
            if (!row.Has("id") && id is null)
            {
                row.Error("id", "the job has no name; give it one, or delete the row if it is no job");
            }

            var name = row.Name("route") ?? id ?? "";
            var steps = Steps(rows, name, routes, isBroken: unused.Remove(name) && !routes.ContainsKey(name));
            Count(row, steps);
            var areRowsSteps = steps.Count > 0 && !routes.ContainsKey(name);
            var order = new OrderRows(areRowsSteps ? [.. steps.SelectMany(step => step.Rows)] : rows);
            var job = Job(order, id ?? "", steps) with { Details = OwnColumns.Read(rows) };
            if (id is not null && steps.Count > 0)
            {
                origins.Add($"jobs[{jobs.Count}]", [.. rows]);
                for (var index = 0; index < steps.Count; index++)
                {
                    origins.Add($"jobs[{jobs.Count}].operations[{index}]", [.. steps[index].Rows]);
                }

                doubts.Check(job, steps);
                var routed = new RoutedOrder(id, name, rows, steps);
                jobs.Add(job with { NextStep = routed.StepIn(order.Stating("nextStep"), "nextStep", isLast: false) });
                Orders.Add(routed);
                if (row.Has("route"))
                {
                    RouteNames.Add(name);
                }
            }
        }

        MentionUnused(unused, routes.Keys.Where(name => !unused.ContainsKey(name)).ToLookup(Doubts.Likeness));
        return jobs.ToImmutable();
    }

    private static bool ListsOperations(Table table) => table.Has("step") || table.Has("operation");

    /// <summary>Without a column of steps, two rows with one name are two orders, which the model then refuses.</summary>
    private static IEnumerable<List<Row>> RowsByOrder(List<Row> rows) => rows
        .GroupBy(row => ListsOperations(row.Table) && row.Has("id") ? (row.Text("id"), 0) : ("", row.Number))
        .Select(order => order.ToList());

    /// <summary>A slip in one row of a route makes a second route, and takes that row's step from the first.</summary>
    private void MentionUnused(Dictionary<string, Row> unused, ILookup<string, string> usedByLikeness)
    {
        foreach (var (name, row) in unused.Where(route => route.Key != ""))
        {
            var remark = $"no job follows the route {name.Quoted()}";
            if (usedByLikeness[Doubts.Likeness(name)].FirstOrDefault() is { } meant)
            {
                row.Warn("route", $"{remark}; if this is a step of {meant.Quoted()}, spell it the same in every row");
            }
            else
            {
                remarks.Note(row.At("route", remark));
            }
        }
    }

    private void Count(Row row, List<Step> steps)
    {
        stepCount += steps.Count;
        choiceCount += steps.Sum(step => (long)step.Operation.On.Length);
        if (stepCount > Limits.Operations || choiceCount > TableLimits.MachineChoices)
        {
            row.Error("", stepCount > Limits.Operations
                ? Findings.TooMany("steps in the jobs up to here", stepCount, Limits.Operations)
                : Findings.TooMany("choices of a machine in the jobs up to here", choiceCount, TableLimits.MachineChoices)
                    + ", so put machines that do the same work in a group, and name that");
            throw remarks.Failure();
        }
    }

    private ShopOrder Job(OrderRows order, string id, List<Step> steps)
    {
        order.Check();
        var quantity = order.Stating("quantity").Decimal("quantity");
        var job = new ShopOrder(id, [.. steps.Select(step => step.Operation)])
        {
            Size = sizeReader.Read(order, quantity, steps),
            Quantity = quantity,
            Split = split,
        };
        OrderFields.Format.ReadCells(ref job, order.Stating, places, "id", "size", "quantity", "nextStep");
        return job;
    }

    /// <summary>Empty, with an error, if the job has no usable route.</summary>
    private List<Step> Steps(List<Row> rows, string name, Dictionary<string, List<Step>> routes, bool isBroken)
    {
        var row = rows[0];
        if (routes.TryGetValue(name, out var route))
        {
            return Follow(rows, name, route);
        }

        var lacking = rows.Find(each => !each.Has("duration") && !each.Has("perPiece"));
        var needsRoute = row.Has("route") && (lacking is not null || !ListsOperations(row.Table));
        if (lacking is null && !needsRoute)
        {
            return stepReader.Read(rows);
        }

        if (needsRoute && !isBroken)
        {
            row.Error("route", $"the Routes sheet has no route {name.Quoted()}{Suggestions.Hint(name, routes.Keys)}");
        }
        else if (!isBroken && name != "")
        {
            lacking?.Error("duration", $"the job {name.Quoted()} has no duration{(routes.Count > 0 ? " and no route" : "")}");
        }

        return [];
    }

    private static List<Step> Follow(List<Row> rows, string name, List<Step> route)
    {
        var row = rows[0];
        if (rows.Count > 1)
        {
            rows[1].Error("id", $"the job follows the route {name.Quoted()}, so it needs just one row, and has row {row.Number}");
        }

        foreach (var column in StepColumns.Where(column => row.Has(column.Key)))
        {
            var fault = $"{row.Text(column.Key).Quoted()} cannot count, since the job follows the route {name.Quoted()}";
            if (column.Since == Json.FormatVersion.First)
            {
                row.Error(column.Key, $"{fault}; empty the cell");
            }
            else
            {
                // Older releases ignored this column, and their files must still open.
                row.WarnOnce(column.Key, "route", $"{fault}; give it for the step that it concerns, in the Routes sheet");
            }
        }

        if (row.Length("setup") is { Value: not 0 })
        {
            row.WarnOnce("setup", "route", "the setup time of a job with a route is ignored; give it for each step, in the Routes sheet");
        }

        var family = row.Name("family");
        return route.ConvertAll(step => step with { Operation = step.Operation with { Family = step.Operation.Family ?? family } });
    }
}
