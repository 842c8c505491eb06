namespace Kiln.Instances;

/// <summary>
/// The rules and terms under which an argument holds. Every bound, prover and direct cause of infeasibility has one, and stands aside
/// for a problem with any other rule or term. A new rule can thus weaken what Kiln proves, but never make it wrong.
/// </summary>
internal sealed class Validity
{
    private readonly Rules rules;
    private readonly Term[] terms;

    private Validity(Rules rules, Term[] terms)
    {
        this.rules = rules;
        this.terms = terms;
    }

    /// <summary>
    /// The rules and terms of format version 1. Never add to these lists: check each argument against a new rule, and then extend that
    /// argument alone, by <see cref="And(Rules)"/>.
    /// </summary>
    public static Validity Version1 { get; } = new(
        Rules.Routes | Rules.Releases | Rules.Deadlines | Rules.Families | Rules.Setups | Rules.Available | Rules.Staffed | Rules.MinWait
            | Rules.MaxWait | Rules.MaxDuration | Rules.Dimensions | Rules.Pins | Rules.SameBatches | Rules.SameOrder,
        [
            Term.Makespan, Term.TotalCompletion, Term.TotalTardiness, Term.SquaredTardiness, Term.SquaredEarliness, Term.MaxTardiness,
            Term.MaxLateness, Term.TardyJobs, Term.BatchCount, Term.BusyTime, Term.SetupTime, Term.SetupCost,
        ]);

    /// <summary>
    /// <see cref="Version1"/> and those rules of version 2 that only take plans away, or add to a setup. A batch still lasts as long as
    /// its longest member and each job still counts by itself, so a bound that ignores these rules and leaves out the new terms holds.
    /// </summary>
    public static Validity PlainBatches { get; } = Version1
        .And(Rules.Temperatures | Rules.Ramps | Rules.MinLoads | Rules.MachineNeeds | Rules.JobNeeds | Rules.Links | Rules.Tariff)
        .And(Term.RunningCost).And(Term.Underload);

    /// <summary>The rules and terms of format version 2. Never add to these either.</summary>
    public static Validity Version2 { get; } =
        PlainBatches.And(Rules.PerPiece | Rules.Pauses | Rules.Holds | Rules.ForbiddenSetups | Rules.Orders);

    public Rules Rules => rules;

    /// <summary>Under these rules alone, with the terms of <see cref="Version1"/>.</summary>
    public static Validity Only(Rules rules) => new(rules, Version1.terms);

    public Validity And(Rules more) => new(rules | more, terms);

    public Validity And(Term more) => new(rules, [.. terms, more]);

    public Validity Except(Rules excluded) => new(rules & ~excluded, terms);

    public Validity Except(Term excluded) => new(rules, [.. terms.Except([excluded])]);

    /// <summary>For an argument that fails where another, on which it builds, stands aside.</summary>
    public Validity Given(Validity premise) => new(rules & premise.rules, [.. terms.Intersect(premise.terms)]);

    public bool HoldsFor(Instance instance) =>
        instance.HasOnly(rules) && Array.TrueForAll(instance.Levels, level => level.WeighsOnly(terms));

    /// <summary>A clause that names what the problem has beyond it; null if it holds.</summary>
    public string? Refusal(Instance instance) => Scopes.OnlyRules(instance, rules) ?? Scopes.OnlyTerms(instance, terms);
}
