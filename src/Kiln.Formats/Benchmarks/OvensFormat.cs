using System.Collections.Immutable;
using Kiln.Validation;

namespace Kiln.Formats.Benchmarks;

/// <summary>The Oven Scheduling Problem of Lackner, Mrkvicka, Musliu, Walkiewicz and Winter. Its "attributes" are families.</summary>
internal static class OvensFormat
{
    /// <summary>The setup tables of more would not fit the largest file.</summary>
    private const int MostFamilies = 10_000;

    public static Problem Read(MiniZincData data)
    {
        var families = Words.Repeat(data.Single("a").Whole(1, MostFamilies), index => $"F{index + 1}");
        var machines = ReadMachines(data, families);

        // A generated table of setups has no slips to warn of, even where some can never apply.
        return new Problem(machines, ReadJobs(data, machines, families), ReadObjective(data), ReadSetups(data, families))
        {
            InputWarnings = [],
        };
    }

    /// <summary>The item that a number, counted from 1, stands for.</summary>
    private static T Numbered<T>(ImmutableArray<T> items, Word number) => items[number.Whole(1, items.Length) - 1];

    private static ImmutableArray<Machine> ReadMachines(MiniZincData data, ImmutableArray<string> families)
    {
        var count = data.Single("m").Whole(1, Limits.Machines);
        foreach (var least in data.Has("min_cap") ? data.List("min_cap", count) : [])
        {
            if (least.Number() != 0)
            {
                throw least.Error("min_cap must be 0: Kiln has no rule for the least load of a batch");
            }
        }

        var windows = data.Single("s").Whole(1, int.MaxValue);
        var (capacities, states) = (data.List("max_cap", count), data.List("initState", count));
        var (starts, ends) = (data.Table("m_a_s", count, windows), data.Table("m_a_e", count, windows));
        return Words.Repeat(count, index => new Machine($"M{index + 1}")
        {
            Capacity = capacities[index].Number(Sign.Positive),
            InitialFamily = Numbered(families, states[index]),
            Available = [.. starts[index].Zip(ends[index], ReadWindow).Where(window => window.From < window.To)],
        });
    }

    private static TimeWindow ReadWindow(Word start, Word end) => start.Number() <= end.Number()
        ? new TimeWindow(start.Number(), end.Number())
        : throw end.Error($"a window ends at {end.Text}, before it starts at {start.Text}");

    private static IEnumerable<Setup> ReadSetups(MiniZincData data, ImmutableArray<string> families)
    {
        var times = data.Table("setup_times", families.Length, families.Length, padding: 1);
        var costs = data.Table("setup_costs", families.Length, families.Length, padding: 1);
        return families.SelectMany((before, row) => families.Select((after, column) =>
            new Setup(before, after) { Time = times[row][column].Number(), Cost = costs[row][column].Number() }));
    }

    private static ImmutableArray<Job> ReadJobs(MiniZincData data, ImmutableArray<Machine> machines, ImmutableArray<string> families)
    {
        var count = data.Single("n").Whole(0, Limits.Jobs);
        var eligible = data.Table("eligible_machine", count, columns: null);
        var (releases, dues) = (data.List("earliest_start", count), data.List("latest_end", count));
        var (shortest, longest) = (data.List("min_time", count), data.List("max_time", count));
        var (sizes, attributes) = (data.List("size", count), data.List("attribute", count));
        return Words.Repeat(count, index =>
        {
            var duration = shortest[index].Number(Sign.Positive);
            var numbers = eligible[index].Select(number => number.Whole(1, machines.Length)).Distinct().Order();
            var operation = new Operation([.. numbers.Select(number => new Placement(machines[number - 1].Id, duration))])
            {
                MaxDuration = longest[index].Number(),
                Family = Numbered(families, attributes[index]),
            };
            return new Job($"J{index + 1}", operation)
            {
                Size = sizes[index].Number(),
                Release = releases[index].Number(),
                Due = dues[index].Number(Sign.Any),
            };
        });
    }

    private static Objective ReadObjective(MiniZincData data)
    {
        const string SetupTimes = "mult_factor_total_setuptimes";

        WeightedTerm Weighted(Term term, string name) => new(term, data.Single(name).Number());

        List<WeightedTerm> terms =
        [
            Weighted(Term.BusyTime, "mult_factor_total_runtime"),
            Weighted(Term.TardyJobs, "mult_factor_finished_toolate"),
            Weighted(Term.SetupCost, "mult_factor_total_setupcosts"),
        ];
        if (data.Has(SetupTimes) && Weighted(Term.SetupTime, SetupTimes) is { Weight: > 0 } setupTime)
        {
            terms.Add(setupTime);
        }

        return Objective.Minimize(terms);
    }
}
