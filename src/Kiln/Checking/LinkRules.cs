namespace Kiln.Checking;

/// <summary>The rule that linked steps keep their waits.</summary>
internal static class LinkRules
{
    public static void Check(Problem problem, ResolvedSchedule schedule, Findings findings)
    {
        foreach (var (link, from, to) in LinkedJobs.Of(problem))
        {
            var earlier = new JobStep(problem.Jobs[from].Id, link.From.Step ?? problem.Jobs[from].Operations.Length);
            var later = new JobStep(problem.Jobs[to].Id, link.To.Step ?? 1);
            if (schedule.Route(from)[earlier.Step - 1] is { IsTimed: true } before
                && schedule.Route(to)[later.Step - 1] is { IsTimed: true } after
                && Fault(link, earlier, before.Batch.End, after.Batch.Start, findings) is { } fault)
            {
                findings.Add(ViolationKind.Link, later, after.Batch, fault);
            }
        }
    }

    private static string? Fault(Link link, JobStep earlier, decimal end, decimal start, Findings findings)
    {
        if (start < end)
        {
            return $"starts before {Findings.Name(earlier)} ends at {findings.At(end)}, but a link makes it wait for that";
        }

        if (ExactSum.Compare(end, link.MinWait, start) > 0)
        {
            return $"{Waited()}, but a link makes it wait at least {findings.For(link.MinWait)}";
        }

        return link.MaxWait is { } most && ExactSum.Compare(end, most, start) < 0
            ? $"{Waited()}, but a link lets it wait at most {findings.For(most)}"
            : null;

        string Waited() => $"starts {findings.For(start - end)} after {Findings.Name(earlier)} ends";
    }
}
