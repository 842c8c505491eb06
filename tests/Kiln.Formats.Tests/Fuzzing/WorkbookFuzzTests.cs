using System.Xml.Linq;
using Kiln.Formats.Tests.Tables;

namespace Kiln.Formats.Tests.Fuzzing;

public class WorkbookFuzzTests
{
    private const string Sheet = "xl/worksheets/sheet1.xml";

    private static readonly string[] Parts =
        [Sheet, Sheet, Sheet, "xl/sharedStrings.xml", "xl/styles.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "_rels/.rels"];

    /// <summary>References, cell types, formats, escapes, serial dates and formulas.</summary>
    private static readonly string[] Values =
    [
        "A1", "A0", "XFD1048576", "XFE1", "ZZZZZZZZ9", "A1:XFD1048576", "E3:E2", "s", "str", "b", "e", "d", "n", "inlineStr", "14",
        "22", "46", "000", "[h]:mm", "yyyy;;;", "00E+00", "00 ?/?", "[>1]00;[", "\"", "\\", "*", "00_", "_xD800_", "_x0000_", "_xFFFFFFFF_",
        "NaN", "2958465", "2958466", "60", "14:30:00", "PT1H30M", "B3", "SUM(A:XFD)", "1/0", "../x", "/xl/workbook.xml", "hidden",
    ];

    private static readonly byte[] Sound = Sheets.Workbook(
        [
            ["Job", "Size", "Duration", "Due date", "Recipe", "Split"],
            [7, 0.3, new TimeSpan(1, 30, 0), new DateTime(2027, 3, 2), "anneal", true],
            ["B", 12, 45, new DateTime(2027, 3, 4, 14, 30, 0)],
        ],
        sheet =>
        {
            sheet.Cell("A2").Style.NumberFormat.Format = "000";
            sheet.Range("E2:E3").Merge();
            sheet.Row(3).Hide();
        });

    [Theory]
    [InlineData(false, 300)]
    [InlineData(true, 100)]
    public void Damaged_parts(bool hasFormula, int rounds)
    {
        var sound = hasFormula ? Sheets.Edited(Sound, Sheet, xml => xml.Replace("<x:v>12</x:v>", "<x:f>C3*2</x:f>")) : Sound;
        Assert.Equal(hasFormula ? 90 : 12, Sheets.Bytes(sound, "jobs.xlsx", Sheets.Dated).Problem.Jobs[1].Size[""]);
        Fuzz.Run(
            rounds,
            random =>
            {
                var (part, damaged) = (random.Pick(Parts), "");
                return (Bytes: Sheets.Edited(sound, part, xml => damaged = Damaged(random, xml)), Part: $"{part}: {damaged}");
            },
            input => Read(input.Bytes),
            input => input.Part);
    }

    [Fact]
    public void Damaged_archives() => Fuzz.Run(500, random => random.Change(Sound, TextDamage.Bytes), Read, Convert.ToBase64String);

    private static void Read(byte[] bytes) => Fuzz.AssertSurvivesWriting(Sheets.Bytes(bytes, "jobs.xlsx", Sheets.Dated));

    private static string Damaged(Random random, string xml)
    {
        xml = random.Change(XElement.Parse(xml), Change).ToString(SaveOptions.DisableFormatting);
        return random.Next(10) == 0 ? TextDamage.Words(random, xml) : xml;
    }

    private static XElement Change(Random random, XElement root)
    {
        string Value(string old) => random.Next(2) == 0 ? random.Pick(Values) : Awkward.InPlaceOf(random, old).Replace("\u001B", "_x001B_");

        var element = random.Pick([.. root.DescendantsAndSelf()]);
        switch (random.Next(6))
        {
            case 0 when element.HasElements:
                element.ReplaceNodes(TextDamage.Items(random, [.. element.Elements()]));
                break;
            case 1:
                element.Add(new XElement(random.Pick([.. root.DescendantsAndSelf()])));
                break;
            case < 5 when element.Attributes().Where(each => !each.IsNamespaceDeclaration).ToArray() is [_, ..] attributes:
                var attribute = random.Pick(attributes);
                element.SetAttributeValue(attribute.Name, random.Next(6) == 0 ? null : Value(attribute.Value));
                break;
            default:
                var leaf = element.DescendantsAndSelf().Last();
                leaf.Value = Value(leaf.Value);
                break;
        }

        return root;
    }
}
