using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Bounds.Bottlenecks;

/// <summary>Bounds the makespan and the largest lateness of a shop with routes by what its batch stages can do.</summary>
internal sealed class BottleneckProver : Prover
{
    private const int MostOperations = 5_000;

    public override double Share => 0.45;

    public override Validity Validity { get; } = BottleneckBound.Validity;

    public override void Prove(Run run)
    {
        if (LowerBounds.OfEachTerm(run) is not { } floors)
        {
            return;
        }

        var relaxation = new Relaxation(run.Instance);
        if (CoupledBatchesBound.Applies(relaxation))
        {
            floors.Argument = "coupled loads";
            CoupledBatchesBound.Raise(relaxation, floors, run.TimeLimit);
            LowerBounds.Report(run, floors);
        }

        floors.Argument = "bottleneck windows";
        BottleneckBound.Raise(relaxation, floors, run.TimeLimit);
        LowerBounds.Report(run, floors);
        TradeOffBound.Raise(run, relaxation, floors);
    }

    protected override bool AppliesTo(Instance instance) =>
        instance.Has(Rules.Routes) && instance.Operations.Length <= MostOperations && instance.Machines.Any(machine => machine.Batches)
            && (instance.Weighs(Term.Makespan) || instance.Weighs(Term.MaxTardiness) || instance.Weighs(Term.MaxLateness));
}
