namespace Kiln;

/// <summary>Two jobs that a link binds, by their indices. They are the same for a link within one order.</summary>
internal readonly record struct LinkedJobs(Link Link, int From, int To)
{
    /// <summary>Within an order a link binds each lot to itself, and between orders every lot to every lot.</summary>
    public static IEnumerable<LinkedJobs> Of(Problem problem)
    {
        if (problem.Links.IsEmpty)
        {
            return [];
        }

        var lots = Enumerable.Range(0, problem.Jobs.Length).ToLookup(job => problem.Jobs[job].Whole.Id);
        return problem.Links.SelectMany(link => link.From.Job == link.To.Job
            ? lots[link.From.Job].Select(lot => new LinkedJobs(link, lot, lot))
            : lots[link.From.Job].SelectMany(_ => lots[link.To.Job], (from, to) => new LinkedJobs(link, from, to)));
    }
}
