using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Papers.BuscherShen;

/// <summary>Section 3, "Simplifying the scheduling phase": a model orders given batches.</summary>
internal sealed class FixedBatchesMip : FlowMethod
{
    public override string Name => "flow-mip-fixed-batches";

    public override string Summary => "Keeps the batches of a given schedule, or else first-fit ones, and orders them with a MIP.";

    public override bool UsesStart => true;

    public override void CheckOptions(Instance instance, SolveOptions options)
    {
        if (options.Start is { } start && FlowShop.Exists(instance))
        {
            Retime(instance, start);
        }
    }

    public override Plan StartingPlan(Run run) => run.Options.Start is { } start
        ? Retime(run.Instance, start)
        : PriorityRules.UpperBound(new FlowShop(run.Instance), int.MaxValue)!;

    public override Formulation Formulate(Run run, Plan? start) => new SequencingModel(run, start ?? StartingPlan(run));

    /// <summary>Without a schedule, the rules' batch counts differ little, so that of SPT stands for them all.</summary>
    protected override double EstimateEntries(Instance instance, SolveOptions options)
    {
        if (!FlowShop.Exists(instance))
        {
            return 0;
        }

        var shop = new FlowShop(instance);
        return OrderEntries(instance, options.Start is { } start
            ? Retime(instance, start).Batches.CountBy(batch => batch.Machine).Max(machine => machine.Value)
            : shop.FirstFit(PriorityRules.ShortestFirst(shop)).Count);
    }

    /// <summary>A valid plan with the schedule's batches. Its times may be anything: they only suggest an order.</summary>
    private static Plan Retime(Instance instance, Schedule schedule)
    {
        var steps = new StepIndex(instance.Problem, instance.Jobs);
        UntimedBatch[] loads =
            [.. schedule.Batches.OrderBy(batch => batch.Start).Where(batch => !batch.Operations.IsDefaultOrEmpty).Select(Read)];
        var uses = loads.SelectMany(load => load.Operations).CountBy(operation => operation).ToDictionary();
        foreach (var (index, operation) in instance.Operations.Index().Where(entry => uses.GetValueOrDefault(entry.Index) != 1))
        {
            var step = new JobStep(instance.Problem.Jobs[operation.Job].Id, operation.Step + 1);
            throw Unusable($"{Words(step)} is in {(uses.ContainsKey(index) ? "more than one" : "no")} batch");
        }

        if (Sequencing.Earliest(instance, loads) is { } suggested && Sequencing.IsValid(instance, suggested))
        {
            return suggested;
        }

        // In this order no batches that stay together overtake each other, so any fault that remains is in the batches themselves.
        var plan = Sequencing.Earliest(instance, loads.OrderBy(load => load.Operations.Min()))!;
        return Checker.Check(instance.Problem, plan.ToSchedule()).Violations is [var fault, ..] ? throw Unusable(fault.Message) : plan;

        UntimedBatch Read(Batch batch)
        {
            int[] operations = [.. batch.Operations.Select(step => Find(step, batch.Machine))];
            return new UntimedBatch(instance.Operations[operations[0]].Machines[0], operations);
        }

        int Find(JobStep step, string machine) =>
            steps.Find(step) is not { } operation
                ? throw Unusable($"the problem has no {Words(step)}")
                : instance.Problem.Machines[instance.Operations[operation].Machines[0]].Id != machine
                ? throw Unusable($"{Words(step)} does not run on \"{machine}\"")
                : operation;
    }

    private static string Words(JobStep step) => FormattableString.Invariant($"step {step.Step} of job \"{step.Job}\"");

    private static InvalidOptionsException Unusable(string cause) =>
        new($"The batches of the starting schedule cannot be kept: {cause.TrimEnd('.')}.");
}
