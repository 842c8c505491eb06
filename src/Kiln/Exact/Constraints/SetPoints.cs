using Google.OrTools.Sat;
using Kiln.Instances;

namespace Kiln.Exact.Constraints;

/// <summary>
/// The rule of <see cref="ConstraintModel"/> that a batch runs at its members' highest lowest temperature, which must suit all.
/// </summary>
internal static class SetPoints
{
    /// <summary>The set points that suit an operation on a machine. The first is the one that it would have alone.</summary>
    public static Temperatures Range(Instance instance, int operation, int machine)
    {
        var own = instance.Operations[operation].Temperatures;
        return own == Temperatures.Any ? own : own.And(instance.Machines[machine].Temperatures);
    }

    /// <summary>Lists the batch's <see cref="CandidateBatch.SetPoints"/>. Each follower's range must meet the leader's.</summary>
    public static void Add(ModelVariables variables, CandidateBatch batch)
    {
        Temperatures RangeOf(int operation) => Range(variables.Instance, operation, batch.Machine);

        var model = variables.Model;
        var lowest = RangeOf(batch.Leader).Lowest;
        var raisers = batch.Followers.Where(follower => RangeOf(follower.Operation).Lowest > lowest)
            .ToLookup(follower => RangeOf(follower.Operation).Lowest, follower => follower.Joins);
        if (raisers.Count == 0)
        {
            batch.SetPoints.Add((lowest, batch.Runs));
            return;
        }

        batch.SetPoints.Add((lowest, variables.NewChoice()));
        foreach (var joins in raisers)
        {
            // Only a member can raise the set point. A free choice could shorten the heating of the next batch.
            var holds = variables.NewChoice();
            model.AddBoolOr([holds.Not(), .. joins]);
            batch.SetPoints.Add((joins.Key, holds));
        }

        model.AddExactlyOne([batch.Runs.Not(), .. batch.SetPoints.Select(choice => choice.Holds)]);
        foreach (var (operation, joins) in batch.Followers)
        {
            var range = RangeOf(operation);
            var suitable = batch.SetPoints.Where(choice => range.Lowest <= choice.SetPoint && choice.SetPoint <= range.Highest);
            model.AddBoolOr([joins.Not(), .. suitable.Select(choice => choice.Holds)]);
        }
    }
}
