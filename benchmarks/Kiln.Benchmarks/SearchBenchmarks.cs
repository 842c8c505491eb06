using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using Kiln.Running;
using Kiln.Search;

namespace Kiln.Benchmarks;

/// <summary>
/// The annealer's hot path. An operation is one move drawn, so Op/s is moves per second, and Allocated should stay empty.
/// </summary>
[MemoryDiagnoser(displayGenColumns: false)]
[Config(typeof(WithRate))]
public class SearchBenchmarks
{
    private const int Moves = 10_000;
    private const long AnyWork = long.MaxValue / 4;

    private Annealer annealer = null!;
    private double temperature;

    [Params(Shop.OneOven, Shop.ParallelOvens, Shop.JobShop)]
    public Shop Shop { get; set; }

    [Params(100, 1000)]
    public int Jobs { get; set; }

    /// <summary>Settles at a temperature where small rises pass and most do not, as in the middle of a cooling.</summary>
    [GlobalSetup]
    public void Settle()
    {
        var problem = Shops.Make(Shop, Jobs);
        annealer = new Annealer(problem.Instance, SearchGoal.ForLevel(problem.Instance, 0), new Rng(1));
        if (!annealer.Load(Shops.FirstPlan(problem)))
        {
            throw new InvalidOperationException($"The first plan for {Shop} cannot be searched from.");
        }

        var rises = annealer.SampleRises(200, AnyWork);
        temperature = rises[rises.Count / 10] / 3;
        annealer.Walk(temperature, 5 * Moves, AnyWork);
        annealer.Tidy();
    }

    [Benchmark(OperationsPerInvoke = Moves)]
    public double Move() => annealer.Walk(temperature, Moves, AnyWork);

    private sealed class WithRate : ManualConfig
    {
        public WithRate() => AddColumn(StatisticColumn.OperationsPerSecond);
    }
}
