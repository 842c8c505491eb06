using Kiln.Cli.Outputs;
using Kiln.Formats;
using Kiln.Formats.Reports.Floor;
using Kiln.Planning;

namespace Kiln.Cli.Display;

/// <summary>What <c>kiln promise</c> prints. The answer comes last, where a terminal leaves it in sight.</summary>
internal static class PromiseView
{
    private const int MostRows = 40;

    /// <param name="page">Where to print.</param>
    /// <param name="loaded">The problem.</param>
    /// <param name="promise">What was found.</param>
    /// <param name="saved">Null if no file was asked for.</param>
    public static void Show(Page page, LoadedProblem loaded, Promise promise, Saved? saved)
    {
        ShowMoves(page, loaded, promise);
        ReplanView.ShowKept(page, loaded);
        if (promise.Finish is { } finish)
        {
            ShowAnswer(page, loaded, promise, finish);
        }
        else
        {
            page.Line($"No finish can be promised for order {promise.Order}.");
        }

        foreach (var reason in promise.Result.Reasons)
        {
            page.Line($"- {reason}");
        }

        WarningView.Show(page, loaded.WarningsWith(promise.Result));
        var files = saved?.Remark ?? (promise.Finish is null ? "" : " Nothing was saved; add --out plan.json to keep this plan.");
        page.Line($"Searched for {Words.Seconds(promise.Result.Elapsed)}.{files}");
    }

    private static void ShowMoves(Page page, LoadedProblem loaded, Promise promise)
    {
        if (promise.Moves.IsEmpty)
        {
            return;
        }

        string Place(Batch? batch) => batch is null ? "in other lots" : $"{batch.Machine}, {loaded.FormatTime(batch.Start)}";
        var labels = new OrderLabels(loaded.WithLotsOf(promise.Result.Schedule));
        var rows = promise.Moves.Take(MostRows).Select(move => new[]
        {
            $"{move.Job}/{labels.StepNumber(move.Job, move.Step).Text()}", Place(move.Before), Place(move.After),
        });
        page.Table([new("Moved job/step"), new("Before"), new("After")], rows);
    }

    private static void ShowAnswer(Page page, LoadedProblem loaded, Promise promise, decimal finish)
    {
        page.Line($"Order {promise.Order} can be finished by {loaded.FormatTime(finish)}.");
        var claim = promise.IsEarliest ? "the earliest finish" : "the earliest finish found";
        var limit = promise is { IsEarliest: false, LowerBound: > 0 and var bound } ? $" None is before {loaded.FormatTime(bound)}." : "";
        page.Line($"That is {claim} that makes no other order late, or later than it already is.{limit}");
        if (loaded.Problem.Jobs.First(job => job.Whole.Id == promise.Order).Whole.Due is { } due && finish > due)
        {
            page.Line($"It is {loaded.FormatLength(finish - due)} after the order's own due time.");
        }

        if (promise.Moves.IsEmpty)
        {
            page.Line("Nothing has to be moved for it.");
            return;
        }

        var steps = Words.Count(promise.Moves.Length, "step", "steps");
        var shown = promise.Moves.Length > MostRows ? $" The table shows the first {MostRows}." : "";
        page.Line($"It moves {steps} of other orders.{shown}");
        page.Line(promise.FinishWithNothingMoved is { } unmoved
            ? $"With nothing moved, it can be finished by {loaded.FormatTime(unmoved)}."
            : "With nothing moved, no place was found for it.");
    }
}
