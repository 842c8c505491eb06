using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Solving.Splitting;

/// <summary>Proposes splits near that of a plan, above all by cutting lots to fit the room left in its loads.</summary>
internal sealed class Resplitter
{
    /// <summary>Of so many steps drawn at random, the one in the emptiest load is spread over other loads.</summary>
    private const int StepsDrawn = 3;

    private readonly DivisibleOrder[] orders;
    private readonly Schedule schedule;
    private readonly Rng rng;
    private readonly Dictionary<string, Job> jobs;
    private readonly Dictionary<string, int> orderOf;
    private readonly Load[] loads;

    /// <summary>The steps of divisible orders that are in a load of a batch machine.</summary>
    private readonly (JobStep Member, Load Load)[] steps;

    /// <param name="orders">The divisible orders.</param>
    /// <param name="problem">The problem as the schedule splits it.</param>
    /// <param name="schedule">The plan; without batches if there is none yet.</param>
    /// <param name="rng">The source of its choices.</param>
    public Resplitter(DivisibleOrder[] orders, Problem problem, Schedule schedule, Rng rng)
    {
        this.orders = orders;
        this.schedule = schedule;
        this.rng = rng;
        jobs = problem.Jobs.ToDictionary(job => job.Id);
        var indices = orders.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        orderOf = problem.Jobs.Where(job => indices.ContainsKey(job.Whole.Id))
            .ToDictionary(job => job.Id, job => indices[job.Whole.Id]);
        var machines = problem.Machines.Where(machine => machine.Capacity is not null).ToDictionary(machine => machine.Id);
        loads = [.. schedule.Batches.Where(batch => machines.ContainsKey(batch.Machine))
            .Select(batch => new Load(batch, machines[batch.Machine], RoomIn(batch, machines[batch.Machine])))];
        steps = [.. loads.SelectMany(load => load.Batch.Operations, (load, member) => (member, load))
            .Where(step => orderOf.ContainsKey(step.member.Job))];
    }

    /// <summary>The split in which the lots of an order that share all their batches are one, with the same plan as its start.</summary>
    public static Split Joined(DivisibleOrder[] orders, Schedule schedule)
    {
        var routes = schedule.Batches.SelectMany((batch, index) => batch.Operations.Select(member => (Member: member, Batch: index)))
            .OrderBy(each => each.Member.Step).ToLookup(each => each.Member.Job, each => each.Batch);
        var draft = new SplitDraft(orders, schedule);
        foreach (var together in draft.Lots.SelectMany(lots => lots.GroupBy(lot => string.Join(' ', routes[lot.FormerName!]))))
        {
            foreach (var lot in together.Skip(1))
            {
                Move(lot.Pieces, lot, together.First());
            }
        }

        return draft.Finish();
    }

    /// <summary>A split with the plan as its start. It may be the plan's own, where the change that was drawn is not allowed.</summary>
    public Split Propose()
    {
        var draft = new SplitDraft(orders, schedule);
        if (steps.Length > 0 && rng.Coin())
        {
            SpreadLoad(draft);
            return draft.Finish();
        }

        for (var changes = 1 + rng.Geometric(); changes > 0; changes--)
        {
            Action<SplitDraft, int>[] kinds = [Dissolve, Shift, Cut, SplitAnew];
            rng.Pick(kinds)(draft, rng.Below(orders.Length));
        }

        return draft.Finish();
    }

    private static void Move(long pieces, DraftLot from, DraftLot to)
    {
        from.Pieces -= pieces;
        to.Pieces += pieces;
    }

    private static bool Overlap(TemperatureRange? one, TemperatureRange? another) =>
        !(one?.Lowest > another?.Highest || another?.Lowest > one?.Highest);

    private Operation StepOf(JobStep member) => jobs[member.Job].Operations[member.Step - 1];

    private KeyValuePair<string, decimal>[] RoomIn(Batch batch, Machine machine) => [.. machine.Capacity!.Dimensions.Select(limit =>
        KeyValuePair.Create(
            limit.Key, limit.Value - batch.Operations.Sum(member => jobs[member.Job].SizeAt(StepOf(member))[limit.Key] ?? 0)))];

    /// <summary>Pours the divisible lots of a thin load, or just one of them, into the room that loads near it have left.</summary>
    private void SpreadLoad(SplitDraft draft)
    {
        var (drawn, source) = Enumerable.Range(0, 1 + rng.Below(StepsDrawn)).Select(_ => rng.Pick(steps))
            .MaxBy(step => step.Load.Emptiness);
        JobStep[] members = rng.Coin() ? [drawn] : [.. source.Batch.Operations.Where(member => orderOf.ContainsKey(member.Job))];
        var onlyEarlier = rng.Coin();
        var targets = loads.Where(load => load != source && !(onlyEarlier && load.Batch.Start > source.Batch.Start))
            .OrderBy(load => (double)Math.Abs(load.Batch.Start - source.Batch.Start) * rng.Fraction()).ToList();
        foreach (var member in members)
        {
            var lot = draft.Lots[orderOf[member.Job]].Find(each => each.FormerName == member.Job)!;
            foreach (var target in targets.Where(load => Suits(load, member)).TakeWhile(_ => lot.Pieces > 0).ToArray())
            {
                if (lot.Pieces > 0 && Pour(draft, member, lot, target))
                {
                    targets.Remove(target);
                }
            }
        }
    }

