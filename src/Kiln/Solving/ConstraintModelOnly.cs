using Kiln.Exact.Constraints;
using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Solving;

/// <summary>The plain CP-SAT model on every thread, with no help from the search.</summary>
internal sealed class ConstraintModelOnly : Method
{
    public override string Name => "cp-sat";

    public override string Summary => "A plain constraint model on CP-SAT, which proves small problems.";

    public override string? Refusal(Instance instance) => ConstraintModel.Refusal(instance);

    public override void Solve(Run run) => ConstraintModel.Solve(run, run.Options.Threads, run.DeterministicSeconds);
}
