using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Exact.Packing;

/// <summary>Bounds and plans for identical ovens, from the cheapest means to the dearest, until they meet.</summary>
internal sealed class PackingProver : Prover
{
    private const string ByCounts = "cumulative counts";
    private const string ByPatterns = "load patterns";

    /// <summary>Up to this many kinds, a family's whole program is solved within moments.</summary>
    private const int FewKinds = 300;

    private const int FirstDives = 8;
    private const int IdleRounds = 10;
    private const double StepsPerSecond = 1e9;

    public override bool GoesFirst => true;

    public override double Share => 0.97;

    public override Validity Validity { get; } = Validity.Only(Rules.Families);

    public override void Prove(Run run)
    {
        var effort = new WorkBudget(run.TimeLimit, run.DeterministicSeconds * StepsPerSecond ?? double.PositiveInfinity);
        var bank = new ParallelMachines(run);
        bank.Report(ByCounts, effort);
        Step(ByCounts, 1, (family, part) => family.Counts.Tighten(family.Batches, part));
        Step(ByPatterns, 1, SolveIfSmall);
        for (var dive = 0; dive < FirstDives; dive++)
        {
            Step(ByPatterns, dive == 0 ? 1 : 0.1, (family, part) => family.Dive(part));
            Step(ByPatterns, 0.01, (family, part) => Repack(family, 40, part));
        }

        // HiGHS cannot be paced by counted work.
        if (!bank.IsSettled && !effort.IsSpent && run.DeterministicSeconds is null)
        {
            CountModel.Solve(bank, run.ForShare(0.8));
        }

        for (int round = 0, idle = 0; idle < IdleRounds && !bank.IsSettled && !effort.IsSpent; round++)
        {
            var (before, pieces) = (Gap(), 40 + (30 * (round % 4)));
            Step(ByPatterns, 0.2, (family, part) => Repack(family, pieces, part));
            Step(ByPatterns, 0.3, (family, part) =>
            {
                family.SolveProgram(part);
                family.Dive(part.IsSpent ? part : effort.Part(StepsPerSecond));
            });
            idle = Gap() < before ? 0 : idle + 1;
        }

        long Gap() => bank.Families.Sum(family => family.BusyTime - family.LeastBusyTime);

        // Works on each open family for its part of that many seconds' steps, which is less where it is small.
        void Step(string source, double seconds, Action<FamilyPacking, WorkBudget> work)
        {
            var open = bank.IsSettled || effort.IsSpent ? [] : Array.FindAll(bank.Families, family => family.IsOpen);
            foreach (var family in open.TakeWhile(_ => !effort.IsSpent))
            {
                work(family, effort.Part(seconds * StepsPerSecond * family.Packing.Items.Length
                    / Math.Max(100, run.Instance.Operations.Length)));
            }

            if (open.Length > 0)
            {
                bank.Report(source, effort);
            }
        }
    }

    protected override bool AppliesTo(Instance instance) => ParallelMachines.Suits(instance);

    private static void SolveIfSmall(FamilyPacking family, WorkBudget effort)
    {
        if (family.Packing.Kinds.Length <= FewKinds)
        {
            family.SolveProgram(effort);
        }
    }

    private static void Repack(FamilyPacking family, int pieces, WorkBudget effort)
    {
        var least = family.LeastBusyTime;
        while (!effort.IsSpent && family.BusyTime > least)
        {
            family.Repack(pieces, effort);
        }
    }
}
