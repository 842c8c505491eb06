using System.Globalization;
using System.Text.RegularExpressions;

namespace Kiln.Formats.Tables;

/// <summary>Parses formulas of values, operators, cells, ranges and the <see cref="FormulaFunctions"/>, and no others.</summary>
internal sealed partial class FormulaParser
{
    /// <summary>This also bounds the depth of brackets, and so the stack.</summary>
    private const int MostLetters = 500;

    /// <summary>From the loosest to the tightest. All bind from the left, and less tightly than a sign: -2^2 is 4.</summary>
    private static readonly string[][] Operators = [["=", "<>", "<", "<=", ">", ">="], ["&"], ["+", "-"], ["*", "/"], ["^"]];

    private readonly string text;
    private Match token;

    private FormulaParser(string text)
    {
        this.text = text;
        token = Token().Match(text);
    }

    private string Symbol => token.Groups["symbol"].Value;

    /// <exception cref="UnknownValueException">It is malformed, too long, or uses anything else.</exception>
    public static Formula Parse(string text)
    {
        var parser = text.Length <= MostLetters ? new FormulaParser(text) : throw new UnknownValueException();
        var formula = parser.Operations(0);
        return parser.token.Groups["end"].Success ? formula : throw new UnknownValueException();
    }

    private static Formula.Reference ReferenceOf(Match match)
    {
        var sheet = match.Groups["sheet"].Success ? match.Groups["sheet"].Value.Replace("''", "'", StringComparison.Ordinal) : null;
        var corners = match.Groups["corner"].Captures;
        return new(sheet, CornerOf(corners[0].Value, 1), CornerOf(corners[^1].Value, SheetPart.MostRows));
    }

    /// <param name="address">Such as <c>$B2</c>, or <c>B</c> for a whole column.</param>
    /// <param name="rowOfColumn">The row to take for a whole column.</param>
    private static Corner CornerOf(string address, int rowOfColumn)
    {
        var isWholeColumn = !char.IsAsciiDigit(address[^1]);
        var plain = address.Replace("$", "", StringComparison.Ordinal).ToUpperInvariant();
        var column = plain.TakeWhile(char.IsAsciiLetter).Aggregate(0, (sum, letter) => (sum * 26) + letter - 'A' + 1) - 1;
        var row = isWholeColumn ? rowOfColumn : SheetPart.Whole(string.Concat(plain.SkipWhile(char.IsAsciiLetter)));
        return new(row, column, isWholeColumn || address.LastIndexOf('$') > 0, address[0] == '$');
    }

    private Match Take()
    {
        var taken = token.Success ? token : throw new UnknownValueException();
        token = Token().Match(text, taken.Index + taken.Length);
        return taken;
    }

    private bool Takes(string symbol) => Symbol == symbol && Take().Success;

    private void Close()
    {
        if (!Takes(")"))
        {
            throw new UnknownValueException();
        }
    }

    private Formula Operations(int loosest)
    {
        var formula = Signed();
        while (Array.FindIndex(Operators, level => level.Contains(Symbol)) is var level && level >= loosest)
        {
            formula = new Formula.Operation(Take().Groups["symbol"].Value, formula, Operations(level + 1));
        }

        return formula;
    }

    private Formula Signed()
    {
        if (Takes("-"))
        {
            return new Formula.Operation("-", new Formula.Constant(0.0), Signed());
        }

        var formula = Takes("+") ? Signed() : Operand();
        while (Takes("%"))
        {
            formula = new Formula.Operation("/", formula, new Formula.Constant(100.0));
        }

        return formula;
    }

    private Formula Operand()
    {
        if (Takes("("))
        {
            var inner = Operations(0);
            Close();
            return inner;
        }

        var match = Take();
        return match.Groups.Values.Skip(1).FirstOrDefault(group => group.Success) switch
        {
            { Name: "text", Value: var quoted } => new Formula.Constant(quoted.Replace("\"\"", "\"", StringComparison.Ordinal)),
            { Name: "flag", Value: var flag } => new Formula.Constant(bool.Parse(flag)),
            { Name: "number", Value: var digits } => new Formula.Constant(double.Parse(digits, CultureInfo.InvariantCulture)),
            { Name: "function", Value: var name } => Call(name.ToUpperInvariant()),
            { Name: "sheet" or "corner" } => ReferenceOf(match),
            _ => throw new UnknownValueException(),
        };
    }

    private Formula.Call Call(string name)
    {
        var function = FormulaFunctions.ByName.GetValueOrDefault(name) ?? throw new UnknownValueException();
        var arguments = new List<Formula>();
        if (Symbol != ")")
        {
            do
            {
                var isLeftOut = Symbol is "," or ")" && function.TakesGapAsZero;
                arguments.Add(isLeftOut ? new Formula.Constant(0.0) : Operations(0));
            }
            while (Takes(","));
        }

        Close();
        return arguments.Count >= function.Fewest && arguments.Count <= function.Most
            ? new(function, arguments)
            : throw new UnknownValueException();
    }

    [GeneratedRegex(
        """
        \G\s*(
            "(?<text>([^"]|"")*)"
          | (?<flag>TRUE|FALSE) (\(\))? (?![\w!(])
          | (?<function>[A-Z]+)\(
          | (('(?<sheet>([^']|'')+)' | (?<sheet>[\w.]+))!)?
            ( (?<corner>\$?[A-Z]{1,3}\$?[0-9]{1,7}) (:(?<corner>\$?[A-Z]{1,3}\$?[0-9]{1,7}))?
            | (?<corner>\$?[A-Z]{1,3}) : (?<corner>\$?[A-Z]{1,3})
            ) (?![\w.(!])
          | (?<number>([0-9]+\.?[0-9]*|\.[0-9]+)(E[-+]?[0-9]{1,2})?)
          | (?<symbol><>|<=|>=|[-+*/^&%<>=(),])
          | (?<end>\z)
        )
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex Token();
}
