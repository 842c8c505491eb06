using Kiln.Formats.Tests.Tables;
using static Kiln.Formats.Tests.Plants;

namespace Kiln.Formats.Tests;

public class WildcardSetupTests
{
    [Theory]
    [InlineData(ProblemFormat.Json, "shop.json")]
    [InlineData(ProblemFormat.Workbook, "shop.xlsx")]
    public void A_sheet_has_a_setup_for_any_change_and_keeps_it_when_converted(ProblemFormat format, string name)
    {
        var loaded = Sheets.Folder(
            new(),
            ("jobs", "Order,Recipe,Duration\nK,black,60\nW,white,60\nG,grey,60"),
            ("machines", "Machine\nbooth"),
            ("setups", "From,To,Time\n*,*,30"));
        using var file = new MemoryStream();
        ProblemFile.Write(loaded, format, file);
        var converted = Sheets.Bytes(file.ToArray(), name, new());

        // Three hours of work and two changes.
        Assert.Equal(240, Solve(loaded).Objective);
        Assert.Equal(240, Solve(converted).Objective);
        Assert.Equal("*", Assert.Single(converted.Shop.Setups).From);
        Assert.Empty(loaded.Warnings);
    }

    /// <summary>A machine runs random families, and the checker's setups are held against the manual's rule.</summary>
    [Fact]
    public void The_most_specific_entry_wins()
    {
        var random = new Random(12);
        string[] families = ["a", "b", "c"];
        string[] names = [.. families, "*"];
        string[] scopes = ["m", "ovens", null];
        for (var round = 0; round < 100; round++)
        {
            var entries = (from source in names from target in names from scope in scopes select (source, target, scope))
                .Where(_ => random.Next(6) == 0).Select(key => new Setup(key.source, key.target) { On = key.scope, Time = random.Next(50) })
                .ToArray();
            var setups = entries.Select(entry => $"{{'from': '{entry.From}', 'to': '{entry.To}', 'time': {entry.Time}"
                + (entry.On is null ? "}" : $", 'on': '{entry.On}'}}"));
            var order = random.GetItems(families, 6);
            var loaded = Load($$"""
                'machines': [{'id': 'm', 'group': 'ovens', 'initialFamily': 'a'}, {'id': 'other', 'group': 'ovens'}],
                'setups': [{{string.Join(',', setups)}}], 'jobs': [{{Jobs(order, on: "ovens")}}]
                """);
            var batches = order.Select((_, job) => new Batch("m", 100 * (job + 1), (100 * (job + 1)) + 10, [new JobStep($"J{job}", 1)]));

            decimal Expected(string before, string after) => entries
                .Where(entry => (entry.From == before || entry.From == "*") && (entry.To == after || entry.To == "*"))
                .Where(entry => before != after || (entry.From != "*" && entry.To != "*"))
                .OrderBy(entry => (entry.From == "*" ? 1 : 0) + (entry.To == "*" ? 1 : 0))
                .ThenBy(entry => Array.IndexOf(scopes, entry.On)).ThenByDescending(entry => entry.Time)
                .FirstOrDefault()?.Time ?? 0;

            Assert.Equal(
                order.Prepend("a").Zip(order, Expected),
                Checker.Check(loaded.Problem, new Schedule([.. batches])).Batches.Select(batch => batch.SetupTime));
        }
    }

    [Fact]
    public void A_family_that_is_called_star_is_an_ordinary_one()
    {
        var loaded = Load(Shop("{'from': '*', 'to': 'a', 'time': 30}", "*", "a", "b"));

        Assert.Equal(new Setup("*", "a") { Time = 30 }, Assert.Single(loaded.Problem.Setups));
    }

    [Fact]
    public void A_mistake_is_reported_once_at_its_own_entry()
    {
        var refusal = Refusal(Shop("{'from': '*', 'to': '*', 'time': -1}", "a", "b", "c"));

        Assert.EndsWith("setups[0].time: must be 0 or more, not -1", Assert.Single(refusal.Split('\n')));
    }

    [Fact]
    public void Thousands_of_families_are_refused_only_where_every_pair_would_be_needed()
    {
        string[] families = [.. Enumerable.Range(0, 2000).Select(number => $"F{number}")];

        Assert.Contains("with 2,000 families, * stands for over 1,000,000", Refusal(Shop("{'from': '*', 'to': '*', 'time': 1}", families)));
        Assert.Equal(1999, Load(Shop("{'from': '*', 'to': 'F7', 'time': 1}", families)).Problem.Setups.Count(setup => setup.From != "*"));
    }

    private static string Shop(string setups, params string[] families) =>
        $"'machines': [{{'id': 'm'}}], 'setups': [{setups}], 'jobs': [{Jobs(families, on: "m")}]";

    private static string Jobs(string[] families, string on) => string.Join(',', families.Select((family, job) =>
        $"{{'id': 'J{job}', 'operations': [{{'on': '{on}', 'duration': 10, 'family': '{family}'}}]}}"));
}
