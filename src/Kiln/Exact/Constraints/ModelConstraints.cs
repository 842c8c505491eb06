using Google.OrTools.Sat;
using Google.OrTools.Util;
using Kiln.Instances;

namespace Kiln.Exact.Constraints;

/// <summary>The rules of <see cref="ConstraintModel"/>, a method for each.</summary>
internal sealed class ModelConstraints(ModelVariables variables)
{
    private readonly CpModel model = variables.Model;
    private readonly Instance instance = variables.Instance;

    public void AddAll()
    {
        EachOperationIsInOneBatch();
        foreach (var batch in variables.Batches.SelectMany(batches => batches).Where(batch => batch.Followers.Count > 0))
        {
            FollowersStartWithTheirLeader(batch);
            LoadFitsCapacity(batch);
        }

        for (var machine = 0; machine < instance.Machines.Length; machine++)
        {
            new MachineSequence(variables, machine).AddAll();
        }

        JobsEndInTime();
        PrecedencesKeepTheirWaits();
        PinsKeepTheirStarts();
        JobsKeepTheirBatches();
        BatchesKeepTheirOrder();
        IdenticalJobsStartInOrder();
    }

    private void EachOperationIsInOneBatch()
    {
        foreach (var (operation, assignments) in variables.Assignments.Index())
        {
            model.AddExactlyOne(assignments.Select(assignment => assignment.Taken));
            var durations = assignments.ConvertAll(assignment => assignment.Batch.Duration);
            var stay = model.NewIntVarFromDomain(Domain.FromValues([.. durations]), "");
            model.Add(stay == LinearExpr.WeightedSum(assignments.Select(assignment => assignment.Taken), durations));
            model.Add(variables.End[operation] == variables.Start[operation] + stay);
            assignments.ForEach(assignment => model.Add(stay == assignment.Batch.Duration).OnlyEnforceIf(assignment.Taken));
        }
    }

    private void FollowersStartWithTheirLeader(CandidateBatch batch)
    {
        foreach (var (operation, joins) in batch.Followers)
        {
            model.AddImplication(joins, batch.Runs);
            model.Add(variables.Start[operation] == batch.Start).OnlyEnforceIf(joins);
        }
    }

    private void LoadFitsCapacity(CandidateBatch batch)
    {
        foreach (var (dimension, capacity) in instance.Machines[batch.Machine].Capacity.Index())
        {
            var room = capacity - instance.Operations[batch.Leader].Size[dimension];
            var sizes = batch.Followers.ConvertAll(follower => instance.Operations[follower.Operation].Size[dimension]);
            if (sizes.Sum() > room)
            {
                model.Add(LinearExpr.WeightedSum(batch.Followers.Select(follower => follower.Joins), sizes) <= room * batch.Runs);
            }
        }
    }

    /// <summary>Releases need no constraint, as each start's range begins at its head.</summary>
    private void JobsEndInTime()
    {
        foreach (var job in instance.Jobs)
        {
            model.Add(variables.End[job.Last] <= Math.Min(job.Deadline, variables.Horizon));
        }
    }

    private void PrecedencesKeepTheirWaits()
    {
        foreach (var arc in instance.Precedences.All)
        {
            var wait = variables.Start[arc.To] - variables.End[arc.From];
            model.Add(wait >= arc.MinWait);
            if (arc.MaxWait != Instance.Never)
            {
                model.Add(wait <= arc.MaxWait);
            }
        }
    }

    private void PinsKeepTheirStarts()
    {
        foreach (var pin in instance.Pins)
        {
            model.Add(variables.Start[pin.Operations[0]] == pin.Start);
        }
    }

    /// <summary>Two jobs of which one follows the other at any step have the same leader at every step.</summary>
    private void JobsKeepTheirBatches()
    {
        if (!instance.Has(Rules.SameBatches))
        {
            return;
        }

        var leaders = Array.ConvertAll(variables.Assignments, assignments =>
        {
            long[] candidates = [.. assignments.Select(assignment => (long)assignment.Batch.Leader)];
            var leader = model.NewIntVarFromDomain(Domain.FromValues(candidates), "");
            assignments.ForEach(assignment => model.Add(leader == assignment.Batch.Leader).OnlyEnforceIf(assignment.Taken));
            return leader;
        });
        var meetings =
            from batch in variables.Batches.SelectMany(batches => batches)
            from follower in batch.Followers
            let jobs = (One: instance.Operations[batch.Leader].Job, Other: instance.Operations[follower.Operation].Job)
            group follower.Joins by (Math.Min(jobs.One, jobs.Other), Math.Max(jobs.One, jobs.Other));
        foreach (var joins in meetings)
        {
            var together = variables.NewChoice();
            model.AddBoolAnd(joins.Select(join => join.Not())).OnlyEnforceIf(together.Not());
            foreach (var (one, other) in StepByStep(joins.Key.Item1, joins.Key.Item2))
            {
                model.Add(leaders[one] == leaders[other]).OnlyEnforceIf(together);
                model.Add(variables.Start[one] == variables.Start[other]).OnlyEnforceIf(together);
            }
        }
    }

    private void BatchesKeepTheirOrder()
    {
        for (var job = 0; instance.Has(Rules.SameOrder) && job < instance.Jobs.Length; job++)
        {
            for (var rival = 0; rival < job; rival++)
            {
                var ahead = variables.NewChoice();
                foreach (var (one, other) in StepByStep(job, rival))
                {
                    model.Add(variables.Start[one] <= variables.Start[other]).OnlyEnforceIf(ahead);
                    model.Add(variables.Start[one] >= variables.Start[other]).OnlyEnforceIf(ahead.Not());
                }
            }
        }
    }

    /// <summary>Not a rule: jobs that differ only in name can swap places in any plan, so one order of them is enough.</summary>
    private void IdenticalJobsStartInOrder()
    {
        string Describe(JobData job) => string.Join(' ',
            from step in instance.Operations[job.First..(job.Last + 1)]
            let durations = string.Join(',', step.Machines.Select(machine => (machine, step.DurationOn(machine))))
            select (step.Family, step.MaxDuration, step.MinWait, step.MaxWait, string.Join(',', step.Size), durations));

        var unpinned = instance.Jobs.Where(job => variables.Times.Pins[job.First..(job.Last + 1)].All(pin => pin is null));
        var alike = unpinned.GroupBy(job => (job with { First = 0, Last = 0 }, Describe(job)));
        foreach (var (one, next) in alike.SelectMany(identical => identical.Zip(identical.Skip(1))))
        {
            model.Add(variables.Start[one.First] <= variables.Start[next.First]);
        }
    }

    private IEnumerable<(int, int)> StepByStep(int one, int other) =>
        Enumerable.Range(0, instance.Jobs[one].Steps).Select(step => (instance.Jobs[one].First + step, instance.Jobs[other].First + step));
}
