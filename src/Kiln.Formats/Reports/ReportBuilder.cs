using Kiln.Formats.Reports.Delays;
using Kiln.Formats.Reports.Floor;
using Kiln.Planning;
using Kiln.Planning.Replanning;

namespace Kiln.Formats.Reports;

/// <summary>Builds the report model from a result and the checker's details.</summary>
internal static class ReportBuilder
{
    public static ReportModel Build(LoadedProblem loaded, SolveResult result)
    {
        loaded = loaded.WithLotsOf(result.Schedule);
        var changes = ChangeTable.Rows(loaded, result, loaded.When);
        var model = new ReportModel
        {
            Headline = result.Status == SolveStatus.Infeasible ? "No plan keeps every rule" : "No plan was found",
            Period = "",
            Goal = loaded.GoalSentence,
            Verdict = Verdict.Of(loaded, result),
            Reasons = result.Reasons,
            Warnings = loaded.WarningsWith(result),
            Notes = loaded.RoutineNotes,
            Changes = loaded.Replan is { } replan ? ReplanWording.Sentences(loaded, replan, result.Report is null ? null : changes) : [],
            ChangeRows = changes,
            Now = loaded.Replan?.Now,
        };
        if (result.Report is not { } report)
        {
            return model;
        }

        var labels = new OrderLabels(loaded);
        var sizes = new SizeText(loaded.Shop.SizeUnit);
        var lanes = new LaneBuilder(loaded.Problem, report, sizes, LoadNumbersOf(loaded, result), loaded.Replan?.Now);
        var orders = Orders(loaded, report, labels, new DelayCauses(loaded, report, lanes));
        var (from, to, tick) = (FirstWork(report), report.Figures.Makespan, loaded.Problem.Instance.Tick);
        return model with
        {
            Headline = Verdict.AfterSetAside(loaded, Headline(orders)),
            Period = loaded.Period(from, to),
            Clock = loaded.Clock is { } clock ? ReportClock.Of(clock, lanes.Horizon) : null,
            From = from,
            To = Math.Max(to, tick),
            Tick = tick,
            Changes = AfreshWording.Sentence(loaded, result) is { } gain ? [.. model.Changes, gain] : model.Changes,
            Figures = [.. Figures(loaded, report, orders)],
            Families = lanes.Families,
            Lanes = lanes.Lanes,
            Strips = lanes.Strips,
            ShortLoads = ShortLoads.Sentences(loaded, lanes.Lanes),
            Jobs =
            [
                .. Jobs(report).Zip(report.Jobs, (job, detail) =>
                    job with { Quantity = loaded.LotOf(job.Id).Quantity, Steps = labels.StepNumbers(detail.Job) }),
            ],
            Orders = orders,
            DetailNames = labels.DetailNames,
            Periods = [.. ListPeriod.Choices(loaded, lanes.Lanes.SelectMany(lane => lane.Batches))],
        };
    }

    /// <summary>The number of each load of a result that has a plan.</summary>
    public static Dictionary<Batch, int> LoadNumbersOf(LoadedProblem loaded, SolveResult result)
    {
        var schedule = new Schedule([.. result.Report!.Batches.Select(detail => detail.Batch)]);
        return schedule.Batches.Zip(LoadNumbers.Of(loaded, schedule).Numbers)
            .Where(load => load.Second != LoadNumbers.None).DistinctBy(load => load.First).ToDictionary();
    }

    public static ReportJob[] Jobs(CheckReport report) =>
        [.. report.Jobs.Select(detail => new ReportJob(detail.Job.Id, detail.Job.Release, detail.Job.Due, detail.Completion))];

    /// <summary>When the first setup or batch starts.</summary>
    public static decimal FirstWork(CheckReport report) =>
        report.Batches.Select(detail => Math.Min(detail.SetupStart, detail.Batch.Start - detail.SetupTime)).DefaultIfEmpty().Min();

    private static Order[] Orders(LoadedProblem loaded, CheckReport report, OrderLabels labels, DelayCauses holdUps)
    {
        var jobs = report.Jobs;
        return [.. Enumerable.Range(0, jobs.Length).GroupBy(job => loaded.LotOf(jobs[job].Job.Id).Order).Select(lots =>
        {
            var last = lots.MaxBy(job => jobs[job].Completion);
            var (start, finish, due) = (lots.Min(job => jobs[job].Start), jobs[last].Completion, jobs[last].Job.Due);
            var quantity = lots.Select(job => loaded.LotOf(jobs[job].Job.Id).Quantity).Aggregate((sum, next) => sum + next);
            var isSplitBySearch = lots.Count() > 1 && jobs[last].Job.Order?.MinLot is not null;
            return new Order(lots.Key, [.. lots], quantity, start, finish, due)
            {
                Split = isSplitBySearch ? string.Join(" + ", lots.Select(job => jobs[job].Job.Quantity?.Text())) : null,
                Details = labels.DetailsOf(lots.Key),
                StartText = loaded.When(start),
                FinishText = loaded.When(finish),
                DueText = due is null ? null : loaded.WhenDue(due.Value),
                LatenessText = due is null ? null : loaded.FormatLength(Math.Abs(finish - due.Value)),
                Alone = finish > due ? holdUps.Alone(lots, due.Value) : null,
                HoldUps = finish > due ? holdUps.Of(last) : [],
            };
        })];
    }

    private static string Headline(Order[] orders)
    {
        var late = orders.Count(order => order.Lateness > 0);
        return (orders.Length, late) switch
        {
            (0, _) => "There are no orders to plan",
            _ when orders.All(order => order.Due is null) => $"A plan for {orders.Length} {(orders.Length == 1 ? "order" : "orders")}",
            (1, _) => late == 0 ? "The order is on time" : "The order is late",
            (_, 0) => $"All {orders.Length} orders are on time",
            _ => $"{orders.Length - late} of {orders.Length} orders on time, {late} late",
        };
    }

    private static IEnumerable<Figure> Figures(LoadedProblem loaded, CheckReport report, Order[] orders)
    {
        var figures = report.Figures;
        decimal[] late = [.. orders.Select(order => order.Lateness ?? 0).Where(lateness => lateness > 0)];
        yield return new("All done by", loaded.When(figures.Makespan));
        if (orders.Any(order => order.Due is not null))
        {
            yield return new("Late orders", $"{late.Length}", late.Length > 0);
        }

        if (late.Length > 0)
        {
            yield return new("Worst delay", loaded.FormatLength(late.Max()), true);
        }

        yield return new("Loads", $"{report.Batches.Count(detail => detail.Batch.Machine != ReportedLoad.Elsewhere)}");
        if (figures.MeanBatchFill is { } fill)
        {
            yield return new("Average fill", Wording.Percent(fill));
        }

        if (figures.Utilisation is { } busy)
        {
            yield return new("Machines running", Wording.Percent(busy));
        }

        if (report.Terms[Term.SetupTime] is > 0 and var setupTime)
        {
            yield return new("Setup time", loaded.FormatLength(setupTime));
        }

        if (report.Terms[Term.SetupCost] is > 0 and var setupCost)
        {
            yield return new("Setup cost", setupCost.Text());
        }

        foreach (var figure in RunningCosts.Figures(loaded, report).Concat(ShortLoads.Figures(report)))
        {
            yield return figure;
        }
    }
}
