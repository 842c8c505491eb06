namespace Kiln.Tests;

/// <summary>The front of a tiny one-step problem, from the checker's verdict on every schedule with whole starts up to a horizon.</summary>
internal static class Enumeration
{
    public static List<IReadOnlyDictionary<Term, decimal>> AllValues(Problem problem, int horizon)
    {
        var places =
            (from machine in problem.Machines from start in Enumerable.Range(0, horizon) select (machine.Id, Start: start)).ToArray();
        IEnumerable<(Job Job, (string Id, int Start) Place)[]> choices = [[]];
        foreach (var job in problem.Jobs)
        {
            choices =
                from chosen in choices from place in places where place.Start >= job.Release select chosen.Append((job, place)).ToArray();
        }

        return [.. from chosen in choices
            let batches = chosen.GroupBy(choice => choice.Place, choice => choice.Job).Select(jobs => new Batch(
                jobs.Key.Id,
                jobs.Key.Start,
                jobs.Key.Start + jobs.Max(job => job.Operations[0].On[0].Duration),
                [.. jobs.Select(job => new JobStep(job.Id, 1))]))
            let report = Checker.Check(problem, new Schedule([.. batches]))
            where report.IsValid
            select report.Terms];
    }

    public static (decimal, decimal)[] Front(IEnumerable<IReadOnlyDictionary<Term, decimal>> values, Term first, Term second)
    {
        var pairs = values.Select(terms => (A: terms[first], B: terms[second])).Distinct().ToArray();
        return [.. pairs.Where(pair => !pairs.Any(other => other != pair && other.A <= pair.A && other.B <= pair.B)).Order()];
    }
}
