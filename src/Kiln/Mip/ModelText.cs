using System.Globalization;
using System.Text.RegularExpressions;

namespace Kiln.Mip;

/// <summary>A model as both file formats need it: names that every reader takes, and an objective without a constant.</summary>
internal sealed partial class ModelText
{
    private const int LongestName = 60;

    /// <param name="model">The model.</param>
    /// <param name="objectiveUnit">Multiplies the objective.</param>
    /// <param name="remarks">Lines for the head of the file.</param>
    public ModelText(LinearModel model, decimal objectiveUnit, params string[] remarks)
    {
        // Readers disagree about an objective's constant, so it becomes the cost of a variable that is fixed at 1.
        Variable[] constant = model.ObjectiveConstant == 0 ? [] : [new Variable(model.Variables.Count, "constant", 1, 1, false)];
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { model.Objective.Name };
        Variables = [.. model.Variables.Concat(constant)
            .Select(old => new Variable(old.Index, Safe(old.Name, taken), old.Lower, old.Upper, old.IsInteger))];
        Rows = [.. model.Rows.Select(row => row with { Name = Safe(row.Name, taken) })];
        Objective = model.Objective with
        {
            Variables = [.. model.Objective.Variables, .. constant.Select(variable => variable.Index)],
            Coefficients = [.. model.Objective.Coefficients.Concat(constant.Select(_ => model.ObjectiveConstant))
                .Select(cost => cost * (double)objectiveUnit)],
        };
        Remarks = remarks;
    }

    public Variable[] Variables { get; }

    public Row[] Rows { get; }

    public Row Objective { get; }

    public string[] Remarks { get; }

    /// <summary>Whole numbers in full; others to 15 digits, which drops the noise of a binary fraction.</summary>
    public static string Number(double value) =>
        (value + 0.0).ToString(double.IsInteger(value) ? "R" : "G15", CultureInfo.InvariantCulture);

    private static string Safe(string name, HashSet<string> taken)
    {
        var stem = Unsafe().Replace(name[..Math.Min(name.Length, LongestName)], "_");
        if (Misread().IsMatch(stem))
        {
            stem = $"_{stem}";
        }

        var safe = stem;
        for (var copy = taken.Count; !taken.Add(safe); copy++)
        {
            safe = $"{stem}_{copy}";
        }

        return safe;
    }

    [GeneratedRegex("[^A-Za-z0-9_]")]
    private static partial Regex Unsafe();

    /// <summary>What a reader would take for a number or a keyword.</summary>
    [GeneratedRegex(
        @"^(e?\d|inf|nan|(e|st|subject|such|to|that|end|free|bounds?|gen(erals?)?|"
            + "int(egers?)?|bin(ary|aries)?|semis?|sos|rhs|m(in|ax)(imi[sz]e|imum)?)?$)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Misread();
}
