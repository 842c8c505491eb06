using Kiln.Instances;
using Kiln.Mip;
using Kiln.Running;

namespace Kiln.Papers.Chung;

/// <summary>
/// CMA (Section 4): Model P with the fewest batches that Model N finds, then with one more for as long as that shortens the plan. Two
/// more might help where one does not, so its answer is no proof.
/// </summary>
internal sealed class CompoundAlgorithm : AgingTestMip
{
    /// <summary>Each model may take this share of the time that is left; the paper, too, limits each.</summary>
    private const double ShareOfModelN = 0.2, ShareOfModelP = 0.6;

    public override string Name => "cma";

    public override string Summary => "Model N finds the fewest batches; Model P gets one more while that helps.";

    /// <summary>Its first model. More batches than first fit needs would only stay empty.</summary>
    public override Formulation Formulate(Run run, Plan? start) =>
        new ModelN(new LinearModel(run.TimeLimit), new AgingTest(run.Instance), (start ?? StartingPlan(run)).Batches.Length);

    public override void Solve(Run run)
    {
        var shop = new AgingTest(run.Instance);
        var start = StartingPlan(run);
        run.Incumbent.Offer(start);

        // Phase I.
        var packed = FewestBatches(run, start);
        var batchCount = packed.Batches.Length;
        var best = Shortest(run, shop, batchCount, packed);

        // Phase II.
        while (++batchCount <= shop.JobCount && !run.TimeLimit.HasPassed
            && Shortest(run, shop, batchCount, best) is var next && next.Beats(best))
        {
            best = next;
        }

        if (start.Beats(best))
        {
            run.Log.Note("The plan is the first-fit one that the models started from, which is shorter than theirs.");
        }
    }

    protected override double EstimateEntries(Instance instance, SolveOptions options)
    {
        var shop = new AgingTest(instance);
        return instance.Operations.Any(operation => operation.Machines.Length == 0)
            ? 0
            : ModelP.EstimateEntries(shop, shop.FirstFitBatches().Count + 1);
    }

    private static string Proof(SolverOutcome outcome) => outcome == SolverOutcome.Optimal ? "optimal for that model" : "not proved";

    private Plan FewestBatches(Run run, Plan start)
    {
        var fewest = start;
        if (TryFormulate(run, () => Formulate(run, start)) is { } model)
        {
            var outcome = Optimize(
                run.ForShare(ShareOfModelN), model, start, plan => fewest = plan.Batches.Length < fewest.Batches.Length ? plan : fewest);
            run.Log.Note($"Model N: {fewest.Batches.Length} batches, {Proof(outcome)}.");
        }

        return fewest;
    }

    /// <summary>The best plan of Model P with that many batches, starting from one that has no more.</summary>
    private Plan Shortest(Run run, AgingTest shop, int batchCount, Plan start)
    {
        var best = start;
        run.Incumbent.Offer(start);
        if (TryFormulate(run, () => new ModelP(new LinearModel(run.TimeLimit), shop, batchCount, start.Makespan)) is { } model)
        {
            var outcome =
                Optimize(run.ForShare(ShareOfModelP), model, start, plan => run.Incumbent.Offer(best = plan.Beats(best) ? plan : best));
            var makespan = run.Instance.ToTime(best.Makespan).Text();
            run.Log.Note($"Model P with {batchCount} batches: makespan {makespan}, {Proof(outcome)}.");
        }

        return best;
    }
}
