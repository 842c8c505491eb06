using Kiln.Formats.Reports.Floor;
using Kiln.Instances;
using Kiln.Planning;

namespace Kiln.Formats.Reports;

/// <summary>How much a change matters to the planner. The table is in this order.</summary>
internal enum ChangeRank
{
    NowLate,
    Soon,
    NewOrder,
    Cancelled,
    NoLongerLate,
    Later,
}

/// <summary>A row of "What changed": an order whose lateness changed, or the steps of one load that changed in the same way.</summary>
internal sealed record ChangeRow(ChangeRank Rank, string Change, string Jobs, string Before, string After, int? Load = null);

/// <summary>Lays out how a replan differs from the plan before it, with what matters most at the top.</summary>
internal sealed class ChangeTable
{
    /// <summary>The floor may already have prepared the loads of the shift that is going on.</summary>
    private const int SoonHours = 8;

    private readonly LoadedProblem loaded;
    private readonly Replan replan;
    private readonly CheckReport report;
    private readonly Func<decimal, string> spell;
    private readonly OrderLabels labels;
    private readonly Dictionary<Batch, int> numbers;
    private readonly ILookup<JobStep, int> earlierNumbers;
    private readonly bool isRouted;

    private ChangeTable(LoadedProblem loaded, Replan replan, SolveResult result, Func<decimal, string> spell)
    {
        this.loaded = loaded;
        this.replan = replan;
        this.spell = spell;
        report = result.Report!;
        labels = new OrderLabels(loaded);
        numbers = ReportBuilder.LoadNumbersOf(loaded, result);
        earlierNumbers = (loaded.EarlierLoads?.Loads ?? [])
            .SelectMany(load => load.Batch.Operations, (load, step) => (Step: step, load.Number))
            .ToLookup(member => member.Step, member => member.Number);
        isRouted = loaded.Problem.Jobs.Any(job => job.Operations.Length > 1);
    }

    /// <param name="loaded">The problem, with the result's lots.</param>
    /// <param name="result">The new plan. There are no rows without one, or without an earlier one.</param>
    /// <param name="spell">Spells a time.</param>
    public static ChangeRow[] Rows(LoadedProblem loaded, SolveResult result, Func<decimal, string> spell)
    {
        if (loaded.Replan is not { Former.Batches.IsEmpty: false } replan || result.Report is null)
        {
            return [];
        }

        var table = new ChangeTable(loaded, replan, result, spell);
        return [.. table.LatenessRows().Concat(table.LoadRows()).OrderBy(row => row.Rank)];
    }

    /// <summary>For example "Changed: 1 now late, 2 new, 3 moved."</summary>
    public static string Summary(ChangeRow[] rows) =>
        $"Changed: {string.Join(", ", rows.CountBy(KindOf).Select(kind => $"{kind.Value} {kind.Key}").DefaultIfEmpty("nothing"))}.";

    private static string KindOf(ChangeRow row) => row.Change.Split(',')[0];

    /// <summary>An order is late when its last lot is. Lateness is by today's due dates in both plans, and the worst comes first.</summary>
    private IEnumerable<ChangeRow> LatenessRows()
    {
        var orders = report.Jobs.ToLookup(job => loaded.LotOf(job.Job.Id).Order);

        // The earlier plan may have split an order into other lots.
        string OrderOf(string job) => loaded.Lots.TryGetValue(job, out var lot) ? lot.Order
            : orders.Contains(job) ? job
            : ShopProgress.OrderOfLot(job);
        var earlierEnds = replan.Former.Batches.SelectMany(batch => batch.Operations, (batch, step) => (step.Job, batch.End))
            .ToLookup(member => OrderOf(member.Job), member => (decimal?)member.End);
        foreach (var last in orders.Select(lots => lots.MaxBy(job => job.Completion)!).OrderByDescending(job => job.Lateness))
        {
            var order = loaded.LotOf(last.Job.Id).Order;
            var earlierEnd = earlierEnds[order].Max();
            var wasLate = earlierEnd > last.Job.Due;
            var before = earlierEnd is { } end ? $"done {spell(end)}" : "";
            var after = $"done {spell(last.Completion)}";
            if (last.Lateness > 0 && !wasLate)
            {
                var lateness = loaded.FormatLength(last.Lateness.Value);
                yield return new(ChangeRank.NowLate, "now late", order, before, $"{after}, {lateness} late");
            }
            else if (last.Lateness <= 0 && wasLate)
            {
                yield return new(ChangeRank.NoLongerLate, "no longer late", order, before, after);
            }
        }
    }

    private IEnumerable<ChangeRow> LoadRows() =>
        from change in replan.Changes(report)
        where change.Kind is not (ChangeKind.NowLate or ChangeKind.NoLongerLate)
        group change by (change.Kind, change.Before, change.After) into same
        orderby FirstStart(same.First())
        select LoadRow([.. same]);

    private static decimal FirstStart(PlanChange change) =>
        Math.Min((change.Before ?? change.After)!.Start, (change.After ?? change.Before)!.Start);

    private ChangeRow LoadRow(List<PlanChange> changes)
    {
        var first = changes[0];
        var rank = RankOf(first);
        var kind = first.Kind.ToString().ToLowerInvariant();
        var jobs = changes.Select(change => isRouted && change.After is not null
            ? $"{change.Job}/{labels.StepNumber(change.Job, change.Step).Text()}"
            : change.Job);
        var earlierNumber = earlierNumbers[new JobStep(first.Job, first.Step)].Cast<int?>().FirstOrDefault();
        var number = first.After is null ? earlierNumber : NumberOf(first.After);
        var before = Place(first.Before) + (earlierNumber is not null && earlierNumber != number ? $", in load {earlierNumber}" : "");
        var change = rank == ChangeRank.Soon ? $"{kind}, within {SoonHours} h" : kind;
        return new(rank, change, string.Join(", ", jobs), before, Place(first.After), number);
    }

    private ChangeRank RankOf(PlanChange change)
    {
        var soon = replan.Now + ((decimal)SoonHours * TimeUnit.Hours.Seconds() / loaded.Unit?.Seconds());
        return change.Kind switch
        {
            ChangeKind.New or ChangeKind.Moved when FirstStart(change) < soon => ChangeRank.Soon,
            ChangeKind.Cancelled when change.Before!.End > replan.Now && FirstStart(change) < soon => ChangeRank.Soon,
            ChangeKind.New => ChangeRank.NewOrder,
            ChangeKind.Cancelled => ChangeRank.Cancelled,
            _ => ChangeRank.Later,
        };
    }

    private int? NumberOf(Batch batch) => numbers.TryGetValue(batch, out var number) ? number : null;

    private string Place(Batch? batch) => batch is null ? "" : $"{batch.Machine}, {spell(batch.Start)}";
}
