using System.Diagnostics;
using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Search.Timetables;

/// <summary>
/// Ruin and recreate on a timetable, for problems with any rule. A move takes out a few related jobs, inserts them again where they cost
/// least, and may close the gaps. Jobs that fit nowhere stay absent, and bringing them back comes before any cost.
/// </summary>
internal sealed class TimetableSearch(Shop shop, SearchGoal goal, Rng rng) : RuinAndRecreate(shop.Instance, goal, rng)
{
    /// <summary>An absent job outweighs any cost when threads compare their plans.</summary>
    private const double AbsenceEnergy = 1e30;

    /// <summary>Drawing a move takes time even if it finds nothing to do.</summary>
    private const int WorkPerMove = 30;

    /// <summary>A delay or an advance is followed through so many batches where only sums are priced.</summary>
    private const int NearbyBatches = 48;

    /// <summary>A maximum changes only if the delay or advance reaches the end of the plan, so it is followed much further.</summary>
    private const int BatchesForMaxima = 1_500;

    /// <summary>Where only sums are priced, gaps are what moves live on, so only this share of the moves closes them.</summary>
    private const double CompactingShare = 0.1;

    /// <summary>A maximum gains only once the gaps are closed. The few moves that leave them keep a plan from being always dense.</summary>
    private const double CompactingShareForMaxima = 0.875;

    /// <summary>The share of moves that begin at the key step. The others also improve the batches of the other steps.</summary>
    private const double KeyStepShare = 0.5;

    /// <summary>While jobs are absent, only the room at the key step matters.</summary>
    private const double KeyStepShareWithAbsences = 0.9;

    /// <summary>The share of moves that try to bring back an absent job. The others tighten the plan, which makes room for it.</summary>
    private const double AbsentShare = 0.85;

    /// <summary>The share of the other moves that start from a late job. A few such jobs can cost more than all the rest.</summary>
    private const double LateShare = 0.2;

    /// <summary>In a calm replan, the share of moves from a late job, and of the rest from work that is new or has moved.</summary>
    private const double CalmLateShare = 0.6, DisplacedShare = 0.95;

    /// <summary>
    /// The share of the other moves that start from a batch below its minimum load, if that is a fault, and if it is not.
    /// </summary>
    private const double FaultyShortShare = 0.7, ShortShare = 0.25;

    private readonly TimetablePrices prices = new(shop, goal);
    private readonly Absences absences = new(shop);
    private readonly bool hasKeySteps = shop.Instance.Has(Rules.Routes) && !shop.Instance.Has(Rules.SameBatches);
    private PartialPlan plan = null!;
    private TimetableCost cost = null!;
    private Removal removal = null!;
    private Ruin ruin = null!;
    private Recreation recreation = null!;
    private KeyStepTrial keySteps = null!;
    private long earlierWork;

    public override long Work => earlierWork + (plan?.Timetable.Work ?? 0);

    public override double Energy => cost.Total.Total + (AbsenceEnergy * Faults);

    /// <summary>How many jobs are absent, and how many batches are at fault.</summary>
    public override int Faults => plan.Absent.Count + cost.Total.Faults;

    public override double Value => cost.Total.Value;

    protected override double TypicalCost =>
        Goal is { Former: not null, Level: null } ? FormerPlan.CostOfMoving : prices.TimeValue * shop.MeanDuration;

    private int Reach => Goal.Own.OfMaxima > 0 ? BatchesForMaxima : NearbyBatches;

    /// <summary>Keeps what is valid of the batches, and inserts the other jobs in this order of their first operations.</summary>
    public void Build(IEnumerable<PlannedBatch> batches, IEnumerable<int> order, long tolerance)
    {
        earlierWork = Work;
        prices.ForgetMaxima();
        plan = new PartialPlan(shop, prices, Rng);
        cost = new TimetableCost(plan.Timetable, prices);
        removal = new Removal(plan);
        ruin = new Ruin(plan, cost, removal, Rng);
        recreation = new Recreation(plan, removal, absences, Rng);
        keySteps = new KeyStepTrial(plan, cost, removal, recreation, absences);
        Salvage.Into(plan, batches);
        if (plan.Absent.Count > 0)
        {
            plan.InsertAbsent(order, tolerance);
        }

        plan.Inserter.Allowance = 2 * Reach;
        cost.Reset();
        RememberIfBest();
    }

