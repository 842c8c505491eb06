using Kiln.Formats;
using Kiln.Formats.Reports.Floor;
using Kiln.Planning.Replanning;

namespace Kiln.Cli.Display;

/// <summary>A plan's batches, by machine and start, without the columns that would be empty.</summary>
internal static class BatchTable
{
    public const int MostRows = 60;
    private const int MostJobs = 12;

    public static void Show(Page page, LoadedProblem loaded, CheckReport report)
    {
        // Steps that were done at no known place or time are no loads, and finished loads give way where there is no room for all.
        BatchDetail[] batches = [.. report.Batches.Where(detail => detail.Batch.Machine != ReportedLoad.Elsewhere)];
        var open = batches.Length > MostRows ? Array.FindAll(batches, detail => !(detail.Batch.End <= loaded.Replan?.Now)) : batches;
        if (open.Length == 0)
        {
            return;
        }

        var shown = Earliest(open);
        var labels = new OrderLabels(loaded);
        var routed = loaded.Problem.Jobs.Any(job => job.Operations.Length > 1);
        (Column Column, Func<BatchDetail, string> Cell)[] all =
        [
            (new("Machine"), detail => detail.Batch.Machine),
            (new("Setup", true), detail => detail.SetupTime == 0 ? "" : loaded.FormatLength(detail.SetupTime)),
            (new("Start", true), detail => loaded.FormatTime(detail.Batch.Start)),
            (new("Work done", true), detail => IsHeld(detail) ? loaded.FormatTime(detail.WorkEnd) : ""),
            (new("End", true), detail => loaded.FormatTime(detail.Batch.End)),
            (new("Paused", true), detail => Paused(detail) > 0 ? loaded.FormatLength(Paused(detail)) : ""),
            (new("Set point", true), detail => detail.SetPoint?.Text() ?? ""),
            (new("Family"), detail => detail.Family ?? ""),
            (new("Fill", true), detail => detail.Fill is null ? "" : Words.Percent(detail.Fill)),
            (new(routed ? "Jobs/step" : "Jobs"), detail => Members(loaded, labels, detail.Batch, routed)),
        ];
        var used = Array.FindAll(all, entry => shown.Any(detail => entry.Cell(detail).Length > 0));
        var rows = shown.Select(detail => Array.ConvertAll(used, entry => entry.Cell(detail)));
        page.Table(Array.ConvertAll(used, entry => entry.Column), rows);
        if (shown.Length < batches.Length || shown.Any(detail => detail.Batch.Operations.Length > MostJobs))
        {
            var kind = open.Length < batches.Length ? "unfinished batches" : "batches";
            var cut = shown.Length < batches.Length ? $"These are the earliest {shown.Length} of {open.Length} {kind}. " : "";
            page.Line($"{cut}The file that --out writes has the whole plan.");
            page.Line();
        }
    }

    private static bool IsHeld(BatchDetail detail) => detail.WorkEnd < detail.Batch.End;

    private static decimal Paused(BatchDetail detail) => detail.WorkEnd - detail.Batch.Start - detail.Work;

    /// <summary>What the shop does next matters most, so a long plan is cut in time rather than after the first machines.</summary>
    private static BatchDetail[] Earliest(BatchDetail[] batches)
    {
        if (batches.Length <= MostRows)
        {
            return batches;
        }

        var earliest = batches.OrderBy(detail => detail.Batch.Start).Take(MostRows).ToHashSet();
        return [.. batches.Where(earliest.Contains)];
    }

    private static string Members(LoadedProblem loaded, OrderLabels labels, Batch batch, bool routed)
    {
        var named = string.Join(", ", batch.Operations.Take(MostJobs).Select(each =>
            (routed ? $"{each.Job}/{labels.StepNumber(each.Job, each.Step).Text()}" : each.Job)
                + (loaded.LotOf(each.Job).Quantity is { } pieces ? $" ({pieces.Text()})" : "")));
        return batch.Operations.Length > MostJobs ? $"{named} and {batch.Operations.Length - MostJobs} more" : named;
    }
}
