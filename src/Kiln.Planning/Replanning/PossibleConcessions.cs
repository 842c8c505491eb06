using Kiln.Bounds;
using Kiln.Bounds.Quick;
using Kiln.Explaining;
using Kiln.Instances;
using Kiln.Solving.Splitting;

namespace Kiln.Planning.Replanning;

/// <summary>Lists what a replan may give up, and tells which of those things a given plan has given up.</summary>
internal sealed class PossibleConcessions(ShopIndex shop)
{
    private readonly Dictionary<JobStep, Batch> planned = ShopIndex.ByStep(shop.Planned);
    private readonly Dictionary<JobStep, Batch> reported = ShopIndex.ByStep(shop.Facts.Loads);
    private readonly Dictionary<JobStep, Batch> former = ShopIndex.ByStep(shop.Past.Batches);

    /// <summary>Those of one kind, with loads by their starts and jobs by their deadlines.</summary>
    public Concession[] Of(ConcessionKind kind)
    {
        var past = shop.Past;
        var jobs = shop.Problem.Jobs.OrderBy(job => job.Deadline);
        Concession[] OfJobs(Func<Job, bool> applies) => [.. jobs.Where(applies).Select(job => Concession.OfJob(kind, job.Id))];
        Concession[] OfLoads(Func<Batch, bool> applies) => [.. shop.Planned.Where(applies).Select(load => Concession.OfLoad(kind, load))];

        // A load is frozen too once its setup has begun.
        bool IsFrozen(Batch load) => load.Start < past.FrozenUntil
            || (shop.MachineOf(load) is { } machine && shop.HoursOf(load).SetupStart(load.Start, shop.LongestSetup(machine)) < past.Now);

        return kind switch
        {
            ConcessionKind.FrozenHours => OfJobs(job => past.FrozenUntil > past.Opens),
            ConcessionKind.FrozenLoad => OfLoads(load => load.Start >= past.Now && IsFrozen(load)),
            ConcessionKind.Deadline => OfJobs(job => job.Deadline is not null && IsFirstLot(job)
                && !shop.LotsWith(job).Any(DefeatsItsOwnDeadline)),
            ConcessionKind.WaitingLimit => [.. jobs.SelectMany(Steps)
                .Where(step => shop.StepOf(step).MaxWait is not null && IsInThePast(step with { Step = step.Step - 1 }))
                .Select(step => new Concession(kind, step))],
            ConcessionKind.LinkLimit => [.. shop.Links.Where(pair => pair.Link.MaxWait is not null && IsInThePast(pair.From))
                .Select(pair => new Concession(kind, pair.To)).Distinct()],
            ConcessionKind.HeldResource => OfJobs(job => job.Needs.Any(need => IsInThePast(new JobStep(job.Id, need.FromStep ?? 1)))),
            ConcessionKind.AssumedLoad => OfLoads(load => load.Start < past.Now && !past.IsConfirmed(load)
                && load.Operations.Where(shop.IsKnown).All(CanBeRedone)),
            _ => OfJobs(job => shop.LastPinnedStep(job) > 1),
        };
    }

    /// <summary>Those of some concessions that a plan makes use of.</summary>
    public Concession[] UsedBy(Schedule plan, IEnumerable<Concession> concessions)
    {
        var batches = ShopIndex.ByStep(plan.Batches);
        var lots = plan.Lots.ToLookup(lot => lot.Order, lot => lot.Job);
        var isOverdrawn = new Lazy<bool>(() =>
            Checker.Check(shop.Problem, plan).Violations.Any(violation => violation.Kind == ViolationKind.Resource));
        bool MissesDeadline(Job job) => shop.LotsWith(job).Select(lot => lot.Id).Concat(lots[job.Whole.Id])
            .Any(lot => batches.GetValueOrDefault(Last(job) with { Job = lot })?.End > job.Deadline);

        return [.. concessions.Where(concession => concession.Kind switch
        {
            ConcessionKind.Deadline => MissesDeadline(shop.JobOf(concession.Subject)),
            ConcessionKind.HeldResource => isOverdrawn.Value,
            _ => IsUsed(concession, batches),
        })];
    }

    /// <summary>
    /// The deadlines and waiting limits that a job cannot keep even with the shop to itself. After a breakdown these are most of the
    /// losses, and they need no search.
    /// </summary>
    /// <param name="loosened">The replan that makes all the concessions.</param>
    /// <param name="concessions">Those concessions.</param>
    public Concession[] CertainLosses(Problem loosened, Concession[] concessions)
    {
        var instance = loosened.Instance;

        // Another split may be faster, and so may whatever is linked to it.
        var divisible = DivisibleOrder.FindAll(loosened).Select(order => order.Id).ToHashSet();
        if (!instance.HasOnly(JobAloneBound.Validity.Rules) || (divisible.Count > 0 && instance.Has(Rules.Links))
            || Infeasibility.FindDirect(instance).Length > 0)
        {
            return [];
        }

        var times = new JobTimes(instance);
        var firstSteps = loosened.Jobs.Zip(instance.Jobs).ToDictionary(pair => pair.First.Id, pair => pair.Second.First);
        int Index(JobStep step) => firstSteps[step.Job] + step.Step - 1;
        bool IsLost(ConcessionKind kind, JobStep step) => kind switch
        {
            ConcessionKind.Deadline => !divisible.Contains(shop.JobOf(step).Whole.Id)
                && shop.LotsWith(shop.JobOf(step)).Any(lot => instance.ToTime(times.End[Index(Last(lot))]) > lot.Deadline),
            ConcessionKind.WaitingLimit => times.Pins[Index(step) - 1] is { } before
                && instance.ToTime(times.Head[Index(step)] - before.End) > shop.StepOf(step).MaxWait,
            _ => false,
        };

        return Array.FindAll(concessions, concession => IsLost(concession.Kind, concession.Subject));
    }