    public override bool Load(PlannedBatch[] batches)
    {
        Build(batches, Enumerable.Range(0, shop.Instance.Operations.Length).OrderBy(operation => shop.LatestEnd[operation]), tolerance: 0);
        return true;
    }

    public override bool Tidy()
    {
        cost.Reset();
        return true;
    }

    public override PlannedBatch[] Current() => plan.Absent.Count == 0 ? Placed() : plan.WithAbsentJobsLate();

    /// <summary>The batches of the jobs that are not absent.</summary>
    public PlannedBatch[] Placed() => plan.Timetable.ToPlanned();

    /// <summary>Tries to empty each batch into others, the emptiest first, and says whether that gained anything.</summary>
    /// <param name="extent">How much of each member's route may move.</param>
    /// <param name="mustStop">Asked before each batch.</param>
    public bool DissolveBatches(Extent extent, Func<bool> mustStop)
    {
        var before = Value;
        var policy = new InsertionPolicy { Lookahead = Instance.Never / 2, OpensNothing = extent == Extent.Step };
        var batches = plan.Timetable.Batches().Where(batch => !batch.IsPinned && shop.Instance.Machines[batch.Machine].Batches)
            .OrderBy(batch => (double)batch.Summary.Size / Math.Max(1, shop.Instance.Machines[batch.Machine].Capacity[0]));
        foreach (var operation in batches.Select(batch => batch.Members[0]).ToArray().TakeWhile(_ => !mustStop()))
        {
            BeginMove();
            removal.TakeMembers(plan.Timetable.BatchOf(operation)!, extent, chance: 1, Rng);
            Conclude(Recreate(policy, from: 0) && Price() is { Value: < 0, Faults: 0 });
        }

        RememberIfBest();
        return Value < before;
    }

    /// <summary>How much longer than it must a job waits after this operation, which is not its last.</summary>
    public long WaitAfter(int operation)
    {
        var next = shop.Instance.Operations[operation].Next;
        return plan.Timetable.BatchOf(next)!.Start - shop.Instance.Operations[next].MinWait - plan.Timetable.BatchOf(operation)!.End;
    }

    /// <summary>Starts an operation later, if that costs nothing and moves no other work, and says whether it did.</summary>
    /// <param name="operation">The operation.</param>
    /// <param name="asLoad">Whether its whole batch goes with it. Otherwise the steps go that waiting limits tie to it.</param>
    /// <param name="delay">The least by which it starts later.</param>
    /// <param name="lookahead">How much later than that it may join a batch.</param>
    /// <param name="mayMove">Which operations may go with it.</param>
    public bool TryLater(int operation, bool asLoad, long delay, long lookahead, Func<int, bool> mayMove)
    {
        var timetable = plan.Timetable;
        var starts = Enumerable.Range(0, shop.Instance.Operations.Length).Select(each => timetable.BatchOf(each)!.Start).ToArray();
        BeginMove();
        if (asLoad)
        {
            removal.TakeLoad(timetable.BatchOf(operation)!, Extent.Step);
        }
        else
        {
            removal.Take(operation, Extent.TiedSteps);
        }

        var taken = removal.Taken.Select(step => step.Operation).ToHashSet();
        bool IsInPlace(int member) => taken.Contains(member) || timetable.BatchOf(member)!.Start == starts[member];

        var policy = new InsertionPolicy { Lookahead = lookahead, MovesNothing = true, IsJustInTime = true };
        var isKept = removal.Segments is [var segment] && taken.All(mayMove)
            && Recreate(policy, from: segment.FormerStart + delay) && absences.AreUnchanged
            && timetable.BatchOf(operation)!.Start > starts[operation]
            && timetable.Changed.TrueForAll(batch => batch.MemberList.TrueForAll(IsInPlace))
            && Price() is { Value: <= 0, Faults: 0 };
        Conclude(isKept);
        return isKept;
    }

    protected override int Move(double temperature, double threshold)
    {
        BeginMove();
        var policy = recreation.DrawPolicy(temperature);
        var atKeyStep = Ruin();
        var isPromising = !atKeyStep || keySteps.IsPromising(policy, threshold);
        var isRecreated = isPromising && Recreate(policy, from: null);
        if (isRecreated)
        {
            CloseSomeGaps();
        }

        Conclude(isRecreated && Judge(threshold));
        if (absences.Retried is [var target, ..] && plan.Absent.Contains(target))
        {
            absences.CountFailure(target);
        }

        return 1 + removal.Taken.Count;
    }

