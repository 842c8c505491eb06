namespace Kiln.Formats.Reports.Workbooks;

/// <summary>Gives out names that Excel accepts for sheets: short, unique in any letter case, and free of its special characters.</summary>
internal sealed class SheetNames
{
    private const int MostLetters = 31;

    /// <summary>Excel keeps "History" for itself.</summary>
    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase) { "History" };

    public string For(string wish)
    {
        var legal = string.Concat(wish.Select(letter =>
            char.IsLetterOrDigit(letter) || " -_.()#".Contains(letter, StringComparison.Ordinal) ? letter : '_')).Trim();
        for (var number = 1; ; number++)
        {
            var suffix = number == 1 && legal.Length > 0 ? "" : $" ({number})";
            var name = (legal[..Math.Min(legal.Length, MostLetters - suffix.Length)] + suffix).Trim();
            if (taken.Add(name))
            {
                return name;
            }
        }
    }
}