    private bool Suits(Load load, JobStep member)
    {
        var step = StepOf(member);
        return step.DurationOn(load.Machine) is not null && load.Batch.Start >= jobs[member.Job].Release
            && load.Batch.Operations.Select(StepOf)
                .All(other => other.Family == step.Family && Overlap(other.Temperature, step.Temperature));
    }

    /// <summary>Moves what fits of a lot into a load: to the lot of its order that is there already, or else to a new one.</summary>
    private bool Pour(SplitDraft draft, JobStep member, DraftLot lot, Load target)
    {
        var index = orderOf[member.Job];
        var order = orders[index];
        var host = draft.Lots[index].Find(other =>
            other is { Pieces: > 0, FormerName: { } name } && other != lot && target.Batch.Operations.Contains(member with { Job = name }));
        var fitting = Math.Min(order.PiecesIn([.. target.Room], member.Step - 1), order.MaxLot - (host?.Pieces ?? 0));
        var pieces = fitting >= lot.Pieces ? lot.Pieces : Math.Min(fitting, lot.Pieces - order.MinLot);
        if (pieces < (host is null ? order.MinLot : 1))
        {
            return false;
        }

        if (host is null)
        {
            host = draft.Add(index, 0);
            draft.Place(host, member.Step, target.Batch);
        }

        Move(pieces, lot, host);
        return true;
    }

    private DraftLot[] Shuffled(SplitDraft draft, int order) =>
        [.. draft.Lots[order].Where(lot => lot.Pieces > 0).OrderBy(_ => rng.Next())];

    /// <summary>Shares one lot out among the others of its order, if they have room for it.</summary>
    private void Dissolve(SplitDraft draft, int order)
    {
        var lots = Shuffled(draft, order);
        var largest = orders[order].MaxLot;
        if (lots.Length > orders[order].FewestLots(orders[order].Pieces))
        {
            foreach (var other in lots.Skip(1))
            {
                Move(Math.Clamp(largest - other.Pieces, 0, lots[0].Pieces), lots[0], other);
            }
        }
    }

    /// <summary>Moves pieces from one lot to another.</summary>
    private void Shift(SplitDraft draft, int order)
    {
        if (Shuffled(draft, order) is [var from, var to, ..])
        {
            var most = Math.Min(from.Pieces - orders[order].MinLot, orders[order].MaxLot - to.Pieces);
            var wanted = rng.Coin() ? AnyLoad(order) - to.Pieces : rng.Between(1, most >> rng.Geometric());
            Move(Math.Max(0, Math.Min(wanted, most)), from, to);
        }
    }

    /// <summary>Cuts a lot in two: in half, to fill some machine, or anywhere.</summary>
    private void Cut(SplitDraft draft, int order)
    {
        var lot = Shuffled(draft, order)[0];
        var smallest = orders[order].MinLot;
        if (lot.Pieces >= 2 * smallest)
        {
            var wanted = rng.Pick([lot.Pieces / 2, AnyLoad(order), rng.Between(smallest, lot.Pieces - smallest)]);
            Move(Math.Clamp(wanted, smallest, lot.Pieces - smallest), lot, draft.Add(order, 0));
        }
    }

    /// <summary>Gives an order even lots, or lots that fill some of its machines.</summary>
    private void SplitAnew(SplitDraft draft, int index)
    {
        var order = orders[index];
        var wanted = draft.Lots[index].Count(lot => lot.Pieces > 0) + rng.Between(-1, 2);
        var count = Math.Clamp(wanted, order.FewestLots(order.Pieces), order.Pieces / order.MinLot);
        var loads = FirstSplits.KeyLoads(order);
        var sizes = rng.Coin() ? order.Evenly(count) : FirstSplits.InTurn(order, [rng.Pick(loads), rng.Pick(loads)]);
        while (draft.Lots[index].Count < sizes.Length)
        {
            draft.Add(index, 0);
        }

        foreach (var (position, lot) in draft.Lots[index].Index())
        {
            lot.Pieces = sizes.ElementAtOrDefault(position);
        }
    }

    private long AnyLoad(int order) => rng.Pick([.. orders[order].Loads(rng.Below(orders[order].Machines.Length))]);

    /// <summary>A batch on a machine with a capacity, and the room that it leaves in each dimension.</summary>
    private sealed class Load(Batch batch, Machine machine, KeyValuePair<string, decimal>[] room)
    {
        public Batch Batch => batch;

        public Machine Machine => machine;

        public KeyValuePair<string, decimal>[] Room => room;

        /// <summary>The free part of its fullest dimension.</summary>
        public decimal Emptiness => room.Min(free => machine.Capacity![free.Key] is > 0 and { } limit ? free.Value / limit : 1);
    }
}
