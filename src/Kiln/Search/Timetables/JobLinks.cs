using Kiln.Instances;

namespace Kiln.Search.Timetables;

/// <summary>Which jobs wait for which other jobs. Never modified.</summary>
internal sealed class JobLinks
{
    private readonly int[] depths;

    public JobLinks(Instance instance)
    {
        var operations = instance.Operations;
        var links = instance.Precedences.All.ToArray().Select(arc => (From: operations[arc.From].Job, To: operations[arc.To].Job))
            .Where(link => link.From != link.To).Distinct().ToList();
        var into = links.ToLookup(link => link.To, link => link.From);
        var outOf = links.ToLookup(link => link.From, link => link.To);
        Awaited = [.. instance.Jobs.Select((_, job) => into[job].ToArray())];
        Awaiting = [.. instance.Jobs.Select((_, job) => outOf[job].ToArray())];
        depths = new int[operations.Length];
        foreach (var operation in instance.Precedences.TopologicalOrder)
        {
            foreach (var arc in instance.Precedences.OutOf(operation))
            {
                var isLink = operations[arc.To].Job != operations[operation].Job;
                depths[arc.To] = Math.Max(depths[arc.To], depths[operation] + (isLink ? 1 : 0));
            }
        }
    }

    /// <summary>For each job, those that it waits for.</summary>
    public int[][] Awaited { get; }

    /// <summary>For each job, those that wait for it.</summary>
    public int[][] Awaiting { get; }

    /// <summary>The most links between jobs on any path to this operation.</summary>
    public int DepthOf(int operation) => depths[operation];

    /// <summary>The same jobs in the same order, but each brings forward those among them that it waits for.</summary>
    public IEnumerable<int> WithAwaitedFirst(IReadOnlyList<int> jobs)
    {
        var left = jobs.ToHashSet();
        var path = new Stack<(int Job, int Next)>();
        foreach (var root in jobs.Where(left.Remove))
        {
            path.Push((root, 0));
            while (path.TryPop(out var top))
            {
                if (top.Next == Awaited[top.Job].Length)
                {
                    yield return top.Job;
                    continue;
                }

                path.Push((top.Job, top.Next + 1));
                if (Awaited[top.Job][top.Next] is var awaited && left.Remove(awaited))
                {
                    path.Push((awaited, 0));
                }
            }
        }
    }
}
