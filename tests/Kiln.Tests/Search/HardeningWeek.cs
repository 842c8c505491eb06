using System.Collections.Immutable;

namespace Kiln.Tests.Search;

/// <summary>
/// A shop that saws, hardens and tempers in day shifts, built around a plan in which every furnace runs two nearly full loads a day. A
/// third would end too late for its temper, which must follow within two hours. So a plan is on time only if it packs as well as this one.
/// </summary>
internal sealed class HardeningWeek
{
    private const int Day = 24 * 60;
    private const int Opens = 6 * 60;
    private const int Closes = 22 * 60;
    private const int Furnaces = 3;
    private const int Hardening = 320;
    private const int Tempering = 150;
    private const int Sawing = 10;

    private readonly Random random;
    private readonly List<Job> jobs = [];
    private readonly List<Batch> batches = [];

    private HardeningWeek(int seed) => random = new Random(seed);

    /// <param name="seed">Picks the orders.</param>
    /// <param name="hasDeadlines">Whether the due times are hard.</param>
    public static Planted Create(int seed, bool hasDeadlines = false) => new HardeningWeek(seed).Build(hasDeadlines);

    private Planted Build(bool hasDeadlines)
    {
        int[] workingDays = [.. Enumerable.Range(0, 40).Where(day => day % 7 < 5)];
        foreach (var (eve, day) in workingDays.Zip(workingDays.Skip(1)).Take(7))
        {
            var sawn = (eve * Day) + Opens;
            for (var load = 0; load < 2 * Furnaces; load++)
            {
                sawn = PlantLoad(load % Furnaces, start: (day * Day) + Opens + (load / Furnaces * Hardening), sawn, eve, day);
            }
        }

        ImmutableArray<TimeWindow> shifts = [.. workingDays.Select(day => new TimeWindow((day * Day) + Opens, (day * Day) + Closes))];
        var ovens = from kind in new[] { "furnace", "temper" }
                    from index in Enumerable.Range(0, Furnaces)
                    select new Machine($"{kind}-{index}") { Group = kind, Capacity = Capacity(index), Staffed = shifts };
        var problem = new Problem(
            ovens.Prepend(new Machine("saw") { Available = shifts }),
            jobs.Select(job => hasDeadlines ? job with { Deadline = job.Due } : job).OrderBy(_ => random.Next()),
            Objective.Minimize(new WeightedTerm(Term.BusyTime, 1), new WeightedTerm(Term.TotalTardiness, 1)));
        return new Planted(problem, new Schedule([.. batches]));
    }

    private static int Capacity(int furnace) => furnace == 0 ? 60 : 100;

    /// <summary>Cuts a load into orders, which are sawn on the working day before. Returns when the saw is free again.</summary>
    private int PlantLoad(int furnace, int start, int sawn, int eve, int day)
    {
        var recipe = $"recipe-{random.Next(4)}";
        var members = new List<string>();
        for (var left = Capacity(furnace) * random.Next(92, 101) / 100; left > 0; sawn += Sawing)
        {
            var size = Math.Min(left, random.Next(8, 50));
            left -= size;
            members.Add($"W{jobs.Count}");
            jobs.Add(new Job(
                members[^1],
                new Operation("saw", Sawing),
                new Operation("furnace", Hardening) { Family = recipe },
                new Operation("temper", Tempering) { MaxWait = 120 })
            {
                Size = size,
                Release = Math.Max(0, eve - random.Next(2)) * Day,
                Due = (day + random.Next(1, 3)) * Day,
                Weight = random.Next(1, 4),
            });
            batches.Add(new Batch("saw", sawn, sawn + Sawing, new JobStep(members[^1], 1)));
        }

        var hardened = start + Hardening;
        batches.Add(new Batch($"furnace-{furnace}", start, hardened, [.. members.Select(id => new JobStep(id, 2))]));
        batches.Add(new Batch($"temper-{furnace}", hardened, hardened + Tempering, [.. members.Select(id => new JobStep(id, 3))]));
        return sawn;
    }
}
