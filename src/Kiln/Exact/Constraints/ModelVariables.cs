using Google.OrTools.Sat;
using Kiln.Bounds;
using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Exact.Constraints;

/// <summary>
/// The decisions of <see cref="ConstraintModel"/>. A choice that families, longest stays, temperatures or pins forbid gets no variable.
/// </summary>
internal sealed class ModelVariables
{
    private readonly TimeLimit timeLimit;

    public ModelVariables(Instance instance, long horizon, TimeLimit timeLimit)
    {
        Instance = instance;
        horizon = Math.Clamp(instance.Jobs.Max(job => job.Deadline), 0, horizon);
        Horizon = horizon;
        this.timeLimit = timeLimit;
        Times = new JobTimes(instance);
        Start = Array.ConvertAll(Times.Head, head => Model.NewIntVar(head, Math.Max(head, horizon), ""));
        End = Array.ConvertAll(Times.End, end => Model.NewIntVar(end, Math.Max(end, horizon), ""));
        Assignments = Array.ConvertAll(instance.Operations, _ => new List<(CandidateBatch, BoolVar)>());
        var visits =
            from operation in Enumerable.Range(0, instance.Operations.Length)
            from machine in Times.Pins[operation] is { } pin ? [pin.Machine] : instance.Operations[operation].Machines
            select (Machine: machine, Operation: operation);
        var visitors = visits.ToLookup(visit => visit.Machine, visit => visit.Operation);
        Batches = [.. Enumerable.Range(0, instance.Machines.Length).Select(machine => Candidates(machine, visitors[machine]))];
    }

    public CpModel Model { get; } = new();

    public Instance Instance { get; }

    /// <summary>The model holds the plans that end by this time.</summary>
    public long Horizon { get; }

    public JobTimes Times { get; }

    /// <summary>For each operation, when its batch starts.</summary>
    public IntVar[] Start { get; }

    /// <summary>For each operation, when its batch ends.</summary>
    public IntVar[] End { get; }

    /// <summary>For each machine, the batches that it could run.</summary>
    public CandidateBatch[][] Batches { get; }

    /// <summary>For each operation, the batches that it could lead or join.</summary>
    public List<(CandidateBatch Batch, BoolVar Taken)>[] Assignments { get; }

    public IEnumerable<CandidateBatch> AllBatches => Batches.SelectMany(batches => batches);

    /// <summary>A new Boolean. Every long loop of the model makes these, so this is where building notices the time limit.</summary>
    /// <exception cref="OperationCanceledException">The time limit has passed.</exception>
    public BoolVar NewChoice() => timeLimit.HasPassed ? throw new OperationCanceledException() : Model.NewBoolVar("");

    /// <summary>An interval that is there only if a condition holds. Only then must its start and length add up to its end.</summary>
    public IntervalVar NewInterval(ClockSpan span, BoolVar isPresent) =>
        Model.NewOptionalIntervalVar(span.Start, span.Length, span.End, isPresent, "");

    public Plan Read(CpSolverSolutionCallback solution) => new(Instance,
        from batch in AllBatches
        where solution.BooleanValue(batch.Runs)
        let members = batch.Members.Where(member => solution.BooleanValue(member.IsIn)).Select(member => member.Operation)
        select new PlannedBatch(batch.Machine, solution.Value(batch.Start), solution.Value(batch.End), [.. members]));

    /// <summary>The first of a batch's members in this order leads it, so a plan has just one form in the model.</summary>
    private int[] LongestFirst(int machine, IEnumerable<int> operations) => [.. operations
        .OrderByDescending(index => Instance.Operations[index].DurationOn(machine) - Instance.Operations[index].PieceTimeOn(machine))
        .ThenBy(index => index)];

    private CandidateBatch[] Candidates(int machine, IEnumerable<int> visitors)
    {
        var batches = new List<CandidateBatch>();
        foreach (var family in LongestFirst(machine, visitors).GroupBy(operation => Instance.Operations[operation].Family))
        {
            var first = batches.Count;
            foreach (var operation in family)
            {
                var open = Instance.Machines[machine].Batches ? batches.Skip(first).Where(batch => MayJoin(operation, batch)) : [];
                foreach (var batch in open)
                {
                    batch.Followers.Add((operation, NewChoice()));
                    Assignments[operation].Add((batch, batch.Followers[^1].Joins));
                }

                if (Times.Pins[operation] is null || Assignments[operation].Count == 0)
                {
                    var duration = Instance.Operations[operation].DurationOn(machine);
                    batches.Add(new CandidateBatch(machine, operation, duration, Start[operation], End[operation], NewChoice()));
                    Assignments[operation].Add((batches[^1], batches[^1].Runs));
                }
            }
        }

        return [.. batches];
    }

    private bool MayJoin(int index, CandidateBatch batch)
    {
        var operation = Instance.Operations[index];
        var leader = Instance.Operations[batch.Leader];
        var temperatures = SetPoints.Range(Instance, index, batch.Machine).And(SetPoints.Range(Instance, batch.Leader, batch.Machine));
        return operation.Job != leader.Job
            && batch.Duration + operation.PieceTimeOn(batch.Machine) <= Math.Min(operation.MaxDuration, leader.MaxDuration)
            && !temperatures.IsEmpty
            && Times.Pins[index] == Times.Pins[batch.Leader]
            && (operation.Step == leader.Step || !Instance.Has(Rules.SameBatches))
            && Instance.Machines[batch.Machine].Capacity.Index()
                .All(limit => operation.Size[limit.Index] + leader.Size[limit.Index] <= limit.Item);
    }
}
