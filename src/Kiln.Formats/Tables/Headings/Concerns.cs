using System.Text.RegularExpressions;

namespace Kiln.Formats.Tables;

/// <summary>Something that a column or a sheet may hold, and that would change the plan if Kiln read it.</summary>
/// <param name="Looks">What it is, to follow "looks like".</param>
/// <param name="Advice">How to have it count. Following it must not give a wrong plan, so it states its conditions.</param>
/// <param name="Words">The words of a heading that suggest it, between spaces. One that ends in "*" may be part of a longer word.</param>
internal sealed record Concern(string Looks, string Advice, string Words)
{
    private readonly string[] words = Words.Split(' ');

    public bool IsAmong(string[] found) => Array.Exists(words, word => word.EndsWith('*')
        ? Array.Exists(found, each => each.Contains(word[..^1], StringComparison.Ordinal))
        : found.Contains(word) || found.Contains(word + "s"));
}

/// <summary>Tells the headings that may matter to a plan from harmless ones such as "Customer".</summary>
internal static partial class Concerns
{
    public const string PieceTimeAdvice = "a time that each piece adds to a step belongs in a column \"Time per piece\" of Routes or Jobs";

    private static readonly Concern TimePerPiece = new("a time for each piece", PieceTimeAdvice, "");

    private static readonly Concern Temperature = new(
        "a temperature", "only a column \"Temperature\" with cells such as 860 or 840-860 keeps jobs from sharing a load",
        "temperatur* température temp setpoint celsius fahrenheit deg degree degc degf °*");

    private static readonly Concern Size = new(
        "a weight, a quantity or a capacity",
        "Kiln reads an order's mass as \"Total weight (kg)\" or \"Piece weight (kg)\", and what one load holds as \"Capacity\"",
        "weight* wt wgt mass masse gewicht* poids peso kg lb ton tonne tonnage volume size qty quantity menge* pcs piece tray capacity "
        + "kapazität* load throughput");

    private static readonly Concern Time = new(
        "a time", "it is no part of any duration, date or wait in the plan",
        "time duration* hour hr h min minute sec second day wait waiting queue setup changeover soak dwell cooling break deadline due "
        + "start end finish until release earliest latest need needed required requested promised delivery efficiency oee "
        + "zeit* dauer* termin liefertermin durée temps leadtime runtime");

    private static readonly Concern[] All =
    [
        Temperature,
        new("a priority",
            "Kiln reads \"Importance\", in which a larger number counts more, so a rank where 1 is first must be turned round",
            "priorit* prio urgent urgency rush expedite hot rank importance critical dringlich*"),
        new("a status", "every row counts, whatever it says there; delete the rows that should not",
            "status* state statut done complete completed finished closed cancelled canceled active inactive enabled disabled blocked "
            + "hold progress erledigt"),
        Time,
        Size,
        new("a recipe", "jobs share a load whatever it says, unless they differ in a column called \"Recipe\"",
            "recipe* rezept* recette process prozess* verfahren treatment behandlung* program programme programm cycle family atmosphere "
            + "colour color farbe"),
        new("an order of operations",
            "rows follow each other only as steps of one job or route, or where a column \"After\" names the jobs to wait for",
            "step sequence seq operation op predecessor successor after depends vorgang* arbeitsgang"),
        new("a shared resource", "people and tools limit the plan only through the sheets \"Shared resources\" and \"Needs\"",
            "crew manning headcount fixture mould mold"),
        new("a power", "only a column \"Power (kW)\" in Machines counts towards the running cost", "kw kwh kva"),
    ];

    /// <summary>Columns that say when or by whom a record was made, or what it is worth.</summary>
    private static readonly Concern Bookkeeping = new(
        "", "",
        "created creation modified updated changed entered exported printed price address note comment remark invoice payment site");

    public static bool IsHarmless(string heading) => Bookkeeping.IsAmong(WordsOf(heading));

    /// <summary>Null for a heading that suggests nothing.</summary>
    public static Concern? OfHeading(string heading)
    {
        var words = WordsOf(heading);
        if (Bookkeeping.IsAmong(words))
        {
            return null;
        }

        var concern = Array.Find(All, each => each.IsAmong(words));
        return concern == Time && Units.IsPerPiece(heading) ? TimePerPiece : concern;
    }

    /// <summary>What a value such as "860 °C", "4 h" or "800 kg" suggests, whatever its heading.</summary>
    public static Concern? OfCell(Cell cell)
    {
        var unit = cell.UnitInFormat() ?? Measure().Match(cell.Text).Groups["unit"].Value;
        if (unit.StartsWith('°'))
        {
            return Temperature;
        }

        return Units.IsMass(unit) ? Size : Planning.TimeText.ParseUnit(unit) is null ? null : Time;
    }

    public static bool IsTimePerPiece(string heading) => OfHeading(heading) == TimePerPiece;

    /// <summary>The words in lower case, also where they are joined as in "SoakTime".</summary>
    public static string[] WordsOf(string text) => [.. Word().Matches(Cell.Narrowed(text)).Select(word => word.Value.ToLowerInvariant())];

    [GeneratedRegex(@"°|\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})")]
    private static partial Regex Word();

    /// <summary>A single capital, as in the part number "12 H", is no unit.</summary>
    [GeneratedRegex(@"^[0-9][0-9.,]{0,12}( ?(?<unit>°[CF]?|[A-Za-z]{2,7})| (?<unit>[ht]))$")]
    private static partial Regex Measure();
}
