using Kiln.Generating;
using Kiln.Instances;
using Kiln.Running;
using Kiln.Search.Construction;

namespace Kiln.Benchmarks;

/// <summary>The kinds of problem that are measured.</summary>
public enum Shop
{
    OneOven,
    ParallelOvens,
    JobShop,
    WaitingLimit,
}

/// <summary>Seeded problems from the papers' recipes. Releases and due times spread with the number of jobs.</summary>
internal static class Shops
{
    public static Problem Make(Shop shop, int jobs)
    {
        Problem Draw(string recipe, params (string, string)[] values) => Recipe.Find(recipe).Make(1, [("jobs", $"{jobs}"), .. values]);

        return shop switch
        {
            Shop.OneOven => Draw("trindade", ("machines", "1"), ("duration", "1-20")),
            Shop.ParallelOvens => Draw("chung", ("machines", "8"), ("release", $"0-{10L * jobs}")),
            Shop.JobShop => Draw("wang-luh", ("steps", "5"), ("due", $"0-{3L * jobs}")),
            _ => Draw("iise"),
        };
    }

    public static PlannedBatch[] FirstPlan(Problem problem) =>
        new FirstPlans(problem.Instance, new(problem.Instance, new Rng(1))).Builders(start: null).First()()!.Current();
}
