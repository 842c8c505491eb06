using Kiln.Mip;
using Kiln.Running;

namespace Kiln.Exact.Packing;

/// <summary>
/// The integer model of <see cref="ParallelMachines"/> with one family. It chooses how many batches of each duration follow each pattern of
/// sizes; a place that a duration's items leave free carries over to shorter ones. The machines share the batches by cumulative
/// counts, of those at least as long as each duration, since branching on these settles much more than branching on single counts.
/// It seeks only plans better than the best so far, so it has no solution if that is optimal.
/// </summary>
internal sealed class CountModel
{
    private const string Name = "cumulative-count model";

    /// <summary>A larger model is unlikely to be solved in the seconds that it gets.</summary>
    private const int MostVariables = 8000;

    /// <summary>Listing the patterns recurses once for each size.</summary>
    private const int MostSizes = 500;

    /// <summary>Gives up a listing that meets few patterns in a great many branches.</summary>
    private const int MostVisits = 200 * MostVariables;

    private readonly ParallelMachines shop;
    private readonly Run run;
    private readonly PackingInstance packing;
    private readonly int[] sizes;
    private readonly List<int[]> patterns = [];
    private readonly LinearModel model = new();

    /// <summary>The last kind of each duration, longest first.</summary>
    private readonly int[] levels;

    /// <summary>By level and pattern.</summary>
    private readonly List<Variable[]> uses = [];

    /// <summary>By level and machine: the batches at least that long.</summary>
    private readonly List<Variable[]> counts = [];

    private int visits;

    private CountModel(ParallelMachines shop, Run run)
    {
        this.shop = shop;
        this.run = run;
        packing = shop.Families[0].Packing;
        sizes = [.. packing.Kinds.Select(kind => kind[0].Size).Distinct().OrderDescending()];
        levels = [.. Enumerable.Range(0, packing.Kinds.Length).Where(packing.EndsLevel)];
    }

    /// <summary>Does nothing unless the patterns are few enough to list.</summary>
    public static void Solve(ParallelMachines shop, Run run)
    {
        if (shop.Families.Length != 1 || run.Incumbent.Plan is not { } best)
        {
            return;
        }

        var model = new CountModel(shop, run);
        if (model.ListPatterns())
        {
            model.Search(best.Costs[0]);
        }
    }

    private bool ListPatterns()
    {
        var most = (MostVariables / levels.Length) - run.Instance.Machines.Length - sizes.Length;
        var amounts = packing.Items.CountBy(item => item.Size).ToDictionary();
        var pattern = new int[sizes.Length];
        return most > sizes.Length / 2 && sizes.Length <= MostSizes && Extend(0, packing.Capacity, int.MaxValue);

        // Only patterns with no room for an item that they leave out are needed.
        bool Extend(int index, int room, int smallestLeft)
        {
            if (index == sizes.Length && room < smallestLeft)
            {
                patterns.Add([.. pattern]);
            }

            var (size, amount) = index < sizes.Length ? (sizes[index], amounts[sizes[index]]) : (0, -1);
            for (var copies = size == 0 ? amount : Math.Min(amount, room / size); copies >= 0; copies--)
            {
                pattern[index] = copies;
                if (!Extend(index + 1, room - (copies * size), copies < amount ? size : smallestLeft))
                {
                    return false;
                }
            }

            return patterns.Count <= most && ++visits < MostVisits;
        }
    }

    private void Search(Int128 best)
    {
        // HiGHS slows down badly on integers with wide ranges, so all are limited by what a better plan can afford.
        var level = run.Instance.Levels[0];
        var serial = packing.Items.Sum(item => item.Duration);
        long Affordable(Term term) => level[term] == 0 ? serial : (long)Int128.Min(serial, best / level[term]);
        var makespan = model.Integer("makespan", shop.LeastMakespan, Affordable(Term.Makespan));
        var mostBusy = Math.Min(Affordable(Term.BusyTime), Affordable(Term.Makespan) * (double)run.Instance.Machines.Length);
        var total = CoverItems(mostBusy - shop.Families[0].Counts.Durations().Sum());
        var busy = ShareBatches(total, makespan.Upper);
        for (var machine = 0; machine < busy.Length; machine++)
        {
            model.Add("ends", busy[machine] <= makespan);
        }

        var allBusy = Linear.Sum(levels.Index(), each => Step(each.Index) * total[each.Index]);
        model.Add("leastBusy", allBusy >= shop.Families[0].LeastBusyTime);
        var cost = ((double)level[Term.Makespan] * makespan) + ((double)level[Term.BusyTime] * allBusy)
            + ((double)level[Term.BatchCount] * total[^1]);
        model.Add("better", cost <= (double)(best - 1));
        model.Minimize(cost);
        var search = new MipSearch(model, MipSolver.Highs, run.TimeLimit)
        {
            Seed = run.Options.Seed,
            OnSolution = Offer,
            OnBound = bound => run.Incumbent.RaiseBound(0, Int128.Min(bound, best), Name),
        };
        if (search.CanProve && search.Run() == SolverOutcome.Infeasible)
        {
            run.Incumbent.RaiseBound(0, best, Name);
        }
    }

