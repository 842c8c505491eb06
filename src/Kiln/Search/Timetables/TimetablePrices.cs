using Kiln.Instances;

namespace Kiln.Search.Timetables;

/// <summary>What each batch, setup and completion costs under a goal, with the surrogate that steers the search towards it.</summary>
internal sealed class TimetablePrices
{
    /// <summary>
    /// Machine time is worth this share of a job's time even where the goal does not price it, since it is what later jobs wait for.
    /// </summary>
    private const double MachineTimeShare = 0.1;

    /// <summary>
    /// Among equal places the earliest wins, by this share of a job's time. That leaves the later ones free, so the pull
    /// on a job is in proportion to the machine time that it needs.
    /// </summary>
    private const double PullShare = 0.006;

    /// <summary>
    /// An empty batch is let off this share of its cost, and one that is half full a quarter of that. So a full and a nearly empty batch
    /// are cheaper than two that are half full, which is the first step to saving one.
    /// </summary>
    private const double EmptinessRebate = 0.4;

    /// <summary>Most moves leave a maximum unchanged, so every job that comes near it pays this share of the maximum's price.</summary>
    private const double NearPeakShare = 0.1;

    /// <summary>All jobs together are pulled forward by this share of the maxima's price, which makes room for those at the end.</summary>
    private const double PeakPullShare = 0.3;

    /// <summary>A job is near the maximum within so many mean durations.</summary>
    private const int NearPeakDurations = 2;

    /// <summary>
    /// A move may pass through a forbidden changeover, which then seems to cost so many typical batches. A batch that is far below a hard
    /// minimum load costs as much, and one that is just below it half of that.
    /// </summary>
    private const double BatchesWorthAFault = 8;

    /// <summary>Where time costs only through the price of energy, the pull is cut to this share, so that it decides only ties.</summary>
    private const double PullShareUnderTariff = 0.01;

    /// <summary>A lot that does not complete its order is steered by this share of what its own completion would cost.</summary>
    private const double EarlierLotShare = 0.25;

    private readonly Instance instance;
    private readonly SearchGoal goal;
    private readonly double machineTime;
    private readonly double pull;
    private readonly double[] relativeWork;
    private readonly long nearPeak;
    private readonly bool pricesStarts;
    private readonly bool pricesRunning;
    private readonly long largestUnderload;
    private long makespanAim = Instance.Never;
    private long latenessAim = Instance.Never;

    public TimetablePrices(Shop shop, SearchGoal goal)
    {
        instance = shop.Instance;
        this.goal = goal;
        relativeWork = shop.RelativeWork;
        TimeValue = goal.Own.TimeValue(instance);
        machineTime = MachineTimeShare * TimeValue;
        pull = goal.Former is null ? (PullShare * TimeValue) + (PeakPullShare * goal.Own.OfMaxima / instance.Jobs.Length) : 0;
        PricesOnlyEnergyInTime = instance.Has(Rules.Tariff) && goal.Own.RunningCost > 0 && !goal.All.PricesTime;
        pull *= PricesOnlyEnergyInTime ? PullShareUnderTariff : 1;
        TypicalBatchCost = goal.All.OfTypicalBatch(instance, shop.MeanDuration) + (TimeValue * shop.MeanDuration);
        Energy = new EnergyPrices(instance);
        pricesRunning = goal.All.RunningCost > 0;
        largestUnderload = shop.LargestUnderload;
        nearPeak = NearPeakDurations * shop.MeanDuration;
        pricesStarts = goal.All.Earliness > 0 || goal.Former is not null;
    }

    public SearchGoal Goal => goal;

    public EnergyPrices Energy { get; }

    /// <summary>Roughly what a tick of one job's time is worth at the level being searched. Above 0.</summary>
    public double TimeValue { get; }

    /// <summary>Roughly what opening a batch costs, and waiting for as long as it runs.</summary>
    public double TypicalBatchCost { get; }

    /// <summary>Whether the price of energy is all that makes one time better than another.</summary>
    public bool PricesOnlyEnergyInTime { get; }

    /// <summary>Whether a later start can be cheaper.</summary>
    public bool PricesStarts => pricesStarts;

    /// <summary>The makespan of the timetable before the current move.</summary>
    public long Makespan { get; set; } = Instance.Never;

    /// <summary>Its largest lateness.</summary>
    public long Lateness { get; set; } = Instance.Never;

    /// <summary>While a plan is being built it has no maxima to keep below.</summary>
    public void ForgetMaxima() => Makespan = Lateness = makespanAim = latenessAim = Instance.Never;

    /// <summary>Takes the present maxima as the ones to get away from. Every completion must then be priced anew.</summary>
    public void Aim()
    {
        makespanAim = Makespan - nearPeak;
        latenessAim = Lateness - nearPeak;
    }

