using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Exact.OneStage;

/// <summary>
/// One machine, always free, and families whose jobs differ only in their due times. Moving a job into an earlier batch with room delays
/// nothing, and swapping two jobs into due order costs nothing where cost is convex in lateness. So each family runs in full batches in due
/// order, and only their interleaving is open: a shortest path over how many batches of each family have run, which also fixes the time.
/// </summary>
internal sealed class FamilyOrderProver : Prover
{
    /// <summary>It goes before the search, so the states and the labels are limited to a fraction of a second.</summary>
    private const int MostStates = 200_000;

    private const int MostJobs = 2_000;
    private const int MostLabels = 2_000_000;

    /// <summary>The terms that are convex in lateness, or the same for every interleaving.</summary>
    private static readonly Term[] FirstLevelTerms =

    [
        Term.Makespan, Term.TotalCompletion, Term.TotalTardiness, Term.SquaredTardiness, Term.MaxTardiness, Term.MaxLateness,
        Term.BatchCount, Term.BusyTime, Term.SetupTime, Term.SetupCost,
    ];

    public override bool GoesFirst => true;

    public override double Share => 0.3;

    public override Validity Validity { get; } = Validity.Only(Rules.Families | Rules.Dimensions | Rules.MaxDuration);

    public override void Prove(Run run)
    {
        var instance = run.Instance;
        var families = FullBatches(run.Instance);

        // A state's number has a digit for each family: how many of its batches have run.
        int[] strides = [1, .. new int[families.Length]];
        for (var family = 0; family < families.Length; family++)
        {
            strides[family + 1] = strides[family] * (families[family].Length + 1);
        }

        var paths = new List<Path>[strides[^1]];
        paths[0] = [new Path(0, -Instance.Never, default, null)];
        for (int state = 0, labels = 0; state < paths.Length - 1; labels += paths[state++].Count)
        {
            if (labels > MostLabels || run.TimeLimit.HasPassed)
            {
                return;
            }

            foreach (var (family, batches) in families.Index())
            {
                var done = state / strides[family] % (batches.Length + 1);
                if (done < batches.Length)
                {
                    Extend(instance, paths[state], batches[done], paths[state + strides[family]] ??= []);
                }
            }
        }

        var best = paths[^1].Select(path => new Plan(instance, path.Batches())).MinBy(plan => plan.Costs[0])!;
        run.Incumbent.Offer(best);
        run.Incumbent.RaiseBound(0, best.Costs[0], "families in due order");
    }

    protected override bool AppliesTo(Instance instance) =>
        instance.Machines.Length == 1
        && instance.Jobs.Length is > 0 and <= MostJobs
        && instance.Levels[0].WeighsOnly(FirstLevelTerms)
        && Families(instance).All(family => family.All(job => AreAlike(instance, job, family.First())))
        && FullBatches(instance).Aggregate(1.0, (states, family) => states * (family.Length + 1)) <= MostStates;

    /// <summary>Keeps the paths that no other beats in both sum and lateness. The remaining terms are the same on every path.</summary>
    private static void Extend(Instance instance, List<Path> from, int[] members, List<Path> to)
    {
        var level = instance.Levels[0];
        var start = from[0].Last.End;
        var end = Calendar.End(instance.Machines[0], start, instance.Operations[members[0]].Shortest);
        var batch = new PlannedBatch(0, start, end, members);
        var terms = Costing.Terms(instance, [batch]);
        var added = Of(Term.TotalCompletion) + Of(Term.TotalTardiness) + Of(Term.SquaredTardiness);
        var weighsLateness = level[Term.MaxLateness] != 0 || level[Term.MaxTardiness] != 0;
        var late = weighsLateness ? batch.End - instance.Jobs[members[0]].Due : 0;
        foreach (var path in from)
        {
            var sum = path.Sum + added;
            var lateness = Math.Max(path.Lateness, late);
            if (!to.Exists(other => other.Sum <= sum && other.Lateness <= lateness))
            {
                to.RemoveAll(other => other.Sum >= sum && other.Lateness >= lateness);
                to.Add(new Path(sum, lateness, batch, path));
            }
        }

        Int128 Of(Term term) => level[term] * terms[(int)term];
    }

    private static IEnumerable<IGrouping<int, int>> Families(Instance instance) =>
        Enumerable.Range(0, instance.Jobs.Length).GroupBy(job => instance.Operations[job].Family);

    private static bool AreAlike(Instance instance, int job, int other) =>
        instance.Operations[job].Machines.Length == 1
        && instance.Operations[job].Shortest == instance.Operations[other].Shortest
        && instance.Operations[job].Size.AsSpan().SequenceEqual(instance.Operations[other].Size)
        && instance.Jobs[job].Weight == instance.Jobs[other].Weight;

    private static int[][][] FullBatches(Instance instance) => [.. Families(instance).Select(family =>
    {
        var oven = instance.Machines[0];
        var room = !oven.Batches ? 1
            : instance.Operations[family.First()].Size.Zip(oven.Capacity, (size, limit) => size == 0 ? MostJobs : limit / size).Min();
        return family.OrderBy(job => instance.Jobs[job].Due).Chunk((int)Math.Min(room, MostJobs)).ToArray();
    })];

    private sealed record Path(Int128 Sum, long Lateness, PlannedBatch Last, Path? Before)
    {
        public IEnumerable<PlannedBatch> Batches()
        {
            for (var path = this; path.Before is not null; path = path.Before)
            {
                yield return path.Last;
            }
        }
    }
}
