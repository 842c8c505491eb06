using System.Collections.Immutable;
using Kiln.Instances;

namespace Kiln.Tests.Support;

/// <summary>Adds the rules of format version 2 to a problem of <see cref="ProblemDraw"/>.</summary>
/// <param name="random">The source of chance.</param>
/// <param name="rules">The rules to add.</param>
/// <param name="tight">Whether the problem may well be left without a schedule.</param>
/// <param name="timeUnit">Every time is a multiple of this.</param>
/// <param name="sizeUnit">Every size is a multiple of this.</param>
/// <param name="span">Roughly how long a plan takes, in time units.</param>
internal sealed class ShopRuleDraw(Random random, Rules rules, bool tight, decimal timeUnit, decimal sizeUnit, int span)
{
    private const string Crew = "crew";
    private const string Rack = "rack";

    /// <summary>The brute force tries every start before the last change of price.</summary>
    private const int LastTinyPriceChange = 8;

    public ProblemParts AddTo(ProblemParts parts)
    {
        var jobs = new List<Job>();
        foreach (var (index, job) in parts.Jobs.Index())
        {
            // Copies mostly stay copies, as the provers' symmetry breaking looks for those.
            var isCopy = index > 0 && job == parts.Jobs[index - 1] with { Id = job.Id } && Chance(0.6);
            jobs.Add(isCopy ? jobs[^1] with { Id = job.Id } : AddTo(job));
        }

        var pinned = parts.Pinned.SelectMany(pin => pin.Operations).Select(step => step.Job).ToHashSet();
        for (var index = 0; Has(Rules.Orders) && index + 1 < jobs.Count; index += 2)
        {
            if (!pinned.Contains(jobs[index].Id) && !pinned.Contains(jobs[index + 1].Id) && Chance(0.7))
            {
                (jobs[index], jobs[index + 1]) = TwoLots(jobs[index]);
            }
        }

        var families = jobs.SelectMany(job => job.Operations).Select(operation => operation.Family).ToHashSet();
        return parts with
        {
            Machines = [.. parts.Machines.Select(machine => AddTo(machine, families))],
            Jobs = [.. jobs],
            Setups = [.. parts.Setups.Select(AddTo)],
            Resources = Has(Rules.MachineNeeds | Rules.JobNeeds) ? [DrawResource(Crew), DrawResource(Rack)] : [],
            Links = Has(Rules.Links) && jobs.Count > 0 ? DrawLinks([.. jobs.Select(job => job.Whole).DistinctBy(job => job.Id)]) : [],
            Tariff = Has(Rules.Tariff) ? DrawTariff() : [],
        };
    }

    private bool Has(Rules rule) => (rules & rule) != 0;

    private bool Chance(double probability) => random.NextDouble() < probability;

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private decimal Time(int least, int most) => timeUnit * random.Next(least, most + 1);

    private Setup AddTo(Setup setup) => Has(Rules.ForbiddenSetups) && Chance(tight ? 0.25 : 0.1) && (tight || setup.From != setup.To)
        ? setup with { Forbidden = true, Time = 0, Cost = 0 }
        : setup;

    private Amount DrawMinLoad()
    {
        var least = sizeUnit * random.Next(1, tight ? 6 : 3);
        return Has(Rules.Dimensions) ? new Amount(("kg", least)) : least;
    }

    private Machine AddTo(Machine machine, HashSet<string> families)
    {
        var pauses = Has(Rules.Pauses) && Chance(0.6);
        var ramps = Has(Rules.Ramps) && Chance(0.8);
        return machine with
        {
            InitialFamily = families.Contains(machine.InitialFamily) ? machine.InitialFamily : null,
            Pauses = pauses,
            Available = pauses ? DrawShifts() : machine.Available,
            Staffed = pauses ? null : machine.Staffed,
            Holds = !pauses && Has(Rules.Holds) && Chance(0.7),
            Temperature = Has(Rules.Temperatures) && Chance(0.3) ? new TemperatureRange(Pick(0, 0, 10), tight ? Pick(20, 40) : 40) : null,
            InitialTemperature = ramps && Chance(0.6) ? Pick(0, 10, 30) : null,
            Heating = ramps ? Time(0, 2) / 10 : 0,
            Cooling = ramps ? Time(0, 2) / 10 : 0,
            MinLoad = Has(Rules.MinLoads) && machine.Capacity is not null && Chance(0.6) ? DrawMinLoad() : null,
            LoadCost = Pick(0m, 1m, 4m, 0.5m),
            Power = Pick(0m, 1m, 1m, 3m),
            Needs = Has(Rules.MachineNeeds) ? [.. Enumerable.Range(0, Pick(0, 1, 1, 1, 2)).Select(_ => DrawMachineNeed())] : [],
        };
    }

    /// <summary>Short shifts, so that most batches meet a pause.</summary>
    private ImmutableArray<TimeWindow> DrawShifts()
    {
        var windows = new List<TimeWindow>();
        var from = Time(0, 2);
        while (from < timeUnit * span * 2)
        {
            windows.Add(new TimeWindow(from, from + Time(2, 6)));
            from = windows[^1].To.Value + Time(0, 3);
        }

        return tight && Chance(0.2) ? [.. windows] : [.. windows, new TimeWindow(from, null)];
    }

