using Kiln.Instances;

namespace Kiln.Formats.Reports;

/// <summary>Says what is proved about a result, to someone who has never heard of a bound.</summary>
internal static class Verdict
{
    public static string Of(LoadedProblem loaded, SolveResult result) => result switch
    {
        { Status: SolveStatus.Optimal } when !loaded.SetAside.IsEmpty =>
            "It is proved that no plan meets this goal better for the orders that are not set aside.",
        { Status: SolveStatus.Optimal } => "It is proved that no plan meets this goal better.",
        { Status: SolveStatus.Infeasible } => "It is proved that there is none, so an order or a rule has to change.",
        { Status: SolveStatus.Unknown } => "There may still be one.",
        { Objective: { } value, LowerBound: { } bound } when value == bound =>
            "It is proved that no plan does better on the first part of this goal; the rest might still be improved.",
        { Objective: { } value, LowerBound: { } bound and not 0 } => $"A better plan may exist, but {Limit(loaded, value, bound)}.",
        _ => "A better plan may exist; it is not known how much better.",
    };

    /// <summary>A headline that begins with the orders that are set aside, if there are any.</summary>
    public static string AfterSetAside(LoadedProblem loaded, string headline) => loaded.SetAside switch
    {
        [] => headline,
        [var only] => $"Order {only.Order} is set aside. Without it: {char.ToLowerInvariant(headline[0])}{headline[1..]}",
        var many => $"{many.Length} orders are set aside. Without them: {char.ToLowerInvariant(headline[0])}{headline[1..]}",
    };

    private static string Limit(LoadedProblem loaded, decimal value, decimal bound)
    {
        var (problem, saving) = (loaded.Problem, value - bound);
        return problem.Objective.Levels[0] switch
        {
            [{ Term: Term.Makespan, Weight: 1 }] => $"none finishes more than {loaded.FormatLength(saving)} sooner",
            [{ Term: Term.BatchCount, Weight: 1 }] => $"none has fewer than {bound.Text()} loads",
            [{ Term: Term.RunningCost, Weight: 1 }] => $"none costs less than {RunningCosts.Money(bound)} to run",
            [{ Term: Term.TotalTardiness, Weight: 1 }] =>
                $"none saves more than {loaded.FormatLength(saving)} of the {loaded.FormatLength(value)} of total lateness"
                + (problem.IsWeighted() ? " (counted by weight)" : ""),
            [{ Term: var term, Weight: 1 }] when term.IsTime() && loaded.Unit is not null =>
                $"none brings the {term.Title(problem).ToLowerInvariant()} below {term.Spell(loaded, bound)}",
            _ => $"none scores below {bound.Text()}, where this one scores {value.Text()} and lower is better",
        };
    }
}
