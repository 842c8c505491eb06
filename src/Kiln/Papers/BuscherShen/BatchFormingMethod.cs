using Kiln.Instances;
using Kiln.Mip;
using Kiln.Running;

namespace Kiln.Papers.BuscherShen;

/// <summary>A method whose model forms the batches, below the upper bound of the priority rules.</summary>
internal abstract class BatchFormingMethod : FlowMethod
{
    public override (string Name, string Meaning)[] Settings => [ModelOptions.BatchesSetting, ModelOptions.SymmetrySetting];

    public override void CheckOptions(Instance instance, SolveOptions options) => ModelOptions.Read(options, instance.Jobs.Length);

    public override Plan? StartingPlan(Run run) => PriorityRules.UpperBound(new FlowShop(run.Instance), OptionsOf(run).Batches);

    public override void Solve(Run run)
    {
        var outcome = SolveModel(run);
        var batches = OptionsOf(run).Batches;
        var limit = $"at most {batches} {(batches == 1 ? "batch" : "batches")} on each machine";
        run.Incumbent.ExplainFailure(outcome == SolverOutcome.Infeasible
            ? $"The model has no solution with {limit}; raise the setting batches, or leave it out."
            : $"No schedule was found with {limit}.");
    }

    protected static ModelOptions OptionsOf(Run run) => ModelOptions.Read(run.Options, run.Instance.Jobs.Length);

    /// <summary>A dozen for each job, batch and machine.</summary>
    protected override double EstimateEntries(Instance instance, SolveOptions options) =>
        12.0 * instance.Operations.Length * ModelOptions.Read(options, instance.Jobs.Length).Batches;
}
