using System.Collections.Immutable;
using Kiln.Instances;

namespace Kiln.Tests.Support;

/// <summary>Draws one problem for <see cref="RandomProblems"/>.</summary>
internal sealed class ProblemDraw
{
    private const string Group = "oven";
    private static readonly string[] FamilyNames = ["a", "b", "c"];

    private readonly Random random;
    private readonly int jobCount;
    private readonly int steps;
    private readonly bool tight;
    private readonly Rules rules;
    private readonly Objective objective;
    private readonly decimal timeUnit;
    private readonly decimal sizeUnit;
    private readonly int machineCount;

    /// <summary>Roughly how long a plan takes, in time units.</summary>
    private readonly int span;

    public ProblemDraw(Random random, int jobs, int steps, Rules allowed, Term[] terms, bool tight)
    {
        (this.random, jobCount, this.steps, this.tight) = (random, jobs, steps, tight);
        rules = allowed & Some(RandomProblems.Version1Rules, 0.35);

        // Many problems keep to version 1, as most provers and searches are written for that.
        if ((allowed & RandomProblems.ShopRules) != 0 && Chance(0.6))
        {
            var shopRules = Some(RandomProblems.ShopRules, 0.25);
            shopRules |= shopRules.HasFlag(Rules.Ramps) ? Rules.Temperatures : Rules.None;
            shopRules |= shopRules.HasFlag(Rules.ForbiddenSetups) ? Rules.Setups | Rules.Families : Rules.None;
            rules |= allowed & shopRules;
        }

        objective = DrawObjective(terms ?? Enum.GetValues<Term>());
        if (Has(Rules.Tariff) && terms is null && !objective.Uses(Term.RunningCost))
        {
            objective = Chance(0.5)
                ? objective.Then(Term.RunningCost)
                : Objective.Minimize(new(Term.RunningCost, 1), objective.Levels[0][0]);
        }

        // Earliness and pauses are timed to the last decimal place, and a finer grid than the unit would slow the brute force down.
        var isFine = objective.Uses(Term.SquaredEarliness) || Has(Rules.Pauses);
        timeUnit = isFine ? Pick(1m, 1m, 0.1m) : Pick(1m, 1m, 0.1m, 0.25m, 15m);
        sizeUnit = Pick(1m, 1m, 0.1m);
        machineCount = random.Next(1, tight ? 4 : 4 + Math.Min(jobs / 10, 6));
        span = 4 + (2 * jobs * steps / machineCount);
    }

    public Problem Problem()
    {
        var flow = Has(Rules.SameOrder) ? Flow.SameOrder : Has(Rules.SameBatches) ? Flow.SameBatches : Flow.Free;
        var machines = DrawMachines();
        string[] names =
            [.. machines.Select(machine => machine.Id), .. machines.Select(machine => machine.Group).OfType<string>().Distinct()];
        var jobs = new Job[jobCount];
        for (var j = 0; j < jobs.Length; j++)
        {
            var length = flow != Flow.Free || Chance(0.7) ? steps : random.Next(1, steps + 1);
            jobs[j] = (j > 0 && Chance(0.15) ? jobs[j - 1] : DrawJob(length, names)) with { Id = $"J{j + 1}" };
        }

        var used = jobs.SelectMany(job => job.Operations).Select(operation => operation.Family).OfType<string>().Distinct().ToArray();
        if (Has(Rules.Setups) && used.Length > 0)
        {
            machines = [.. machines.Select(machine => Chance(0.5) ? machine with { InitialFamily = Pick(used) } : machine)];
        }

        var parts = new Problem(machines, jobs, objective, DrawSetups(used, names), flow, DrawPins(machines, jobs)).Parts;
        var needsShopRules = Has(RandomProblems.ShopRules) || objective.Uses(Term.RunningCost);
        return new Problem(needsShopRules ? new ShopRuleDraw(random, rules, tight, timeUnit, sizeUnit, span).AddTo(parts) : parts);
    }

    private Rules Some(Rules among, double chance) =>
        Enum.GetValues<Rules>().Where(rule => among.HasFlag(rule) && Chance(chance)).Aggregate(Rules.None, (all, rule) => all | rule);

    private bool Has(Rules rule) => (rules & rule) != 0;

    private bool Chance(double probability) => random.NextDouble() < probability;

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private decimal Time(int least, int most) => timeUnit * random.Next(least, most + 1);

    private Amount DrawAmount(int least, int most)
    {
        decimal Value() => sizeUnit * random.Next(least, most + 1);
        return !Has(Rules.Dimensions) ? Value()
            : Chance(0.2) ? new Amount(("kg", Value())) : new Amount(("kg", Value()), ("trays", Value()));
    }

    private Objective DrawObjective(Term[] terms)
    {
        WeightedTerm[] Level() => [.. random.GetItems(terms, Pick(1, 1, 2, 3)).Distinct()
            .Select((term, index) => new WeightedTerm(term, index > 0 && Chance(0.1) ? 0 : Pick(1m, 1m, 2m, 5m, 0.5m)))];

        return Enumerable.Range(0, Pick(0, 0, 0, 1, 2)).Aggregate(Objective.Minimize(Level()), (levels, _) => levels.Then(Level()));
    }

