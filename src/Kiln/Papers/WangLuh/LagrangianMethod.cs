using Kiln.Bounds;
using Kiln.Bounds.Lagrangian;
using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Papers.WangLuh;

/// <summary>Wang and Luh's Lagrangian relaxation of a job shop with batch machines.</summary>
internal sealed class LagrangianMethod : Method
{
    private const string UpdateSetting = "update";
    private const string PricesSetting = "batch-prices";

    // A group has one processing time, so an operation that fits a machine alone never stays too long in a batch there.
    private const Rules Honoured = Rules.Routes | Rules.Releases | Rules.Families | Rules.Available | Rules.MinWait | Rules.MaxDuration;

    public override string Name => "lagrangian";

    public override string Summary => "Prices machines and batches, schedules each job against the prices, and proves a bound.";

    public override string Scope => "job shops with one duration for each family; squared tardiness, earliness and other sums over jobs";

    public override string Paper => "Wang and Luh 1997";

    public override (string Name, string Meaning)[] Settings =>
    [
        (UpdateSetting, "How the multipliers are updated: subgradient, interleaved or conjugate (the default)."),
        (PricesSetting, "free (the default) gives batches their own multipliers, as in the paper; tied derives them from the machines'."),
    ];

    public override string? Refusal(Instance instance) =>
        Scopes.OnlyRules(instance, Honoured) ?? Scopes.SingleLevel(instance) ?? Scopes.OnlyTerms(instance, JobCost.Terms)
        ?? MixedDurations(instance) ?? LongHorizon(instance);

    public override void CheckOptions(Instance instance, SolveOptions options) => _ = (UpdateOf(options), IsTied(options));

    public override void Solve(Run run) =>
        new LagrangianSearch(run, new JobShop(run.Instance, IsTied(run.Options)), UpdateOf(run.Options)).Solve();

    private static Update UpdateOf(SolveOptions options) => options.Choice(UpdateSetting, "subgradient", "interleaved", "conjugate") switch
    {
        "subgradient" => Update.Subgradient,
        "interleaved" => Update.Interleaved,
        _ => Update.Conjugate,
    };

    private static bool IsTied(SolveOptions options) => options.Choice(PricesSetting, "free", "tied") == "tied";

    private static string? MixedDurations(Instance instance)
    {
        foreach (var machine in Enumerable.Range(0, instance.Machines.Length).Where(machine => instance.Machines[machine].Batches))
        {
            var durations = new long[instance.Families.Length];
            foreach (var operation in instance.Operations)
            {
                var duration = operation.DurationOn(machine);
                var known = durations[operation.Family];
                if (duration > 0 && known > 0 && duration != known)
                {
                    var family = instance.Families[operation.Family] is { } name ? $"of family \"{name}\"" : "without a family";
                    return $"it does not handle different durations within a family (duration), as the operations {family} have on "
                        + $"\"{instance.Problem.Machines[machine].Id}\"";
                }

                durations[operation.Family] = Math.Max(known, duration);
            }
        }

        return null;
    }

    private static string? LongHorizon(Instance instance)
    {
        var shop = new JobShop(instance, tied: false);
        var least = Horizon.Least(shop);
        var most = Horizon.Most(shop);
        return least <= most ? null : FormattableString.Invariant(
            $"its horizon would need at least {least:N0} time slots, and {most:N0} fit in memory; round the times to a larger unit");
    }
}
