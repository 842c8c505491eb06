using Kiln.Instances;

namespace Kiln.Search.Construction;

/// <summary>Dispatching rules: each ranks all operations, the most pressing first.</summary>
internal sealed class Priorities
{
    /// <summary>Keeps a job of weight 0 from dividing by zero, and is too small to reorder any others.</summary>
    private const double LeastWeight = 1e-9;

    /// <summary>How many operations that are due in a row are sorted by duration. The best size varies, so a range is tried.</summary>
    private static readonly int[] Blocks = [200, 40, 1000];

    private readonly Instance instance;

    /// <summary>For each operation, the least time from its start to the end of all that waits for it.</summary>
    private readonly long[] remaining;

    /// <summary>For each operation, the latest start that a deadline or a pinned later step allows.</summary>
    private readonly long[] latest;

    public Priorities(Instance instance)
    {
        this.instance = instance;
        var operations = instance.Operations;
        remaining = new long[operations.Length];
        latest = new long[operations.Length];
        Array.Fill(latest, Instance.Never);
        foreach (var pin in instance.Pins)
        {
            Array.ForEach(pin.Operations, operation => latest[operation] = pin.Start);
        }

        foreach (var index in Enumerable.Reverse(instance.Precedences.TopologicalOrder))
        {
            var operation = operations[index];
            remaining[index] = operation.Shortest;
            LimitEnd(index, operation.IsLast ? instance.Jobs[operation.Job].Deadline : Instance.Never, wait: 0);
            foreach (var arc in instance.Precedences.OutOf(index))
            {
                remaining[index] = Math.Max(remaining[index], operation.Shortest + arc.MinWait + remaining[arc.To]);
                LimitEnd(index, latest[arc.To], arc.MinWait);
            }
        }

        void LimitEnd(int index, long limit, long wait)
        {
            if (limit != Instance.Never)
            {
                latest[index] = Math.Min(latest[index], limit - wait - operations[index].Shortest);
            }
        }
    }

    /// <summary>The orders worth trying for this objective, the most promising first.</summary>
    public IEnumerable<int[]> Orders()
    {
        var level = instance.Levels[0];
        var dated = instance.Jobs.Any(job => job.HasDue);
        var byDue = dated
            && level.Terms.Any(term => term is Term.TotalTardiness or Term.SquaredTardiness or Term.MaxTardiness or Term.MaxLateness);
        var byWeight =
            level.Terms.Any(term => term is Term.TotalCompletion or Term.TotalTardiness or Term.SquaredTardiness or Term.TardyJobs);
        if (byDue)
        {
            var order = Order(EarliestDue);
            yield return order;

            // Batches of like durations waste less, and a job loses little by trading places with those due near it.
            foreach (var block in instance.Has(Rules.Routes) ? [] : Blocks.Where(block => block < order.Length))
            {
                yield return [.. order.Chunk(block).SelectMany(chunk => chunk.OrderByDescending(operation => remaining[operation]))];
            }
        }

        if (level[Term.TotalCompletion] == 0)
        {
            yield return Order(MostWork);
        }

        if (byWeight)
        {
            yield return Order((job, operation) => remaining[operation] / (job.Weight + LeastWeight));
            yield return Order((job, operation) => remaining[job.First] / (job.Weight + LeastWeight));
        }

        if (dated && !byDue)
        {
            yield return Order(EarliestDue);
        }

        if (byDue && instance.Has(Rules.Routes))
        {
            yield return Order((job, operation) => job.Due + remaining[job.First]);
        }

        yield return Order((job, operation) => Math.Max(job.Release, job.DesiredStart));
    }

    private double EarliestDue(JobData job, int operation) => job.Due - remaining[operation] + instance.Operations[operation].Shortest;

    private double MostWork(JobData job, int operation) => -remaining[operation];

    /// <summary>Hard limits come before any rule, and large sizes break ties, as in first-fit decreasing.</summary>
    private int[] Order(Func<JobData, int, double> rule)
    {
        var keys = new Key[remaining.Length];
        for (var index = 0; index < keys.Length; index++)
        {
            var operation = instance.Operations[index];
            keys[index] = new Key(latest[index], rule(instance.Jobs[operation.Job], index), operation.Size[0], index);
        }

        Array.Sort(keys);
        return Array.ConvertAll(keys, key => key.Operation);
    }

    private readonly record struct Key(long Latest, double Rule, long Size, int Operation) : IComparable<Key>
    {
        public int CompareTo(Key other)
        {
            if (Latest != other.Latest)
            {
                return Latest.CompareTo(other.Latest);
            }

            if (Rule != other.Rule)
            {
                return Rule.CompareTo(other.Rule);
            }

            return Size != other.Size ? other.Size.CompareTo(Size) : Operation.CompareTo(other.Operation);
        }
    }
}
