using System.Collections.Immutable;
using System.Globalization;
using System.Text.RegularExpressions;
using Kiln.Planning.Replanning;
using Kiln.Validation;

namespace Kiln.Planning;

/// <summary>Where a shop came from, which is all that it takes to compile it again.</summary>
/// <param name="Locate">Places an error or a note, whose path such as <c>jobs[3].due</c> leads into the shop, in its file.</param>
/// <param name="Notes">What the reader had to say.</param>
internal sealed record ShopSource(Func<ProblemError, InputError> Locate, string[] Notes)
{
    /// <summary>What the reader may have misread.</summary>
    public string[] Warnings { get; init; } = [];
}

/// <summary>Turns what the user wrote into the model's numbers.</summary>
internal sealed partial class ShopCompiler
{
    private const string Remedy = "to allow splitting it into lots, ";

    private readonly Shop shop;
    private readonly Findings findings = new();
    private readonly Timeline timeline;
    private readonly ShopParts parts;
    private readonly List<string> notes = [];
    private readonly List<ProblemError> warnings = [];

    private ShopCompiler(Shop shop, TimeUnit unit)
    {
        this.shop = shop;
        timeline = new Timeline(Stated, unit, findings) { IsUnitStated = shop.TimeUnit is not null };
        parts = new ShopParts(shop, timeline, findings);
    }

    private TimeUnit Stated => shop.TimeUnit ?? TimeUnit.Minutes;

    /// <param name="shop">What the user wrote.</param>
    /// <param name="locate">Places an error or a note, whose path such as <c>jobs[3].due</c> leads into the shop, in its file.</param>
    /// <param name="notes">What the reader has to say; these come first.</param>
    /// <exception cref="InputException">The shop is not well formed.</exception>
    public static LoadedProblem Compile(Shop shop, Func<ProblemError, InputError> locate, IEnumerable<string>? notes = null) =>
        Compile(shop, new ShopSource(locate, [.. notes ?? []]), null);

    /// <summary>Counts in the shop's own unit or, where that cannot hold every time exactly, in minutes or seconds.</summary>
    /// <exception cref="InputException">The shop is not well formed.</exception>
    public static LoadedProblem Compile(Shop shop, ShopSource source, Past? past)
    {
        if (past is null && shop.HasProgress)
        {
            return ShopPlan.Provisional(shop, source);
        }

        for (var unit = shop.TimeUnit ?? TimeUnit.Minutes; ; unit = unit == TimeUnit.Minutes ? TimeUnit.Seconds : TimeUnit.Minutes)
        {
            var compiler = new ShopCompiler(shop, unit);
            try
            {
                var loaded = compiler.Compile(source, past);
                if (compiler.timeline.IsExact || unit == TimeUnit.Seconds)
                {
                    return loaded;
                }
            }
            catch (InvalidProblemException) when (!compiler.timeline.IsExact && unit != TimeUnit.Seconds)
            {
                // Rounded times can be mistakes of their own; the finer unit shows which are real.
            }
            catch (InvalidProblemException exception)
            {
                throw new InputException([.. exception.Errors.Select(source.Locate)]);
            }
        }
    }

    private LoadedProblem Compile(ShopSource source, Past? past)
    {
        FixStart(past);
        var calendars = shop is { IsWeekly: false, Holidays: [], Downtime: [] } ? null : new Calendars(shop, timeline, findings);
        var progress = ProgressRow.AllOf(shop, timeline, findings);
        var carried = past is null ? null : Carry(past, progress);
        var scrap = new Scrap(shop, past, progress, findings);
        var machines = parts.Machines();
        var jobs = parts.Jobs(machines, past?.IsReplan == true ? past.Plan.LotsAt(carried!, scrap) : null, scrap);
        var writtenSetups = parts.Setups();
        var setups = WildcardSetups.SpellOut(writtenSetups, machines, jobs, findings);
        var pins = parts.Pins();
        var links = parts.Links().RemoveAll(link => scrap.LostOrders.Overlaps([link.From.Job, link.To.Job]));
        var supplies = new Supplies(shop, calendars, timeline, findings);
        var prices = new Prices(shop, timeline, findings);
        var safetyMargin = timeline.Of(shop.SafetyMargin);
        TimeUnit? unit = timeline.IsRealTime || timeline.HasMetUnits ? timeline.Unit : null;
        warnings.AddRange(ProblemWarnings.Find([.. machines], [.. jobs], writtenSetups, isFromFile: true).Select(ToOrders));
        warnings.AddRange(Calendars.EndlessDowntime(shop));
        warnings.AddRange(parts.Ramps.Warnings);
        warnings.AddRange(scrap.Warnings);
        if (!shop.Tariff.IsEmpty && machines.All(machine => machine.Power == 0))
        {
            warnings.Add(new ProblemError("tariff[0]", "no machine has a power, so the tariff changes no cost"));
        }

        var stated = new ProblemParts
        {
            Jobs = [.. jobs],
            Objective = shop.GoalInEffect.In(Stated, timeline.Unit),
            SafetyMargin = safetyMargin,
            Setups = [.. setups],
            Flow = shop.Flow,
            Pinned = [.. pins],
            Links = links,
            PricedTime = machines.Any(machine => machine.Power != 0) ? EnergyUnits.PricedTime(unit) : 1,
        };
        Problem Build(IEnumerable<Machine> timed, decimal horizon) => Checked(() => new Problem(stated with
        {
            Machines = [.. timed.Select(machine => EnergyUnits.InUnit(machine, unit))],
            Resources = supplies.UpTo(horizon),
            Tariff = prices.UpTo(horizon),
        })
        {
            Phrasing = PhrasingOf(timeline.Clock, unit, parts.Splittable),
            InputWarnings = WarningLines(source),
            LongestIdleWait = shop.LongestIdleWait(timeline.Clock, timeline.Unit),
        });

        // The horizon follows from a sound problem, so the first one has just enough weeks to be checked.
        var reach = carried?.Batches.Select(batch => batch.End).Append(carried.FrozenUntil).Max() ?? 0;
        TimeWindow[] marks =
            [.. calendars?.Closed ?? [], .. supplies.Irregular, new(timeline.Start, null), new(reach, null), new(prices.LastDated, null)];
        var problem = Build(machines, ShiftHorizon.FirstOrdinaryWeek(marks, timeline.Unit));
        if (calendars is not null)
        {
            var horizon = shop.IsWeekly ? Horizon(problem, marks) : 0;
            problem = Build(machines.Select(machine => calendars.Narrow(machine, horizon)), horizon);
        }

        if (timeline.Unit != Stated)
        {
            notes.Add($"some times are not exact in {Stated.Name()}, so the schedule's numbers count {timeline.Unit.Name()}");
        }

        var noteLines = notes.Select(note => source.Locate(new ProblemError("", note)).ToString());
        return new LoadedProblem(problem, [.. source.Notes, .. noteLines], shop)
        {
            Clock = timeline.Clock,
            Unit = unit,
            Lots = parts.Lots,
            Source = source,
            Calendars = calendars,
            Past = carried is null ? null : carried with { Scrapped = [.. scrap.Taken] },
        };
    }

