using Kiln.Instances;
using Kiln.Mip;
using Kiln.Running;

namespace Kiln.Papers.Iise;

/// <summary>Model WS: the objective (1), with the makespan (11) and the maximum tardiness (12).</summary>
internal sealed class WeightedSumModel : WaitingModel
{
    private readonly Variable makespan;
    private readonly Variable maxTardiness;

    public WeightedSumModel(Run run)
        : base(run)
    {
        makespan = Model.Continuous("makespan", 0, Horizon);
        maxTardiness = Model.Continuous("maxTardiness", 0, MostTardiness);
        Model.Add("makespan_last", makespan >= LastCompletion); // (11)
        foreach (var (batch, tardiness) in Tardiness.Index())
        {
            Model.Add($"maxTardiness_{batch}", maxTardiness >= tardiness); // (12)
        }

        Model.Minimize(Weighted(makespan, maxTardiness)); // (1)
    }

    public override Solution Encode(Plan plan)
    {
        var solution = base.Encode(plan);
        solution[makespan] = solution[LastCompletion];
        solution[maxTardiness] = Tardiness.Max(tardiness => solution[tardiness]);
        return solution;
    }
}
