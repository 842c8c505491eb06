using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Exact.OneStage;

/// <summary>
/// The least makespan of a few one-step jobs: each machine's earliest end for every set of jobs, then the best way to share the jobs out.
/// It leaves nothing out, so it is exact under the rules that it knows.
/// </summary>
internal sealed class SubsetProver : Prover
{
    /// <summary>Each machine costs up to 3ⁿ steps for n jobs; this many take about a second.</summary>
    private const double MostSteps = 4e8;

    private const int MostMachines = 64;

    public override Validity Validity { get; } = Validity.Only(
        Rules.Releases | Rules.Deadlines | Rules.Families | Rules.Available | Rules.Staffed | Rules.MaxDuration | Rules.Dimensions);

    public override void Prove(Run run)
    {
        var instance = run.Instance;
        var stages = new Stack<(MachineSubsets Oven, int[] Taken)>();
        var all = (1 << instance.Jobs.Length) - 1;
        long[] ends = [0, .. Enumerable.Repeat(Instance.Never, all)];
        for (var machine = 0; machine < instance.Machines.Length; machine++)
        {
            var oven = new MachineSubsets(instance, machine);
            if (!oven.Solve(run.TimeLimit))
            {
                return;
            }

            // Sets fall, so that each reads its subsets' ends from before this machine. The last machine needs only the whole set.
            var taken = new int[all + 1];
            for (var set = all; set >= (machine == instance.Machines.Length - 1 ? all : 0); set--)
            {
                if (set % MachineSubsets.SetsPerClockCheck == 0 && run.TimeLimit.HasPassed)
                {
                    return;
                }

                (ends[set], taken[set]) = machine == 0 ? (oven.End[set], set) : BestShare(set, ends, oven.End);
            }

            stages.Push((oven, taken));
        }

        // Where there is no plan, it is left to the provers that can say why.
        if (ends[all] < Instance.Never)
        {
            var batches = new List<PlannedBatch>();
            var left = all;
            foreach (var (oven, taken) in stages)
            {
                batches.AddRange(oven.Batches(taken[left]));
                left ^= taken[left];
            }

            run.Incumbent.Offer(new Plan(instance, batches));
            run.Incumbent.RaiseBound(0, instance.Levels[0][Term.Makespan] * ends[all], "job subsets");
        }
    }

    protected override bool AppliesTo(Instance instance) =>
        instance.Levels[0].Terms.SequenceEqual([Term.Makespan])
        && instance.Machines.Length is > 0 and <= MostMachines
        && instance.Machines.Length * Math.Pow(3, instance.Jobs.Length) <= MostSteps;

    private static (long End, int Taken) BestShare(int set, long[] others, long[] own)
    {
        var best = others[set];
        var taken = 0;
        for (var part = set; part != 0; part = (part - 1) & set)
        {
            if (own[part] < best && others[set ^ part] < best)
            {
                best = Math.Max(own[part], others[set ^ part]);
                taken = part;
            }
        }

        return (best, taken);
    }
}
