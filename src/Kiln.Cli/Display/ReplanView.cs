using Kiln.Formats;

namespace Kiln.Cli.Display;

/// <summary>What a replan kept, and what it changed.</summary>
internal static class ReplanView
{
    private const int MostRows = 40;

    public static void ShowKept(Page page, LoadedProblem loaded)
    {
        if (loaded.Replan is not { } replan)
        {
            return;
        }

        var frozen = replan.FrozenUntil > replan.Now ? $" or frozen until {loaded.FormatTime(replan.FrozenUntil)}" : "";
        var loads = Words.Count(replan.Kept.Length, "load is", "loads are");
        page.Line($"Replanned at {loaded.FormatTime(replan.Now)}: {loads} kept as started{frozen}.");
    }

    public static void ShowChanges(Page page, LoadedProblem loaded, CheckReport report)
    {
        if (loaded.Replan?.Changes(report) is not { } changes)
        {
            return;
        }

        var routed = changes.Any(change => change.Step > 1);
        string Place(PlanChange change, Batch? batch) => batch is null ? ""
            : change.Kind is ChangeKind.NowLate or ChangeKind.NoLongerLate ? $"done {loaded.FormatTime(batch.End)}"
            : $"{batch.Machine}, {loaded.FormatTime(batch.Start)}";
        if (!changes.IsEmpty)
        {
            var rows = changes.Take(MostRows).Select(each => new[]
            {
                Name(each.Kind), routed ? $"{each.Job}/{each.Step}" : each.Job, Place(each, each.Before), Place(each, each.After),
            });
            page.Table([new("Change"), new(routed ? "Job/step" : "Job"), new("Before"), new("After")], rows);
        }

        var counts = changes.CountBy(change => change.Kind).Select(kind => $"{kind.Value} {Name(kind.Key)}").DefaultIfEmpty("nothing");
        page.Line($"Changed: {string.Join(", ", counts)}.{(changes.Length > MostRows ? $" The table shows the first {MostRows}." : "")}");
    }

    private static string Name(ChangeKind kind) => kind switch
    {
        ChangeKind.NowLate => "now late",
        ChangeKind.NoLongerLate => "no longer late",
        _ => kind.ToString().ToLowerInvariant(),
    };
}
