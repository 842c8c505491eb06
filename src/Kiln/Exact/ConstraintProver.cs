using Kiln.Instances;
using Kiln.Solving;

namespace Kiln.Exact;

/// <summary>Runs the <see cref="ConstraintModel"/> on problems that are small enough for it to prove.</summary>
internal sealed class ConstraintProver : Prover
{
    public override bool Suits(Instance instance) => ConstraintModel.Suits(instance);

    public override void Prove(Run run) => ConstraintModel.Solve(run, workers: 1, run.DeterministicSeconds);
}