    /// <summary>The cost of running a batch when energy is cheapest.</summary>
    public Charge OfBatch(int machine, in BatchSummary summary)
    {
        var data = instance.Machines[machine];
        var surrogate = machineTime * summary.Duration;
        var running = pricesRunning ? Energy.Least(data, summary.Duration) : 0;
        if (data.Batches && data.Capacity[0] is > 0 and < Instance.Never)
        {
            var emptiness = 1 - ((double)summary.Size / data.Capacity[0]);
            var own = goal.Own.OfBatch(summary.Duration) + (goal.Own.RunningCost * Math.Max(0, running));
            surrogate -= EmptinessRebate * emptiness * emptiness * (surrogate + own);
        }

        return new Charge(goal.All.OfBatch(summary.Duration) + (goal.All.RunningCost * running), surrogate);
    }

    /// <summary>Whether a batch on this machine costs more at some times than at others, for its energy.</summary>
    public bool PricesTimeOn(MachineData machine) => pricesRunning && Energy.VariesOn(machine);

    /// <summary>What its energy costs beyond <see cref="OfBatch"/> if a batch starts then.</summary>
    public double OfEnergyAt(MachineData machine, long start, long duration) =>
        PricesTimeOn(machine) ? goal.All.RunningCost * Energy.Surcharge(machine, start, duration) : 0;

    /// <summary>The cost of a batch's shortfall from its minimum load. Where that is a hard rule, it is a fault.</summary>
    public Charge OfUnderload(long underload)
    {
        if (underload == 0 || (instance.AllowsUnderload && !goal.SeeksValidity))
        {
            return new Charge(goal.All.Underload * underload, 0);
        }

        var surrogate = BatchesWorthAFault * TypicalBatchCost * (1 + ((double)underload / largestUnderload)) / 2;
        return new Charge(0, surrogate, Faults: instance.AllowsUnderload ? 0 : 1);
    }

    public Charge OfSetup(Changeover setup) => setup.IsForbidden
        ? new Charge(0, BatchesWorthAFault * TypicalBatchCost)
        : new Charge(goal.All.OfSetup(setup), machineTime * setup.Time);

    /// <summary>The cost of starting these operations there and then: earliness, and leaving their place in a former plan.</summary>
    public double OfStart(ReadOnlySpan<int> operations, int machine, long start)
    {
        var cost = 0.0;
        foreach (var index in pricesStarts ? operations : [])
        {
            var operation = instance.Operations[index];
            cost += operation.IsFirst ? goal.All.OfBeginning(instance.Jobs[operation.Job], start) : 0;
            cost += goal.DeviationPrice * (goal.Former?.Deviation(index, machine, start) ?? 0);
        }

        return cost;
    }

    /// <summary>The start that would cost the operation least on a machine; 0 if no start is cheaper than an earlier one.</summary>
    public long BestStart(int index, int machine)
    {
        if (goal.Former?.BatchOf(index) is { } former && former.Machine == machine)
        {
            return former.Start;
        }

        var operation = instance.Operations[index];
        return goal.All.Earliness > 0 && operation.IsFirst ? instance.Jobs[operation.Job].DesiredStart : 0;
    }

    /// <summary>How far the batch can be advanced without making its start dearer.</summary>
    public long EarliestWorthwhileStart(TimedBatch batch)
    {
        var floor = 0L;
        foreach (var member in pricesStarts ? batch.Members : [])
        {
            floor = Math.Max(floor, BestStart(member, batch.Machine));
        }

        return Math.Min(floor, batch.Start);
    }

    /// <summary>The cost of a job's completion, apart from the maxima.</summary>
    public Charge OfCompletion(int index, long end)
    {
        var job = instance.Jobs[index];
        var surrogate = pull * relativeWork[index] * end;
        if (goal.Own.OfMaxima > 0)
        {
            surrogate += NearPeakShare * goal.Own.Makespan * Math.Max(0, end - makespanAim);
            surrogate += NearPeakShare * (goal.Own.MaxLateness + goal.Own.MaxTardiness) * Math.Max(0, end - job.Due - latenessAim);
        }

        return new Charge(goal.All.OfCompletion(job, end), surrogate);
    }

    /// <summary>The same for a lot of an order that another lot completes.</summary>
    public Charge OfEarlierLot(int index, long end)
    {
        var own = OfCompletion(index, end);
        return new Charge(0, own.Surrogate + (EarlierLotShare * goal.Own.OfCompletion(instance.Jobs[index], end)));
    }

    /// <summary>What a completion would add to the energy, the maxima included. It never falls as the time rises.</summary>
    public double EstimateCompletion(int index, long end)
    {
        var job = instance.Jobs[index];
        var cost = OfCompletion(index, end).Total;
        if (goal.All.OfMaxima > 0)
        {
            cost += goal.All.Makespan * Math.Max(0, end - Makespan);
            cost += goal.All.MaxLateness * Math.Max(0, end - job.Due - Lateness);
            cost += goal.All.MaxTardiness * Math.Max(0, end - job.Due - Math.Max(0, Lateness));
        }

        return cost;
    }

    /// <summary>What ending later costs an operation whose job's completion does not depend on it.</summary>
    public double OfLaterEnd(long end) => pull * end;
}
