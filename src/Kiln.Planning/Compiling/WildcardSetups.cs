using System.Collections.Immutable;
using Kiln.Validation;

namespace Kiln.Planning;

/// <summary>
/// Spells out the setups that have <c>*</c> for any other family, since the model knows only pairs. A listed pair beats a setup with one
/// <c>*</c>, which beats one with two. Among equals a machine's beats its group's, which beats the one for every machine.
/// </summary>
internal sealed class WildcardSetups
{
    /// <summary>Enough for a change between any two of 1,000 families.</summary>
    public const int MostPairs = 1_000_000;

    private const string Any = FamilyReach.Any;

    private readonly Dictionary<(string? On, string From, string To), Setup> written = [];
    private readonly Machine[] machines;
    private readonly FamilyReach reach;

    private WildcardSetups(ImmutableArray<Setup> setups, Machine[] machines, FamilyReach reach)
    {
        this.machines = machines;
        this.reach = reach;
        foreach (var setup in setups)
        {
            written.TryAdd((setup.On, setup.From, setup.To), setup);
        }
    }

    /// <summary>
    /// The setups followed by the pairs that they stand for. Those with <c>*</c> keep their places, where they match no family, so that the
    /// model checks them and its errors lead to the right rows.
    /// </summary>
    public static ImmutableArray<Setup> SpellOut(ImmutableArray<Setup> setups, Machine[] machines, List<Job> jobs, Findings findings)
    {
        if (!setups.Any(HasWildcard))
        {
            return setups;
        }

        var reach = new FamilyReach(machines, jobs);
        return reach.IsAnyAFamily ? setups : setups.AddRange(new WildcardSetups(setups, machines, reach).Pairs(setups, findings));
    }

    private static bool HasWildcard(Setup setup) => setup.From == Any || setup.To == Any;

    /// <summary>A mistake is to be reported once, and not for each pair.</summary>
    private static bool IsSound(Setup setup) =>
        Findings.Fault(setup.Time, Sign.NotNegative) is null && Findings.Fault(setup.Cost, Sign.NotNegative) is null;

    private static HashSet<string> Matching(string name, HashSet<string> families)
    {
        if (name == Any)
        {
            return families;
        }

        return families.Contains(name) ? [name] : [];
    }

    private List<Setup> Pairs(ImmutableArray<Setup> setups, Findings findings)
    {
        var pairs = new List<Setup>();
        var wildcards = setups.Index().Where(entry => HasWildcard(entry.Item) && IsSound(entry.Item));
        foreach (var table in wildcards.GroupBy(entry => entry.Item.On))
        {
            var named = reach.MachinesOf(table.Key);
            var entered = named.SelectMany(machine => machine.Named).ToHashSet();
            var left = entered.Concat(named.Select(machine => machine.Initial).OfType<string>()).ToHashSet();
            var scopes = ScopesOf(table.Key);
            foreach (var (index, setup) in table)
            {
                var sources = Matching(setup.From, left);
                var targets = Matching(setup.To, entered);
                if (pairs.Count + ((long)sources.Count * targets.Count) > MostPairs)
                {
                    findings.Add(new Place("setups", index), "", FormattableString.Invariant(
                        $"with {entered.Count:N0} families, * stands for over {MostPairs:N0} pairs, which is more than Kiln takes; ")
                        + "name the machines that need the setup, or add its time to the durations");
                    return [];
                }

                pairs.AddRange(
                    from source in sources
                    from target in targets
                    where source != target && ReferenceEquals(Winner(scopes, source, target), setup)
                    select setup with { From = source, To = target });
            }
        }

        return pairs;
    }

    /// <summary>A machine or group, then all that it is part of. The model lets the pairs of the earlier ones win.</summary>
    private string?[] ScopesOf(string? on) =>
        [.. new[] { on, Array.Find(machines, machine => machine.Id == on)?.Group, null }.Distinct()];

    private Setup? Winner(string?[] scopes, string from, string to)
    {
        Setup? Find(string? on, string source, string target) => written.GetValueOrDefault((on, source, target));

        Setup? Narrowest(Func<string?, Setup?> find) => scopes.Select(find).FirstOrDefault(setup => setup is not null);

        return Narrowest(on => Find(on, from, to))
            ?? Narrowest(on => Longer(Find(on, from, Any), Find(on, Any, to)))
            ?? Narrowest(on => Find(on, Any, Any));
    }

    /// <summary>Where leaving one family and entering the other both have a setup, a ban wins, and else the longer time.</summary>
    private static Setup? Longer(Setup? leaving, Setup? entering)
    {
        if (leaving is null || entering is null)
        {
            return leaving ?? entering;
        }

        var order = (entering.Forbidden, entering.Time, entering.Cost).CompareTo((leaving.Forbidden, leaving.Time, leaving.Cost));
        return order > 0 ? entering : leaving;
    }
}
