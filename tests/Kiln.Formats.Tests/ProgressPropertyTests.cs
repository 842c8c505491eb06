using Kiln.Planning;
using static Kiln.Formats.Tests.Plants;

namespace Kiln.Formats.Tests;

/// <summary>Reports the past of random shops with the shop-floor rules as progress, and plans on from there.</summary>
public class ProgressPropertyTests
{
    private static readonly SolveOptions Search = new() { Threads = 1, Iterations = 300, Method = "search" };

    [Fact]
    public void A_plan_that_was_followed_is_still_valid_with_its_past_as_progress()
    {
        var tried = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var shop = new RandomShops(seed).Draw();
            var first = shop.Compile();
            var result = Solver.Solve(first.Problem, Search);
            if (result.Schedule is not { Batches.IsEmpty: false } schedule || first.Clock is null)
            {
                continue;
            }

            // Progress is stated in whole seconds.
            bool IsStatable(decimal time) => decimal.IsInteger(time * first.Clock.Unit.Seconds());

            var now = schedule.Batches[new Random(seed).Next(schedule.Batches.Length)].End;
            if (!schedule.Batches.Where(batch => batch.Start < now).All(batch => IsStatable(batch.Start) && IsStatable(batch.End)))
            {
                continue;
            }

            Moment At(decimal time) => first.Clock.ToZonedDateTime(time);

            var progress = schedule.Batches.Where(batch => batch.Start < now).SelectMany(
                batch => batch.Operations,
                (batch, member) => new ShopProgress(member.Job)
                {
                    Step = member.Step,
                    Machine = batch.Machine,
                    Started = At(batch.Start),
                    Finished = At(batch.End),
                });
            var today = (shop with { Progress = [.. progress] }).Compile();
            var replan = SavedSchedule.Parse(Saved(first, result)).Plan.Replan(today, At(now));

            var violations = Checker.Check(replan.Problem, replan.Replan.Former with { Lots = schedule.Lots }).Violations;
            Assert.True(violations.IsEmpty, $"seed {seed}: {violations.FirstOrDefault()?.Message}");
            Assert.True(replan.Replan.Warnings.IsEmpty, $"seed {seed}: {replan.Replan.Warnings.FirstOrDefault()}");
            tried++;
        }

        Assert.InRange(tried, 5, 60);
    }
}
