using System.Text.RegularExpressions;
using Kiln.Planning;

namespace Kiln.Formats.Tables;

/// <summary>The units that stand in headings, cells and number formats.</summary>
internal static partial class Units
{
    public const string Pieces = "pieces";

    /// <summary>Stands for the unit of a column such as "Total weight", which is a mass but does not say in what.</summary>
    public const string SomeMass = "mass";

    private const RegexOptions Loosely = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;
    private const string Piece = @"(pcs?|pce|pieces?|parts?|units?|items?|ea|each|stk?|stück|stueck|pièce)(?!\p{L})\.?";

    /// <summary>One spelling for the units that have many.</summary>
    public static string Spelling(string unit) => Heading.Letters(PerLoad().Replace(unit, "")) switch
    {
        "pc" or "pcs" or "pce" or "piece" or "pieces" or "ea" or "each" or "stk" or "stück" or "parts" => Pieces,
        "kg" or "kgs" or "kilo" or "kilos" or "kilogram" or "kilograms" => "kg",
        "g" or "gram" or "grams" => "g",
        "t" or "tonne" or "tonnes" => "t",
        "ton" or "tons" => "tons",
        "lb" or "lbs" or "pound" or "pounds" => "lb",
        "oz" or "ounces" => "oz",
        _ => unit.ToLowerInvariant(),
    };

    /// <summary>Null for what is no mass, and for "tons", which are not the same everywhere.</summary>
    public static decimal? Kilograms(string unit) => Spelling(unit) switch
    {
        "kg" => 1,
        "g" => 0.001m,
        "t" => 1000,
        "lb" => 0.45359237m,
        "oz" => 0.028349523125m,
        _ => null,
    };

    public static bool IsMass(string unit) => Kilograms(unit) is not null || Spelling(unit) is "tons" or SomeMass;

    public static bool IsKnown(string word) =>
        TimeText.ParseUnit(word) is not null || Spelling(word) == Pieces || (IsMass(word) && Spelling(word) != SomeMass);

    /// <summary>Whether a heading or a unit speaks of one piece, as "Weight each", "Unit time" and "min/pc" do.</summary>
    public static bool IsPerPiece(string text) => PerPiece().IsMatch(text.Replace('_', ' '));

    public static string WithoutPerPiece(string text) =>
        PerPiece().Replace(text.Replace('_', ' '), "").Replace("()", "", StringComparison.Ordinal).Trim();

    /// <summary>Whether it measures output or working time, as "pcs/day" and "hours" do, rather than what a load holds.</summary>
    public static bool IsRate(string text) => Rate().IsMatch(text.Replace('_', ' '));

    [GeneratedRegex(@"(/|\b(per|pro|je|par)\s)\s*([0-9]+\s*)?" + Piece + @"|\b(each|ea)\b(?<!^each|^ea)|^(unit|piece)\s(?=\p{L})", Loosely)]
    private static partial Regex PerPiece();

    [GeneratedRegex(@"(/|\sper\s)\s*(load|batch|charge|run|cycle)$", Loosely)]
    private static partial Regex PerLoad();

    [GeneratedRegex(
        @"(/|\b(per|pro|je|par|an?)\s)\s*([0-9]+\s*)?(s|sec|d|wk|mo|yr|std|tag|woche|schicht|jour)\b"
        + @"|\b([0-9]*h|hrs?|hours?|hourly|mins?|minutes?|days?|daily|shifts?|weeks?|weekly|months?|monthly|years?|pph|uph|tph)\b",
        Loosely)]
    private static partial Regex Rate();
}
