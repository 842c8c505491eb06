using Kiln.Instances;
using Kiln.Mip;

namespace Kiln.Papers.Chung;

/// <summary>Model P (Section 3): forms at most B batches and orders them on the machines.</summary>
internal sealed class ModelP : BatchModel
{
    /// <summary>y[b, b′, k]: batch b′ runs some time after batch b on machine k.</summary>
    private readonly Dictionary<(int Batch, int Later, int Machine), Variable> precedes = [];

    /// <summary>1 / μ: a power of ten above B, so that all the batches together weigh less than one tick.</summary>
    private readonly long tickWeight = 10;

    /// <inheritdoc cref="BatchModel(LinearModel, AgingTest, int, long)"/>
    public ModelP(LinearModel model, AgingTest shop, int batchCount, long horizon)
        : base(model, shop, batchCount, horizon)
    {
        var pairs = from slot in Slots from other in Batches where other != slot.Batch select (slot.Batch, slot.Machine, other);
        foreach (var (b, k, other) in pairs)
        {
            precedes[(b, other, k)] = model.Binary($"y_{b + 1}_{other + 1}_{k + 1}");
        }

        while (tickWeight <= batchCount)
        {
            tickWeight *= 10;
        }

        MinimizeMakespanThenBatches();
        OrderedBatchesDoNotOverlap(horizon);
        BatchesOnOneMachineHaveOneOrder();
    }

    public static double EstimateEntries(AgingTest shop, double batches) =>
        batches * shop.MachineCount * ((7.0 * shop.JobCount) + (14 * batches));

    public override decimal ObjectiveUnit(Instance instance) => base.ObjectiveUnit(instance) / tickWeight;

    public override IEnumerable<UntimedBatch> Decode(Solution solution) =>
        from slot in Slots
        orderby solution[BatchStart[slot.Batch][slot.Machine]]
        select new UntimedBatch(slot.Machine, JobsOf(solution, slot.Batch, slot.Machine));

    /// <summary>A plan lists each machine's batches in the order in which they run.</summary>
    public override Solution Encode(Plan plan)
    {
        var solution = base.Encode(plan);
        foreach (var ((b, later, k), y) in precedes)
        {
            solution[y] = b < later && solution.IsSet(RunsOn[b][k]) && solution.IsSet(RunsOn[later][k]) ? 1 : 0;
        }

        return solution;
    }

    /// <summary>(1), divided by μ to keep it whole.</summary>
    private void MinimizeMakespanThenBatches() => Model.Minimize((tickWeight * Makespan) + BatchesUsed);

    /// <summary>(9). By (7) no batch ends after the horizon, so that is large enough for Q2.</summary>
    private void OrderedBatchesDoNotOverlap(long horizon)
    {
        foreach (var ((b, later, k), y) in precedes)
        {
            Model.Add(
                $"c9_{b + 1}_{later + 1}_{k + 1}", BatchStart[b][k] + BatchDuration[b] - BatchStart[later][k] + (horizon * (y - 1)) <= 0);
        }
    }

    /// <summary>(10) to (14), where 1 is large enough for Q2. They are symmetric in b and b′, so each pair has them once.</summary>
    private void BatchesOnOneMachineHaveOneOrder()
    {
        foreach (var (b, other, k) in precedes.Keys.Where(key => key.Batch < key.Later))
        {
            var ordered = precedes[(b, other, k)] + precedes[(other, b, k)];
            var one = RunsOn[b][k];
            var two = RunsOn[other][k];
            var pair = $"{b + 1}_{other + 1}_{k + 1}";
            Model.Add($"c10_{pair}", ordered - (one + two - 2) >= 1);
            Model.Add($"c11_{pair}", ordered + (one + two - 2) <= 1);
            Model.Add($"c12_{pair}", ordered - (one + two) <= 0);
            Model.Add($"c13_{pair}", ordered - (two - one + 1) <= 0);
            Model.Add($"c14_{pair}", ordered - (one - two + 1) <= 0);
        }
    }
}
