using Kiln.Bounds.Bottlenecks;
using Kiln.Bounds.Lagrangian;
using Kiln.Bounds.Stage;
using Kiln.Exact.Constraints;
using Kiln.Exact.FlowShop;
using Kiln.Exact.OneStage;
using Kiln.Exact.Packing;
using Kiln.Explaining.Conflicts;
using Kiln.Running;

namespace Kiln.Solving;

/// <summary>Every prover, in the order in which those that suit a problem run: the quick and the specialised before the general.</summary>
internal static class Provers
{
    public static Prover[] All { get; } =
    [
        // No plan yet.
        new ConflictProver(),

        // One stage, identical ovens.
        new PackingProver(),

        // One stage, small or well ordered.
        new FamilyOrderProver(),
        new SubsetProver(),
        new DueOrderProver(),

        // Flow shops.
        new OrderedFlowProver(),
        new BottleneckProver(),

        // One stage, any machines.
        new StageProver(),

        // Any additive objective.
        new LagrangianProver(),

        // Anything small.
        new ConstraintProver(),
    ];
}
