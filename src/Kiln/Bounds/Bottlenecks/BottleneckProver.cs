using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Bounds.Bottlenecks;

/// <summary>Bounds the makespan and the largest lateness of a shop with routes by what its batch stages can do.</summary>
internal sealed class BottleneckProver : Prover
{
    /// <summary>With more, the steps that the bounds may take are used up before a first proof.</summary>
    private const int MostOperations = 5_000;

    public override double Share => 0.45;

    public override Validity Validity { get; } = BottleneckBound.Validity;

    public override void Prove(Run run)
    {
        if (LowerBounds.OfEachTerm(run) is not { } bounds)
        {
            return;
        }

        var relaxation = new Relaxation(run.Instance);
        if (CoupledBatchesBound.Applies(relaxation))
        {
            bounds.Argument = "coupled loads";
            CoupledBatchesBound.Raise(relaxation, bounds, run.TimeLimit);
            LowerBounds.Report(run, bounds);
        }

        bounds.Argument = "bottleneck windows";
        BottleneckBound.Raise(relaxation, bounds, run.TimeLimit);
        LowerBounds.Report(run, bounds);
        TradeOffBound.Raise(run, relaxation, bounds);
    }

    protected override bool AppliesTo(Instance instance) =>
        instance.Has(Rules.Routes) && instance.Operations.Length <= MostOperations && instance.Machines.Any(machine => machine.Batches)
            && (instance.Weighs(Term.Makespan) || instance.Weighs(Term.MaxTardiness) || instance.Weighs(Term.MaxLateness));
}
