using System.Globalization;
using System.Xml;

namespace Kiln.Formats.Tables;

/// <summary>The sheets of an .xlsx file, and the strings and formats that their cells refer to.</summary>
internal sealed class Workbook
{
    private readonly WorkbookPackage package;
    private readonly List<string> strings = [];
    private readonly List<CellFormat> styles = [];

    /// <summary>Whether the program that wrote it left its formulas for the next one to work out.</summary>
    private readonly bool awaitsCalculation;

    public Workbook(WorkbookPackage package)
    {
        this.package = package;
        var main = package.Links("").First(link => link.Type == "officeDocument").Part;
        var (links, outline) = (package.Links(main), package.Outline(main));
        CountsFrom1904 = outline.Exists(element => element["date1904"] is "1" or "true");
        awaitsCalculation = outline.Exists(element => element["fullCalcOnLoad"] is "1" or "true");
        ReadStrings(links.Find(link => link.Type == "sharedStrings").Part);
        ReadStyles(links.Find(link => link.Type == "styles").Part);
        var byId = links.ToLookup(link => link.Id);
        foreach (var sheet in outline.Where(element => element.Name == "sheet"))
        {
            var link = byId[sheet["id"] ?? ""].FirstOrDefault();
            var isHidden = sheet["state"] is "hidden" or "veryHidden";

            // Excel lists the macro modules of old workbooks as hidden sheets that have no part.
            if (isHidden && (link.Part is null || !package.Has(link.Part)))
            {
                SheetsWithoutPart.Add(sheet["name"] ?? "");
            }
            else if (link.Part is null)
            {
                throw new InvalidDataException("A sheet has no part.");
            }
            else if (link.Type == "worksheet")
            {
                Sheets.Add((sheet["name"] ?? "", link.Part, isHidden));
            }
        }

        HasDistinctSheetNames = Sheets.DistinctBy(sheet => sheet.Name, StringComparer.OrdinalIgnoreCase).Count() == Sheets.Count;

        // The limit on a workbook's size counts each part once.
        if (Sheets.DistinctBy(sheet => sheet.Part, StringComparer.OrdinalIgnoreCase).Count() < Sheets.Count)
        {
            throw new InvalidDataException("Two sheets are one part.");
        }
    }

    public List<(string Name, string Part, bool IsHidden)> Sheets { get; } = [];

    /// <summary>The names of the hidden sheets that are listed, but are not in the file.</summary>
    public List<string> SheetsWithoutPart { get; } = [];

    public bool HasDistinctSheetNames { get; }

    public bool CountsFrom1904 { get; }

    public double Megabytes => package.Megabytes;

    public SheetPart Open(string part) => new(package.Read(part));

    public CellFormat FormatOf(StoredCell cell) => styles.ElementAtOrDefault(cell.Style) ?? CellFormat.General;

    /// <summary>Whether it is a formula whose value is not stored. Some programs store 0 for every formula, and say so.</summary>
    public bool LacksValue(StoredCell cell) => cell.Contents is { Formula: not null, Text: null or "", Value: var value }
        && (value is null || (value == "" && cell.Type != "str") || (value == "0" && awaitsCalculation));

    /// <summary>The stored value: a double, a string, a bool, a date, a length of time, an error <see cref="Cell"/>, or null.</summary>
    public object? ValueOf(StoredCell cell) => (cell.Type, cell.Contents.Value) switch
    {
        ("inlineStr", _) or (_, null or "") when cell.Contents.Text is { Length: > 0 } text => text,
        (_, null or "") => null,
        ("s", var index) => strings[SheetPart.Whole(index)],
        ("str" or "inlineStr", var text) => text,
        ("b", var flag) => flag is "1" or "true",
        ("e", var error) => new Cell(error, CellKind.Error),
        ("d", var time) => IsoTimes.Parse(time),
        (_, var number) => double.Parse(number, NumberStyles.Float, CultureInfo.InvariantCulture),
    };

    private void ReadStrings(string? part)
    {
        using var xml = part is null ? null : package.Read(part);
        while (xml?.Read() == true)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "si" })
            {
                strings.Add(strings.Count < TableLimits.Cells ? CellContents.Read(xml).Text ?? "" : throw new InvalidDataException());
            }
        }
    }

    private void ReadStyles(string? part)
    {
        var (codes, formats) = (new Dictionary<int, string>(), new Dictionary<int, CellFormat>());
        foreach (var element in part is null ? [] : package.Outline(part))
        {
            var id = SheetPart.Whole(element["numFmtId"]);
            if (element.Section == "numFmts" && element["formatCode"] is { } code)
            {
                codes[id] = code;
            }
            else if (element is { Section: "cellXfs", Name: "xf" })
            {
                styles.Add(formats[id] = formats.GetValueOrDefault(id)
                    ?? (codes.TryGetValue(id, out var own) ? new(own, CountsFrom1904) : CellFormat.BuiltIn(id, CountsFrom1904)));
            }
        }
    }
}