    private void BeginMove()
    {
        plan.Timetable.Work += WorkPerMove;
        removal.Begin();
        absences.BeginMove();
    }

    /// <summary>Takes work out, and says whether that is only the key step of each job.</summary>
    private bool Ruin()
    {
        var atKeyStep = hasKeySteps && Rng.Fraction() < (plan.Absent.Count > 0 ? KeyStepShareWithAbsences : KeyStepShare);
        if (plan.Absent.Count > 0 && Rng.Fraction() < AbsentShare)
        {
            var job = plan.Absent[Rng.Below(plan.Absent.Count)];
            atKeyStep &= shop.PinnedLoad(job) is null;
            ruin.MakeRoomFor(job, atKeyStep, absences.Retried);
        }
        else if (cost.ShortOperations.Count > 0 && Rng.Fraction() < (shop.Instance.AllowsUnderload ? ShortShare : FaultyShortShare))
        {
            atKeyStep = ruin.Fill(atKeyStep);
        }
        else if (cost.LateJobs.Count > 0 && Rng.Fraction() < (Goal.IsCalm ? CalmLateShare : LateShare))
        {
            ruin.Hasten(cost.LateJobs[Rng.Below(cost.LateJobs.Count)], atKeyStep);
        }
        else if (Goal.IsCalm && Rng.Fraction() < DisplacedShare && ruin.AroundDisplaced())
        {
            atKeyStep = false;
        }
        else
        {
            ruin.Anywhere(atKeyStep);
        }

        return atKeyStep;
    }

    /// <summary>False if the work cannot be put back. The timetable is valid otherwise, but may lack other jobs than before.</summary>
    private bool Recreate(in InsertionPolicy policy, long? from)
    {
        var timetable = plan.Timetable;
        var unsettled = timetable.Changed.Count;
        if (!recreation.Run(policy, from))
        {
            return false;
        }

        foreach (var job in absences.Failed)
        {
            // It may have failed at only some of its steps, and a job must be in the plan whole or not at all.
            plan.RemoveJob(job);
            unsettled = timetable.Changed.Count;
        }

        // A batch that lost its longest member ends sooner, and one that lost its predecessor has another setup.
        for (var index = 0; index < unsettled; index++)
        {
            var batch = timetable.Changed[index];
            plan.Propagator.Disturb(batch.IsPinned && timetable.Bookings is null ? null : batch);
        }

        return plan.Propagator.Run(plan.Inserter.Allowance);
    }

    private void CloseSomeGaps()
    {
        if (Rng.Fraction() < (Goal.Own.OfMaxima > 0 ? CompactingShareForMaxima : CompactingShare))
        {
            plan.Compactor.AdvanceNearChanges(
                Goal.Own.OfMaxima > 0 ? Reach : Rng.Below(Reach), keepsPrices: shop.Instance.Has(Rules.Tariff) && Rng.Coin());
        }
    }

    private bool Judge(double threshold)
    {
        var change = Price();
        if (change.Faults != 0)
        {
            return change.Faults + absences.Failed.Count <= absences.Retried.Count;
        }

        if (!absences.AreUnchanged)
        {
            return absences.Change < 0;
        }

        Observe(change.Value);
        return change.Total <= threshold;
    }

    private Charge Price()
    {
        foreach (var leader in absences.Failed)
        {
            foreach (var job in shop.PinnedLoad(leader) ?? new ReadOnlySpan<int>(in leader))
            {
                cost.Reprice(job);
            }
        }

        cost.Price();
        return cost.Change;
    }

    private void Conclude(bool isAccepted)
    {
        if (!isAccepted)
        {
            plan.Timetable.UndoTo(default);
            cost.Drop();
            return;
        }

        cost.Keep();
        plan.Timetable.Keep();
        foreach (var job in absences.Retried)
        {
            plan.Absent.Remove(job);
        }

        plan.Absent.AddRange(absences.Failed);
        CheckAgainstFullCosting();
    }

    /// <summary>Holds the running totals and the rules of time against a look at the whole timetable.</summary>
    [Conditional("DEBUG")]
    private void CheckAgainstFullCosting()
    {
        var value = cost.ValueFromScratch();
        Debug.Assert(Math.Abs(value - Value) <= 1e-9 * (1 + Math.Abs(value)), $"A move was priced at {Value}, but the plan costs {value}.");
        Debug.Assert(plan.Timetable.Batches().All(plan.Propagator.IsSettled), "A move has left a batch that breaks a rule.");
    }
}
