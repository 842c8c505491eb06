using Kiln.Instances;

namespace Kiln.Formats.Reports;

/// <summary>The objective's terms in a planner's words and units.</summary>
internal static class TermWords
{
    public static string Title(this Term term, Problem problem)
    {
        var weighted = problem.IsWeighted() ? " (by weight)" : "";
        return term switch
        {
            Term.Makespan => "All done by",
            Term.TotalCompletion => $"Sum of finish times{weighted}",
            Term.TotalTardiness => $"Total lateness{weighted}",
            Term.SquaredTardiness => $"Squared lateness{weighted}",
            Term.SquaredEarliness => "Squared earliness",
            Term.MaxTardiness => "Worst delay",
            Term.MaxLateness => "Worst delay or least margin",
            Term.TardyJobs => problem.HasLots() ? $"Late orders{weighted}" : $"Late jobs{weighted}",
            Term.BatchCount => "Loads",
            Term.BusyTime => "Running time",
            Term.SetupTime => "Setup time",
            Term.SetupCost => "Setup cost",
            Term.RunningCost => "Running cost",
            Term.Underload => "Shortfall from minimum loads",
            _ => throw new ArgumentOutOfRangeException(nameof(term)),
        };
    }

    public static bool IsWeighted(this Problem problem) => problem.Jobs.Any(job => job.Whole.Weight != 1);

    /// <summary>Whether some order is split or may be, so that jobs and orders are not the same.</summary>
    public static bool HasLots(this Problem problem) => problem.Jobs.Any(job => job.Order is not null || job.MinLot is not null);

    public static bool IsTime(this Term term) => term is Term.Makespan or Term.TotalCompletion or Term.TotalTardiness
        or Term.MaxTardiness or Term.MaxLateness or Term.BusyTime or Term.SetupTime;

    public static string Spell(this Term term, LoadedProblem loaded, decimal value) => term switch
    {
        Term.Makespan when loaded.Clock is not null => loaded.When(value),
        Term.RunningCost => RunningCosts.Money(value),
        Term.Underload => Math.Round(value, ShortLoads.SizePlaces, MidpointRounding.ToNegativeInfinity).Text(),

        // Weights may leave fractions of a second in a sum of many hours. Rounded down, a bound stays true.
        Term.TotalCompletion when value * loaded.Unit?.Seconds() is >= 36_000 and { } seconds =>
            TimeUnit.Minutes.Spell(Math.Floor(seconds / 60)),
        _ => term.IsTime() ? loaded.FormatLength(value) : value.Text(),
    };

    /// <summary>The terms that can differ between the plans of a problem.</summary>
    public static IEnumerable<Term> Telling(Problem problem) => Terms.All.Where(term => term switch
    {
        Term.TotalTardiness or Term.SquaredTardiness or Term.MaxTardiness or Term.MaxLateness or Term.TardyJobs =>
            problem.Jobs.Any(job => job.Due is not null),
        Term.SquaredEarliness => problem.Jobs.Any(job => job.DesiredStart is not null),
        Term.SetupTime => problem.Setups.Any(setup => setup.Time > 0)
            || problem.Machines.Any(machine => machine.Heating > 0 || machine.Cooling > 0),
        Term.SetupCost => problem.Setups.Any(setup => setup.Cost > 0),
        Term.RunningCost => problem.Machines.Any(RunningCosts.HasRunningCost),
        Term.Underload => problem.HasMinLoads(),
        _ => true,
    });

    /// <summary>What the plan aims for, such as "the fewest late jobs, then the earliest finish".</summary>
    public static string GoalMeaning(this LoadedProblem loaded)
    {
        var goal = loaded.Shop.GoalInEffect;
        string Noun(WeightedTerm entry) =>
            entry.Term == Term.Makespan ? "finish time" : entry.Term.Title(loaded.Problem).ToLowerInvariant();
        var levels = goal.Objective.Levels.Select(level => level switch
        {
            [{ Term: Term.Makespan }] => "the earliest finish",
            [{ Term: Term.BatchCount or Term.TardyJobs } only] => $"the fewest {Noun(only)}",
            [var only] => $"the lowest {Noun(only)}",
            _ => "the lowest score of "
                + string.Join(" + ", level.Select(entry => (entry.Weight == 1 ? "" : $"{entry.Weight.Text()} × ") + Noun(entry))),
        });
        return goal.Meaning ?? string.Join(", then ", levels);
    }
}
