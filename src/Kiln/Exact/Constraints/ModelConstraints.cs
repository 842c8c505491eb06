using Google.OrTools.Sat;
using Google.OrTools.Util;
using Kiln.Instances;

namespace Kiln.Exact.Constraints;

/// <summary>The rules of <see cref="ConstraintModel"/>: a method for each, or a class where it takes more.</summary>
internal sealed class ModelConstraints(ModelVariables variables)
{
    private readonly CpModel model = variables.Model;
    private readonly Instance instance = variables.Instance;

    public void AddAll()
    {
        EachOperationIsInOneBatch();
        var stays = new BatchLengths(variables).AddAll();
        foreach (var batch in variables.AllBatches)
        {
            FollowersStartWithTheirLeader(batch);
            LoadFitsCapacity(batch);
            SetPoints.Add(variables, batch);
        }

        if (!instance.AllowsUnderload)
        {
            MinimumLoads.Require(variables);
        }

        for (var machine = 0; machine < instance.Machines.Length; machine++)
        {
            new MachineSequence(variables, machine).AddAll();
        }

        new SharedResources(variables, stays).AddAll();
        JobsEndInTime();
        PrecedencesKeepTheirWaits();
        PinsKeepTheirStarts();
        JobsKeepTheirBatches();
        BatchesKeepTheirOrder();
        IdenticalJobs.StartInOrder(variables);
    }

    private void EachOperationIsInOneBatch()
    {
        foreach (var assignments in variables.Assignments)
        {
            model.AddExactlyOne(assignments.Select(assignment => assignment.Taken));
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
            if (sizes.Count > 0 && sizes.Sum() > room)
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
            Array.ForEach(pin.Operations, member => model.Add(variables.Start[member] == pin.Start));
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
            from batch in variables.AllBatches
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

    private IEnumerable<(int, int)> StepByStep(int one, int other) =>
        Enumerable.Range(0, instance.Jobs[one].Steps).Select(step => (instance.Jobs[one].First + step, instance.Jobs[other].First + step));
}