    /// <summary>
    /// The deadlines that the user's own problem rules out, with no past and nothing frozen: an order that is new, or a deadline that
    /// is tighter than the earlier plan, asks for more than the shop can do. These are mistakes to report, not losses.
    /// </summary>
    /// <param name="probe">Proves it.</param>
    /// <param name="followsReplan">Whether the earlier plan is a replan, which may have lost deadlines already.</param>
    public Concession[] ImpossibleDeadlines(PlanProbe probe, bool followsReplan)
    {
        bool IsNew(Job job) => !HasBegun(job) && job.Deadline > shop.Past.Now
            && (!former.TryGetValue(Last(job), out var last) || (last.End > job.Deadline && !followsReplan));

        var problem = shop.Problem;
        bool RulesOut(Job[] dated)
        {
            var ids = dated.Select(job => job.Id).ToHashSet();
            var undated = problem.Jobs.Where(job => job.Order is not null && !ids.Contains(job.Id)).DistinctBy(job => job.Whole.Id)
                .ToDictionary(job => job.Whole.Id, job => job.Whole with { Deadline = null });
            var jobs = problem.Jobs.Select(job => job with
            {
                Deadline = ids.Contains(job.Id) ? job.Deadline : null,
                Order = undated.GetValueOrDefault(job.Whole.Id) ?? job.Order,
            });
            return probe.RulesOut(new Problem(problem.Parts with { Jobs = [.. jobs] }));
        }

        Job[] asked = [.. problem.Jobs.Where(IsNew)];
        if (asked.Length == 0 || RulesOut([]))
        {
            return [];
        }

        // If a breakdown has made the promised deadlines impossible too, the new ones are judged by themselves.
        Job[] promised = [.. problem.Jobs.Where(job => former.GetValueOrDefault(Last(job))?.End <= job.Deadline)];
        Job[] judged = RulesOut(promised) ? asked : [.. asked, .. promised];
        return RulesOut(judged) ? [.. judged.Select(job => Concession.OfJob(ConcessionKind.Deadline, shop.LotsWith(job).First().Id))] : [];
    }

    private static IEnumerable<JobStep> Steps(Job job) =>
        Enumerable.Range(1, job.Operations.Length).Select(step => new JobStep(job.Id, step));

    private static JobStep Last(Job job) => new(job.Id, job.Operations.Length);

    private bool IsFirstLot(Job job) => shop.LotsWith(job).First().Id == job.Id;

    private bool IsInThePast(JobStep step) =>
        reported.ContainsKey(step) || (shop.PinOf(step) ?? planned.GetValueOrDefault(step))?.Start < shop.Past.Now;

    private bool HasBegun(Job job) => Steps(job).Any(IsInThePast);

    /// <summary>Whether the job's own release, route or future pin leaves its deadline no chance.</summary>
    private bool DefeatsItsOwnDeadline(Job job)
    {
        bool IsPinnedTooLate(JobStep step) => shop.PinOf(step) is { } pin && pin.Start >= shop.Past.Now
            && pin.End + ShopIndex.LeastTime(job.Operations.Skip(step.Step)) > job.Deadline;

        return Steps(job).Any(IsPinnedTooLate)
            || (!HasBegun(job) && job.Deadline > shop.Past.Now && job.Release + ShopIndex.LeastTime(job.Operations) > job.Deadline);
    }

    /// <summary>Planning a step anew is no help if it, or a step after it, has no machine left to run on.</summary>
    private bool CanBeRedone(JobStep member)
    {
        bool HasMachine(Operation step) => shop.Problem.Machines.Any(machine => step.DurationOn(machine) is { } duration
            && (machine.Pauses
                ? shop.HoursOf(machine).FirstRun(shop.Past.Opens, Math.Max(duration, step.On.Min(on => on.PerPiece))) is not null
                : machine.Available?.Any(window => !(window.To < Math.Max(window.From, shop.Past.Opens) + duration)) ?? true));

        var job = shop.JobOf(member);
        return member.Step < shop.LastPinnedStep(job) || job.Operations.Skip(member.Step - 1).All(HasMachine);
    }

    private bool IsUsed(Concession concession, Dictionary<JobStep, Batch> plan)
    {
        var subject = concession.Subject;
        var batch = plan.GetValueOrDefault(subject);
        switch (concession.Kind)
        {
            case ConcessionKind.FrozenHours:
                return Steps(shop.JobOf(subject)).Any(step => former.GetValueOrDefault(step)?.Start >= shop.Past.FrozenUntil
                    && plan.GetValueOrDefault(step)?.Start < shop.Past.FrozenUntil);
            case ConcessionKind.LinkLimit:
                return shop.LinksInto(subject).Where(pair => pair.Link.MaxWait is not null)
                    .Any(pair => !(batch?.Start - plan.GetValueOrDefault(pair.From)?.End <= pair.Link.MaxWait));
            case ConcessionKind.WaitingLimit:
                return batch?.Start - plan.GetValueOrDefault(subject with { Step = subject.Step - 1 })?.End > shop.StepOf(subject).MaxWait;
            case ConcessionKind.Backdating:
                return Steps(shop.JobOf(subject)).Any(step => shop.PinOf(step) is null
                    && plan.GetValueOrDefault(step)?.Start is { } start && start < shop.Past.Opens
                    && start != planned.GetValueOrDefault(step)?.Start);
            default:
                var load = planned[subject];
                return batch?.Machine != load.Machine || batch.Start != load.Start
                    || !batch.Operations.ToHashSet().SetEquals(load.Operations);
        }
    }
}
