using Kiln.Instances;

namespace Kiln.Papers.Iise;

/// <summary>The paper's problem: two batch machines in a row, and one limit on the wait between them.</summary>
internal static class WaitingShop
{
    public const string Paper = "IISE 2025";

    public const string Scope = "two-machine flow shop, one waiting limit; makespan, maximum tardiness";

    public static string? Refusal(Instance instance) =>
        Scopes.OnlyRules(instance, Rules.Routes | Rules.MaxWait | Rules.SameBatches | Rules.SameOrder)
        ?? (instance.Jobs.Any(job => job.Steps != 2) ? "it does not handle jobs of more or fewer than two steps (operations)" : null)
        ?? Scopes.FlowShop(instance)
        ?? (instance.Jobs.DistinctBy(job => instance.Operations[job.Last].MaxWait).Count() > 1
            ? "it does not handle waiting limits that differ from job to job (maxWait)"
            : null)
        ?? Scopes.OnlyTerms(instance, Term.Makespan, Term.MaxTardiness);

    /// <summary>The paper's θ. Without a limit it is the horizon, which no wait exceeds.</summary>
    public static long WaitingLimit(this FlowShop shop) => Math.Min(shop.Instance.Operations[1].MaxWait, shop.Instance.Horizon);
}
