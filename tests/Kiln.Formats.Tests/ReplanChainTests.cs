using Kiln.Planning;
using NodaTime;
using static Kiln.Formats.Tests.Plants;

namespace Kiln.Formats.Tests;

/// <summary>Replans a shop every four hours, while orders come and go, loads overrun or never go in, and pieces are scrapped.</summary>
public class ReplanChainTests
{
    private const int Replans = 20;
    private const int OpenOrders = 6;
    private const int MinutesBetween = 240;

    private static readonly LocalDateTime Monday = new(2027, 3, 1, 6, 0);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Twenty_replans_keep_every_fact_and_do_not_grow(int seed)
    {
        var random = new Random(seed);
        var shop = new Shop
        {
            PlanStart = Monday,
            Machines =
            [
                new("saw"),
                new("o1") { Group = "oven", Capacity = 100, Holds = seed == 3 },
                new("o2") { Group = "oven", Capacity = 100 },
            ],
            Setups = seed % 2 == 0 ? [new("hot", "warm") { Time = 20 }] : [],
            Orders = [.. Enumerable.Range(0, OpenOrders).Select(number => Order(number, random) with { NextStep = random.Next(1, 4) })],
        };
        var loaded = shop.Compile();
        var result = Solve(loaded);
        var ordersSoFar = OpenOrders;
        var sizes = new List<int>();
        for (var round = 1; round <= Replans; round++)
        {
            var now = Monday.PlusMinutes(round * MinutesBetween);
            var time = loaded.Clock.ToTime(now.ToDateTimeUnspecified());
            var batches = result.Schedule.Batches;
            var lots = loaded.WithLotsOf(result.Schedule);
            var open = batches.Where(batch => batch.End > time).SelectMany(batch => batch.Operations)
                .Select(member => lots.LotOf(member.Job).Order).ToHashSet();
            var progress = batches.Where(batch => batch.Start < time && batch.End > time && batch.Start >= time - MinutesBetween)
                .Select(batch => Event(batch, lots, random)).ToArray();
            var added = Enumerable.Range(ordersSoFar, OpenOrders - open.Count).Select(number => Order(number, random)).ToArray();
            ordersSoFar += added.Length;
            shop = shop with { Orders = [.. shop.Orders.Where(order => open.Contains(order.Id)), .. added], Progress = [.. progress] };

            loaded = SavedSchedule.Parse(Saved(loaded, result)).Plan.Replan(shop.Compile(), now);
            result = Solve(loaded);
            Assert.Empty(result.Reasons);
            var file = Saved(loaded, result);
            sizes.Add(file.Length);

            var (problem, schedule) = SavedSchedule.Parse(file).CarryTo(shop.Compile());
            Assert.Empty(Checker.Check(problem.Problem, schedule).Violations);
            Assert.DoesNotContain(
                loaded.Replan.Changes(result.Report), change => change.Kind == ChangeKind.Cancelled && !open.Contains(change.Job[..3]));
            Assert.All(progress, entry => AssertKept(entry, loaded, result));
        }

        Assert.True(ordersSoFar > 4 * OpenOrders, $"only {ordersSoFar} orders came");
        Assert.True(sizes[^5..].Average() < 1.5 * sizes[..5].Average(), string.Join(' ', sizes));
    }

    private static ShopOrder Order(int number, Random random) => new(
        $"J{number:00}",
        new ShopOperation("saw", random.Next(2, 6) * 10),
        new ShopOperation("oven", random.Next(9, 18) * 10) { Family = "hot" },
        new ShopOperation("oven", 90) { Family = "warm" })
    {
        Quantity = random.Next(30, 140),
        Split = true,
    };

    private static ShopProgress Event(Batch running, LoadedProblem loaded, Random random)
    {
        Moment At(decimal time) => loaded.Clock.ToZonedDateTime(time).LocalDateTime;

        var (job, step) = running.Operations[0];
        var entry = new ShopProgress(job) { Step = step };
        return random.Next(4) switch
        {
            0 => entry with { HasNotStarted = true },
            1 => entry with { Started = At(running.Start), Finished = At(running.End + random.Next(10, 90)) },
            2 => entry with { Started = At(running.Start), Finished = At(running.Start + 5) },
            _ => entry with { Started = At(running.Start), Scrapped = 1 },
        };
    }

    private static void AssertKept(ShopProgress entry, LoadedProblem loaded, SolveResult result)
    {
        if (entry.HasNotStarted)
        {
            // An order that has not begun may have been split otherwise.
            Assert.DoesNotContain(
                result.Schedule.Batches,
                batch => batch.Start < loaded.Replan.Now && batch.Operations.Contains(new(entry.Job, entry.Step.Value)));
            return;
        }

        var batch = result.BatchOf(entry.Job, entry.Step.Value);
        Assert.Equal(entry.Started.ToString(), loaded.FormatTime(batch.Start));
        if (entry.Finished is { } finished)
        {
            Assert.True(batch.End >= loaded.Clock.ToTime(finished.Local.Value));
        }
    }
}
