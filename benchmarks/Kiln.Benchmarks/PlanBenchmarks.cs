using BenchmarkDotNet.Attributes;
using Kiln.Instances;

namespace Kiln.Benchmarks;

/// <summary>What every run does before and after its search.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class PlanBenchmarks
{
    private Problem problem = null!;
    private Schedule schedule = null!;

    [ParamsAllValues]
    public Shop Shop { get; set; }

    [Params(1000, 10_000)]
    public int Jobs { get; set; }

    [GlobalSetup]
    public void Plan()
    {
        problem = Shops.Make(Shop, Jobs);
        schedule = new Plan(problem.Instance, Shops.FirstPlan(problem)).ToSchedule();
        if (!Check())
        {
            throw new InvalidOperationException($"The first plan for {Shop} is invalid, so this would time the checker's complaints.");
        }
    }

    /// <summary>The first plan: from the dispatcher, or with waiting limits from the route placer.</summary>
    [Benchmark]
    public int Dispatch() => Shops.FirstPlan(problem).Length;

    [Benchmark]
    public bool Check() => Checker.Check(problem, schedule).IsValid;
}