    /// <summary>Returns the batches at least as long as each level, given the busy time to spare beyond that of the least counts.</summary>
    private Variable[] CoverItems(double spare)
    {
        var total = new Variable[levels.Length];
        var carried = Array.ConvertAll(sizes, _ => (Linear)0);
        var amounts = packing.Kinds.ToDictionary(kind => (kind[0].Duration, kind[0].Size), kind => kind.Length);
        for (var level = 0; level < levels.Length; level++)
        {
            var least = shop.Families[0].Counts.Least[levels[level]];
            total[level] = model.Integer("total", least, Math.Min(packing.Items.Length, least + Math.Floor(spare / Step(level))));

            // A batch has its duration from one of its items.
            var own = Array.ConvertAll(sizes, size => amounts.GetValueOrDefault((Duration(level), size)));
            var most = total[level].Upper - (level == 0 ? 0 : total[level - 1].Lower);
            Variable[] used = [.. patterns.Select(pattern =>
                model.Integer("uses", 0, Math.Min(most, own.Where((_, index) => pattern[index] > 0).Sum())))];
            uses.Add(used);
            model.Add("counted", total[level] == Linear.Sum(used) + (level == 0 ? 0 : (Linear)total[level - 1]));
            for (var index = 0; index < sizes.Length; index++)
            {
                var places = Linear.Sum(patterns.Zip(used).Where(use => use.First[index] > 0), use => use.First[index] * use.Second);
                var free = model.Continuous("free", 0, double.PositiveInfinity);
                model.Add("covered", carried[index] + places == free + own[index]);
                carried[index] = free;
            }
        }

        return total;
    }

    /// <summary>Returns each machine's busy time. Unless the makespan counts, one machine stands for all.</summary>
    private Linear[] ShareBatches(Variable[] total, double latestEnd)
    {
        var machines = run.Instance.Levels[0][Term.Makespan] == 0 ? 1 : run.Instance.Machines.Length;
        for (var level = 0; level < levels.Length; level++)
        {
            var most = Math.Min(total[level].Upper, Math.Floor(latestEnd / Duration(level)));
            counts.Add([.. Enumerable.Range(0, machines).Select(_ => model.Integer("count", 0, most))]);
            model.Add("shared", Linear.Sum(counts[level]) == total[level]);
            for (var machine = 0; level > 0 && machine < machines; machine++)
            {
                model.Add("rising", counts[level][machine] >= counts[level - 1][machine]);
            }
        }

        return [.. Enumerable.Range(0, machines).Select(machine =>
            Linear.Sum(counts.Index(), each => Step(each.Index) * each.Item[machine]))];
    }

    private long Duration(int level) => level < levels.Length ? packing.Kinds[levels[level]][0].Duration : 0;

    private double Step(int level) => Duration(level) - Duration(level + 1);

    /// <summary>Fills the batches, longest first, with the longest items left of each size.</summary>
    private void Offer(Solution solution)
    {
        var waiting = Array.ConvertAll(sizes, size => new Queue<Item>(packing.Items.Where(item => item.Size == size)));
        var batches = new List<Item[]>();
        var machines = new List<int>();
        var given = new long[counts[0].Length];
        for (var level = 0; level < levels.Length; level++)
        {
            foreach (var pattern in patterns.Zip(uses[level]).SelectMany(use =>
                Enumerable.Repeat(use.First, (int)solution.Whole(use.Second))))
            {
                var machine = Enumerable.Range(0, given.Length).MaxBy(each => solution.Whole(counts[level][each]) - given[each]);
                given[machine]++;
                Item[] batch = [.. waiting.Zip(pattern).SelectMany(each =>
                    Enumerable.Range(0, Math.Min(each.Second, each.First.Count)).Select(_ => each.First.Dequeue()))];
                if (batch.Length > 0)
                {
                    batches.Add(batch);
                    machines.Add(machine);
                }
            }
        }

        if (Array.TrueForAll(waiting, queue => queue.Count == 0))
        {
            shop.Offer([.. batches], [.. machines]);
        }
    }
}