    private MachineNeed DrawMachineNeed()
    {
        var during = Pick(Enum.GetValues<NeedPeriod>());
        return new MachineNeed(Pick(Crew, Crew, Crew, Rack))
        {
            Amount = tight ? Pick(1, 1, 2) : 1,
            During = during,
            Time = during is NeedPeriod.First or NeedPeriod.Last ? Time(1, 3) : 0,
        };
    }

    /// <summary>At some time there are always 2, which is the largest need.</summary>
    private Resource DrawResource(string id)
    {
        var least = tight ? 2 : Pick(4, 6);
        if (Chance(0.4))
        {
            return new Resource(id, least);
        }

        var change = Time(1, span / 2);
        var back = change + Time(0, 4);
        SupplyPeriod[] periods = [new(0, change, least - Pick(0, 1)), new(back, null, least - 1), new(back + Time(0, 5), null, Pick(1, 2))];
        return tight && Chance(0.2)
            ? new Resource(id, [periods[0], periods[1], new(0, back + Time(1, span), 1), new(0, timeUnit, 1)])
            : new Resource(id, [.. periods]);
    }

    private Job AddTo(Job job)
    {
        var from = random.Next(job.Operations.Length) + 1;
        var need = new JobNeed(Pick(Rack, Rack, Rack, Crew))
        {
            Amount = Pick(1, 1, 2),
            FromStep = Chance(0.5) ? from : null,
            ToStep = Chance(0.5) ? random.Next(from, job.Operations.Length + 1) : null,
            After = Time(0, 2),
        };
        return job with
        {
            Quantity = Has(Rules.PerPiece) ? Pick(1, 1, 2) : null,
            Needs = Has(Rules.JobNeeds) && Chance(0.7) ? [need] : [],
            Operations = [.. job.Operations.Select(AddTo)],
        };
    }

    private Operation AddTo(Operation operation)
    {
        var lowest = 10 * random.Next(4);
        var byPiece = Has(Rules.PerPiece) && Chance(0.6);
        return operation with
        {
            On = byPiece ? [.. operation.On.Select(ByPiece)] : operation.On,
            MaxDuration = operation.MaxDuration + (byPiece || Has(Rules.Pauses | Rules.Holds) ? Time(tight ? 1 : 4, 4) : 0),
            Temperature = Has(Rules.Temperatures) && Chance(0.75) ? new TemperatureRange(lowest, lowest + Pick(0, 10, 20)) : null,
            MinLoad = Has(Rules.MinLoads) && Chance(tight ? 0.15 : 0.05) ? DrawMinLoad() : null,
        };
    }

    private Placement ByPiece(Placement placement) => Pick(
        placement with { PerPiece = timeUnit }, placement with { PerPiece = timeUnit, Duration = 0 }, placement);

    /// <summary>The job becomes a lot of one piece, beside a lot of one or two.</summary>
    private (Job, Job) TwoLots(Job job)
    {
        var pieces = Pick(2, 2, 3);
        Amount Whole(Amount size) => size is null ? null : new Amount(size.Dimensions.Select(each => (each.Key, each.Value * 2)));

        var order = job with
        {
            Quantity = pieces,
            Size = Whole(job.Size),
            Operations = [.. job.Operations.Select(operation => operation with { Size = Whole(operation.Size) })],
        };
        return (Lots.Of(order, $"{job.Id}#1", 1), Lots.Of(order, $"{job.Id}#2", pieces - 1));
    }

    /// <summary>Links lead to a later order, or to a later step of the same, so they form no cycle.</summary>
    private ImmutableArray<Link> DrawLinks(Job[] orders)
    {
        var links = new List<Link>();
        for (var left = 1 + random.Next(1 + (orders.Length / 2)); left > 0; left--)
        {
            var ends = Enumerable.Range(0, 2).Select(_ => random.Next(orders.Length))
                .Select(order => (Order: order, Step: 1 + random.Next(orders[order].Operations.Length))).Order().ToArray();
            var least = Chance(0.5) ? Time(0, 3) : 0;
            if (ends[0] != ends[1])
            {
                links.Add(new Link(new(orders[ends[0].Order].Id, ends[0].Step), new(orders[ends[1].Order].Id, ends[1].Step))
                {
                    MinWait = least,
                    MaxWait = Chance(0.4) ? least + (tight ? Time(0, 6) : Time(span, 3 * span)) : null,
                });
            }
        }

        return [.. links];
    }

    private ImmutableArray<TariffStep> DrawTariff()
    {
        var steps = new List<TariffStep>();
        for (var from = 0m; from <= timeUnit * (tight ? LastTinyPriceChange : 2 * span); from += Time(1, 5))
        {
            steps.Add(new TariffStep(from, Pick(1m, 2m, 5m, 0.5m, 0m, -1m)));
        }

        return [.. steps];
    }
}