    private Machine[] DrawMachines()
    {
        var machines = new Machine[machineCount];
        for (var m = 0; m < machines.Length; m++)
        {
            machines[m] = m > 0 && Chance(0.3) ? machines[m - 1] with { Id = $"M{m + 1}" } : new Machine($"M{m + 1}")
            {
                Group = Chance(0.6) ? Group : null,
                Capacity = Chance(0.75) ? DrawAmount(tight && Chance(0.1) ? 3 : 5, 9) : null,
                Available = Has(Rules.Available) && Chance(0.7) ? DrawWindows(tight ? 3 : 6, 12) : null,
                Staffed = Has(Rules.Staffed) && Chance(0.7) ? DrawWindows(1, 6) : null,
            };
        }

        return machines;
    }

    /// <summary>Windows that may touch or overlap, in any order.</summary>
    private ImmutableArray<TimeWindow> DrawWindows(int shortest, int longest)
    {
        var windows = new List<TimeWindow>();
        var from = Time(0, 2);
        do
        {
            windows.Add(new TimeWindow(from, from + Time(shortest, longest)));
            from = Math.Max(from, windows[^1].To.Value + Time(-2, 4));
        }
        while (from < timeUnit * span * 3 / 2);

        if (!tight || Chance(0.75))
        {
            windows.Add(new TimeWindow(from, null));
        }

        return [.. windows.OrderBy(_ => random.Next())];
    }

    private Job DrawJob(int length, string[] names) => new("", [.. Enumerable.Range(0, length).Select(step => DrawOperation(step, names))])
    {
        Size = DrawAmount(1, 5),
        Release = Has(Rules.Releases) ? Time(0, span / 2) : 0,
        Due = Chance(0.8) ? Time(-1, span) : null,
        Weight = Pick(1m, 1m, 2m, 3m, 0m, 1.5m),
        Deadline = Has(Rules.Deadlines) && Chance(0.5) ? Time(span / 2, 2 * span) + Time(length, 4 * length) * (tight ? 1 : 5) : null,
        DesiredStart = Chance(0.7) ? Time(0, Math.Max(8, tight ? 0 : span)) : null,
        EarlinessWeight = Pick(1m, 1m, 2m, 0m, 0.5m),
    };

    private Operation DrawOperation(int step, string[] names)
    {
        var shared = Chance(0.6) ? Time(1, 5) : (decimal?)null;
        Placement[] on = [.. random.GetItems(names, Pick(1, 1, 2, 3)).Distinct().Select(name => new Placement(name, shared ?? Time(1, 5)))];
        var minWait = step > 0 && Has(Rules.MinWait) ? Time(0, 3) : 0;
        return new Operation([.. on])
        {
            Family = Has(Rules.Families) ? (Chance(0.15) ? null : FamilyNames[random.Next(Pick(2, 3))]) : Has(Rules.Setups) ? "a" : null,
            Size = Chance(0.15) ? DrawAmount(1, 5) : null,
            MaxDuration = Has(Rules.MaxDuration) && Chance(0.6) ? on[0].Duration + Time(0, 2) + (tight ? 0 : on[^1].Duration) : null,
            MinWait = minWait,
            MaxWait = step > 0 && Has(Rules.MaxWait) && Chance(0.7) ? minWait + Time(0, tight ? 2 : 8) : null,
        };
    }

    private Setup[] DrawSetups(string[] families, string[] names) => !Has(Rules.Setups) ? [] :
    [
        .. from scope in names.Where(_ => Chance(0.3)).Prepend(null)
           from before in families
           from after in families
           where Chance(before == after ? 0.4 : 0.8)
           select new Setup(before, after) { On = scope, Time = Time(0, 3), Cost = Pick(0m, 1m, 2m, 5m, 0.5m) },
    ];

    /// <summary>Tight problems get some pins that break a rule by themselves.</summary>
    private List<PinnedBatch> DrawPins(Machine[] machines, Job[] jobs)
    {
        var pins = new List<PinnedBatch>();
        var taken = new HashSet<JobStep>();
        for (var left = Has(Rules.Pins) && jobs.Length > 0 ? Pick(1, 1, 2) : 0; left > 0; left--)
        {
            var first = Pick(jobs);
            var step = Chance(0.7) ? 0 : random.Next(first.Operations.Length);
            var careless = tight && Chance(0.15);
            var machine = Pick([.. machines.Where(each => careless || Names(first, each))]);
            var mate = Pick(jobs);
            Job[] members = mate.Id != first.Id && step < mate.Operations.Length && (careless || Match(first, mate, machine))
                ? [first, mate] : [first];
            var start = members.Max(job => job.Release) + Time(0, 4) + (timeUnit * 8 * (step + pins.Count));
            if (!careless && (machine.Available ?? []).Concat(machine.Staffed ?? []).Any() && (!tight || Chance(0.5)))
            {
                start = Math.Max(start, (machine.Available ?? []).Concat(machine.Staffed ?? []).Max(window => window.From) + Time(0, 3));
            }

            JobStep[] operations = [.. members.Select(job => new JobStep(job.Id, step + 1))];
            if (operations.All(taken.Add))
            {
                pins.Add(new PinnedBatch(machine.Id, start, [.. operations]));
            }

            bool Names(Job job, Machine named) => job.Operations[step].On.Any(on => on.Name == named.Id || on.Name == named.Group);

            decimal Size(Job job, string dimension) => (job.Operations[step].Size ?? job.Size)[dimension] ?? 0;

            bool Match(Job a, Job b, Machine on) => Names(b, on) && a.Operations[step].Family == b.Operations[step].Family
                && on.Capacity is { } capacity && capacity.Dimensions.All(limit => Size(a, limit.Key) + Size(b, limit.Key) <= limit.Value);
        }

        return pins;
    }
}
