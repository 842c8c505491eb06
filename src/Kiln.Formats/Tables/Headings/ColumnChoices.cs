using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>The meanings that the user gave to headings, which win over Kiln's own list.</summary>
internal sealed class ColumnChoices(IReadOnlyDictionary<string, string>? meanings)
{
    private const string Ignore = "ignore";

    private readonly List<KeyValuePair<string, string>> choices = [.. meanings ?? Enumerable.Empty<KeyValuePair<string, string>>()];

    public bool Names(string heading) => MeaningOf(heading) is not null;

    public Heading? Recognise(Layout layout, string text)
    {
        if (MeaningOf(text) is not { } meaning)
        {
            return layout.Recognise(text);
        }

        // A choice that makes no sense in this sheet is meant for another.
        if (layout.Recognise(meaning) is not { } chosen)
        {
            return Heading.Letters(meaning) == Ignore ? null : layout.Recognise(text);
        }

        var unit = chosen.Unit is "" ? Heading.Readings(text).LastOrDefault((Words: "", Unit: "")).Unit : chosen.Unit;
        return layout.Settle(new(chosen.Column, unit, IsVague: false), text);
    }

    /// <summary>What is wrong with the choices, given the headings that were found.</summary>
    public IEnumerable<string> Faults(List<string> headings)
    {
        string[] titles = [.. Layouts.All.Except([Layouts.Settings]).SelectMany(layout => layout.Columns, (_, column) => column.Title)
            .Distinct()];
        foreach (var (heading, meaning) in choices)
        {
            if (Heading.Letters(meaning) != Ignore && !Layouts.IsHeading(new(meaning)))
            {
                yield return $"--column: Kiln has no column {meaning.Quoted()}{Suggestions.HintOrChoices(meaning, [.. titles, Ignore])}";
            }
            else if (!headings.Exists(found => AreSame(found, heading)))
            {
                yield return $"--column: no column has the heading {heading.Quoted()}{Suggestions.Hint(heading, headings)}";
            }
        }
    }

    private static bool AreSame(string one, string other) => Heading.Letters(one) == Heading.Letters(other) && one != "";

    private string? MeaningOf(string heading) => choices.Find(choice => AreSame(heading, choice.Key)).Value;
}