    private void FixStart(Past? past)
    {
        if (PlanStart.IsNeeded(shop))
        {
            notes.AddRange(PlanStart.Fix(shop, past, timeline, findings));
        }
        else if (past?.LeadSeconds > 0)
        {
            timeline.Lead(past.LeadSeconds);
            warnings.Add(new ProblemError("", $"work was done before time 0, so all times of the plan are {timeline.Start.Text()} more "
                + "than the problem's; give a plan start to have dates instead"));
        }
    }

    private CarriedPast Carry(Past past, ProgressRow[] progress)
    {
        var carried = CarriedPast.From(past, timeline, progress);
        if (!past.IsReplan || past.IsRecorded)
        {
            return carried;
        }

        var routes = new RouteChanges(shop, past.Plan, carried, findings);
        carried = routes.Apply();
        warnings.AddRange(routes.Warnings);
        return carried;
    }

    /// <summary>A shop that is compiled again keeps its earlier warnings, since those are placed in the user's own file.</summary>
    private ImmutableArray<string> WarningLines(ShopSource source)
    {
        bool IsNew(ProblemError warning) =>
            !source.Warnings.Any(line => line.Contains(warning.Message.Visible(), StringComparison.Ordinal));

        return [.. source.Warnings, .. warnings.Where(IsNew).Select(warning => source.Locate(warning).ToString())];
    }

    private Phrasing PhrasingOf(PlantClock? clock, TimeUnit? unit, HashSet<string> splittable) => new(
        clock is null ? Phrasing.Plain.Instant : clock.Format,
        unit is { } known ? length => known.Spell(length) : Phrasing.Plain.Length,
        job => splittable.Contains(job) ? null
            : Remedy + (shop.IsFromTables ? "put yes in its Split column or use --split" : "set \"split\" to true"));

    private decimal Horizon(Problem problem, TimeWindow[] marks)
    {
        var (horizon, isCut) = ShiftHorizon.Find(shop, problem, marks, timeline.Unit);
        if (isCut)
        {
            var day = Moment.OnDay(timeline.Clock!.ToDate(horizon).Date);
            var what = shop.Shifts.IsEmpty ? "weekly hours" : "shifts";
            var limit = $"the {what} are laid out until {day}; the plan, its bound and any proof concern the plans that end by then";
            warnings.Add(new ProblemError("", limit));
        }

        return horizon;
    }

    /// <summary>Reports the model's mistakes together with those that were found on the way to it.</summary>
    private Problem Checked(Func<Problem> build)
    {
        try
        {
            var problem = build();
            findings.ThrowIfAny();
            return problem;
        }
        catch (InvalidProblemException exception) when (!exception.Errors.SequenceEqual(findings.Errors))
        {
            var paths = findings.Errors.Select(error => error.Path).ToHashSet();
            throw new InvalidProblemException(
                [.. findings.Errors, .. exception.Errors.Select(ToOrders).Distinct().Where(error => !paths.Contains(error.Path))]);
        }
    }

    /// <summary>The model counts jobs, the user orders.</summary>
    private ProblemError ToOrders(ProblemError error)
    {
        string Map(string text) => JobIndex().Replace(text, match =>
            parts.OrderOf(int.Parse(match.ValueSpan, CultureInfo.InvariantCulture)).ToString(CultureInfo.InvariantCulture));

        return parts.Lots.Count == 0 ? error : new ProblemError(Map(error.Path), Map(error.Message));
    }

    [GeneratedRegex(@"(?<=\bjobs\[)[0-9]{1,7}(?=\])")]
    private static partial Regex JobIndex();
}
