using Google.OrTools.Sat;
using Google.OrTools.Util;
using Kiln.Instances;

namespace Kiln.Exact.Constraints;

/// <summary>
/// How long each batch of <see cref="ConstraintModel"/> lasts, given its members' pieces and its machine's pauses or holds.
/// </summary>
internal sealed class BatchLengths(ModelVariables variables)
{
    private readonly CpModel model = variables.Model;
    private readonly Instance instance = variables.Instance;

    /// <summary>The work on a batch; 0 if it does not run.</summary>
    public static LinearExpr WorkDone(Instance instance, CandidateBatch batch) =>
        (batch.Duration * batch.Runs) + PiecesOfFollowers(instance, batch);

    /// <summary>For each operation, the time from its start to its end.</summary>
    public IntVar[] AddAll()
    {
        foreach (var batch in variables.AllBatches)
        {
            PiecesAddToTheWork(batch);
        }

        IntVar[] stays = [.. Enumerable.Range(0, instance.Operations.Length).Select(Stay)];
        foreach (var batch in variables.AllBatches.Where(batch => !batch.IsRigid))
        {
            batch.Span = LastsForItsWork(batch, stays[batch.Leader]);
            foreach (var (operation, joins) in batch.Followers)
            {
                model.Add(variables.End[operation] == batch.End).OnlyEnforceIf(joins);
            }
        }

        return stays;
    }

    private static LinearExpr PiecesOfFollowers(Instance instance, CandidateBatch batch) => LinearExpr.Sum([..
        from follower in batch.Followers
        let time = instance.Operations[follower.Operation].PieceTimeOn(batch.Machine)
        where time > 0
        select time * follower.Joins]);

    private void PiecesAddToTheWork(CandidateBatch batch)
    {
        var machine = instance.Machines[batch.Machine];
        batch.MostWork += batch.Followers.Sum(follower => instance.Operations[follower.Operation].PieceTimeOn(batch.Machine));
        batch.IsRigid = batch.MostWork == batch.Duration && !machine.Pauses && !machine.Holds;
        if (batch.MostWork > batch.Duration)
        {
            batch.Work = model.NewIntVar(batch.Duration, batch.MostWork, "");
            model.Add(batch.Work == batch.Duration + PiecesOfFollowers(instance, batch));
        }
    }

    private IntVar Stay(int index)
    {
        var assignments = variables.Assignments[index];
        var durations = assignments.ConvertAll(assignment => assignment.Batch.Duration);
        var leastStay = LinearExpr.WeightedSum(assignments.Select(assignment => assignment.Taken), durations);
        IntVar stay;
        if (assignments.TrueForAll(assignment => assignment.Batch.IsRigid))
        {
            stay = model.NewIntVarFromDomain(Domain.FromValues([.. durations]), "");
            model.Add(stay == leastStay);
        }
        else
        {
            var operation = instance.Operations[index];
            var longest = Math.Min(operation.MaxDuration, variables.Horizon);
            stay = model.NewIntVar(operation.Shortest, Math.Max(operation.Shortest, longest), "");
            model.Add(stay >= leastStay);
        }

        model.Add(variables.End[index] == variables.Start[index] + stay);
        foreach (var (batch, taken) in assignments.Where(assignment => assignment.Batch.IsRigid))
        {
            model.Add(stay == batch.Duration).OnlyEnforceIf(taken);
        }

        return stay;
    }

    private ClockSpan LastsForItsWork(CandidateBatch batch, IntVar stay)
    {
        var machine = instance.Machines[batch.Machine];
        var isExact = !machine.Pauses && !machine.Holds;
        model.Add(isExact ? stay == batch.Work : stay >= batch.Work).OnlyEnforceIf(batch.Runs);
        return machine.Pauses ? new Pauses(variables, machine).InOpenTime(batch) : new ClockSpan(batch.Start, stay, batch.End);
    }
}
