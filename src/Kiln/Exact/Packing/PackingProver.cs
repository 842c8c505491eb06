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

    /// <summary>Dives differ by chance, so a few come before the integer model, which they may make needless.</summary>
    private const int FirstDives = 8;

    /// <summary>After this many rounds in a row that leave the gap as it was, the core goes back to the search.</summary>
    private const int MostIdleRounds = 10;

    /// <summary>See <see cref="WorkBudget"/>.</summary>
    private const double StepsPerSecond = 1e9;

    /// <summary>The seconds of work for one pass over the families. The first of each kind builds what the later ones reuse.</summary>
    private const double FirstPassSeconds = 1, LaterDiveSeconds = 0.1, BriefRepackSeconds = 0.01;

    /// <summary>The same for the two passes of each round after the integer model.</summary>
    private const double RoundRepackSeconds = 0.2, RoundProgramSeconds = 0.3;

    /// <summary>Repacking cycles through 40, 70, 100 and 130 items: few are quick, and many find what few cannot.</summary>
    private const int FewestRepacked = 40, RepackedIncrement = 30, RepackedSizes = 4;

    /// <summary>The integer model's share of the time left. The rest is for rounds of repacking, should it fail.</summary>
    private const double IntegerModelShare = 0.8;

    /// <summary>A problem with fewer items than this gets proportionally less than a pass's seconds.</summary>
    private const int ItemsForFullPass = 100;

    public override bool GoesFirst => true;

    public override double Share => 0.97;

    public override Validity Validity { get; } = Validity.Only(Rules.Families);

    public override void Prove(Run run)
    {
        var budget = new WorkBudget(run.TimeLimit, run.DeterministicSeconds * StepsPerSecond ?? double.PositiveInfinity);
        var shop = new ParallelMachines(run);
        shop.Report(ByCounts, budget);
        Pass(ByCounts, FirstPassSeconds, (family, part) => family.Counts.Tighten(family.Batches, part));
        Pass(ByPatterns, FirstPassSeconds, SolveIfSmall);
        for (var dive = 0; dive < FirstDives; dive++)
        {
            Pass(ByPatterns, dive == 0 ? FirstPassSeconds : LaterDiveSeconds, (family, part) => family.Dive(part));
            Pass(ByPatterns, BriefRepackSeconds, (family, part) => Repack(family, FewestRepacked, part));
        }

        // HiGHS cannot be paced by counted work.
        if (!shop.IsSettled && !budget.IsSpent && run.DeterministicSeconds is null)
        {
            CountModel.Solve(shop, run.ForShare(IntegerModelShare));
        }

        for (int round = 0, idle = 0; idle < MostIdleRounds && !shop.IsSettled && !budget.IsSpent; round++)
        {
            var before = Gap();
            var items = FewestRepacked + (RepackedIncrement * (round % RepackedSizes));
            Pass(ByPatterns, RoundRepackSeconds, (family, part) => Repack(family, items, part));
            Pass(ByPatterns, RoundProgramSeconds, (family, part) =>
            {
                family.SolveProgram(part);
                family.Dive(part.IsSpent ? part : budget.Part(StepsPerSecond));
            });
            idle = Gap() < before ? 0 : idle + 1;
        }

        long Gap() => shop.Families.Sum(family => family.BusyTime - family.LeastBusyTime);

        // Shares that many seconds' steps among the open families by their sizes, and reports the outcome.
        void Pass(string source, double seconds, Action<FamilyPacking, WorkBudget> work)
        {
            var open = shop.IsSettled || budget.IsSpent ? [] : Array.FindAll(shop.Families, family => family.IsOpen);
            foreach (var family in open.TakeWhile(_ => !budget.IsSpent))
            {
                var allItems = Math.Max(ItemsForFullPass, run.Instance.Operations.Length);
                work(family, budget.Part(seconds * StepsPerSecond * family.Packing.Items.Length / allItems));
            }

            if (open.Length > 0)
            {
                shop.Report(source, budget);
            }
        }
    }

    protected override bool AppliesTo(Instance instance) => ParallelMachines.Suits(instance);

    private static void SolveIfSmall(FamilyPacking family, WorkBudget budget)
    {
        if (family.Packing.Kinds.Length <= FewKinds)
        {
            family.SolveProgram(budget);
        }
    }

    private static void Repack(FamilyPacking family, int items, WorkBudget budget)
    {
        var least = family.LeastBusyTime;
        while (!budget.IsSpent && family.BusyTime > least)
        {
            family.Repack(items, budget);
        }
    }
}
