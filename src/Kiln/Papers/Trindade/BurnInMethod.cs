using Kiln.Instances;
using Kiln.Solving;

namespace Kiln.Papers.Trindade;

/// <summary>What the three models of Trindade, de Araújo and Fampa share.</summary>
internal abstract class BurnInMethod : MipMethod
{
    public override string Paper => "Trindade, de Araújo and Fampa 2020";

    public override string Scope => "identical ovens, job sizes; makespan";

    public override string? Refusal(Instance instance) => Scopes.OnlyRules(instance, Rules.None)
        ?? Scopes.OnlyTerms(instance, Term.Makespan) ?? Scopes.SingleLevel(instance) ?? Scopes.IdenticalMachines(instance);

    public override Plan StartingPlan(Run run) => new BurnIn(run.Instance).LongestFirst();
}

/// <summary>The paper's MILP.</summary>
internal sealed class AssignmentMip : BurnInMethod
{
    public override string Name => "assignment-mip";

    public override string Summary => "The model MILP, which assigns each job to a batch on an oven.";

    public override MipSolver DefaultSolver => MipSolver.CpSat;

    public override Formulation Formulate(Run run, Plan? start) => new AssignmentModel(new(run.Instance), new(run.Deadline));

    protected override double EstimateEntries(Instance instance, SolveOptions options) =>
        4.0 * instance.Jobs.Length * instance.Jobs.Length * instance.Machines.Length;
}

/// <summary>The paper's MILP⁺.</summary>
internal sealed class SymmetryMip : BurnInMethod
{
    public override string Name => "symmetry-mip";

    public override string Summary => "The model MILP+, which names each batch after its longest job.";

    public override MipSolver DefaultSolver => MipSolver.Highs;

    public override Formulation Formulate(Run run, Plan? start) => new SymmetryModel(new(run.Instance), new(run.Deadline));

    protected override double EstimateEntries(Instance instance, SolveOptions options) =>
        2.0 * instance.Jobs.Length * (instance.Jobs.Length + instance.Machines.Length);
}

/// <summary>The paper's FLOW.</summary>
internal sealed class ArcFlow : BurnInMethod
{
    public override string Name => "arc-flow";

    public override string Summary => "The model FLOW, in which a batch is a path through the oven's capacity.";

    public override MipSolver DefaultSolver => MipSolver.Highs;

    public override string? Refusal(Instance instance) => base.Refusal(instance)
        ?? (instance.Jobs.Any(job => instance.SizeOn(job.First, 0) == 0) ? "it does not handle jobs of size 0 (size)" : null);

    public override Formulation Formulate(Run run, Plan? start) => new ArcFlowModel(new(run.Instance), new(run.Deadline));

    protected override double EstimateEntries(Instance instance, SolveOptions options)
    {
        var (problem, jobs) = (new BurnIn(instance), Enumerable.Range(0, instance.Jobs.Length));
        var jobArcs = jobs.Select(problem.Size).Distinct().Sum(size => Math.Max(0.0, problem.Capacity - size + 1));
        return jobs.DistinctBy(problem.Duration).Count() * ((3 * jobArcs) + (2.0 * problem.Capacity) + (2.0 * problem.Ovens));
    }
}
