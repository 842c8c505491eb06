using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Kiln.Formats.Reports.Pictures;

/// <summary>SVG elements, and the marks of the Gantt chart. They match those of Web/pen.js.</summary>
internal static class SvgPen
{
    public const string Ink = "#1f2933", Muted = "#52606d", Rule = "#dde2e8", Alarm = "#c62828";
    public const string SetupHatch = "url(#setup)", ClosedHatch = "url(#closed)", Unstaffed = "#ebeef3";
    public const string Caution = "#b45309";

    /// <summary>A letter's width over its size. A picture cannot measure text, so this errs on the wide side.</summary>
    public const double LetterWidth = 0.6;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static XElement Element(string name, params (string Name, object Value)[] attributes) => new(
        Svg + name, attributes.Select(entry => new XAttribute(entry.Name, entry.Value is double real ? Math.Round(real, 2) : entry.Value)));

    /// <summary>A white picture.</summary>
    public static XElement Canvas(double width, double height, string title, params (string, object)[] style) => Element(
        "svg",
        [
            ("width", width), ("height", height), ("viewBox", FormattableString.Invariant($"0 0 {width} {height}")), ("role", "img"),
            ("font-family", "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif"), .. style,
        ]).With(Title(title), Box(0, 0, width, height, "#fff"));

    public static void WriteTo(this XElement canvas, Stream stream) =>
        stream.Write(Encoding.UTF8.GetBytes(canvas.ToString(SaveOptions.DisableFormatting) + "\n"));

    public static XElement With(this XElement element, params object?[] content)
    {
        element.Add(content);
        return element;
    }

    public static XElement Title(string text) => Element("title").With(Legal(text));

    public static XElement Box(double x, double y, double width, double height, string fill, params (string, object)[] style) =>
        Element("rect", [("x", x), ("y", y), ("width", width), ("height", height), ("fill", fill), .. style]);

    /// <summary>A text cut short to its room; null if hardly a letter would be left.</summary>
    public static XElement? Label(string text, double x, double y, double size, double room, params (string, object)[] style)
    {
        var letters = (int)(room / size / LetterWidth);
        return text.Length == 0 || (text.Length > letters && letters < 4)
            ? null
            : Element("text", [("x", x), ("y", y), ("font-size", size), .. style])
                .With(Legal(text.Length > letters ? $"{text[..(letters - 1)]}…" : text));
    }

    /// <summary>An id cut to its room at the front, since it is the end that tells one order from the next. The rest follows it.</summary>
    public static XElement? IdLabel(string id, string rest, double x, double y, double size, double room)
    {
        var letters = (int)(room / size / LetterWidth) - rest.Length;
        if (id.Length > letters && letters < 4)
        {
            return rest == "" ? null : IdLabel(id, "", x, y, size, room);
        }

        var shown = id.Length > letters ? $"…{id[^(letters - 1)..]}" : id;
        return Element("text", ("x", x), ("y", y), ("font-size", size)).With(Legal(shown + rest));
    }

    public static XElement Patterns() =>
        Element("defs").With(Hatch("setup", "#7b8794", "#fff", 3), Hatch("closed", "#c3cad3", "#e4e8ed", 6));

    public static XElement[] Load(double x, double y, double width, double height, FamilyLook family, double share)
    {
        if (width < 6)
        {
            var bar = Math.Max(0.5, width - 0.3);
            return [Box(x, y, bar, height, family.Tint), Box(x, y + (height * (1 - share)), bar, height * share, family.Colour)];
        }

        var level = (height - 5) * share;
        return
        [
            Box(x, y, width, height, family.Pale),
            Box(x, y + height - level, width, level, family.Tint),
            Element("line", ("x1", x), ("x2", x + width), ("y1", y + 2.5), ("y2", y + 2.5), ("stroke", family.Colour), ("stroke-width", 5),
                ("stroke-dasharray", family.Dashes.Length == 0 ? "none" : string.Join(' ', family.Dashes))),
            Box(x + 0.5, y + 0.5, width - 1, height - 1, "none", ("stroke", family.Colour)),
        ];
    }

    public static XElement?[] Late(double x, double y) =>
    [
        Element("circle", ("cx", x), ("cy", y), ("r", 7), ("fill", Alarm), ("stroke", "#fff")),
        Label("!", x, y + 4, 11, 20, ("fill", "#fff"), ("font-weight", 700), ("text-anchor", "middle")),
    ];

    /// <summary>Work that stands still: a thin link in the family's colour between the parts of a load.</summary>
    public static XElement Pause(double x, double y, double width, double height, FamilyLook family) =>
        Box(x, y + (height / 2) - 1.5, width, 3, family.Colour);

    /// <summary>A finished load that is still in its machine: an empty box with a dashed edge.</summary>
    public static XElement Hold(double x, double y, double width, double height, FamilyLook family) =>
        Box(x, y + 0.5, width, height - 1, "#fff", ("fill-opacity", 0.7), ("stroke", family.Colour), ("stroke-dasharray", "3 2"));

    /// <summary>A triangle that points down, for a load under its minimum.</summary>
    public static XElement Underload(double x, double y) =>
        Element("path", ("d", FormattableString.Invariant($"M{x - 6:0.#} {y - 5:0.#}h12l-6 10z")), ("fill", Caution), ("stroke", "#fff"));

    public static XElement[] Pin(double x, double y) =>
        [Box(x - 0.75, y, 1.5, 10, Ink), Element("circle", ("cx", x), ("cy", y), ("r", 3.5))];

    private static XElement Hatch(string id, string stripe, string ground, double size) =>
        Element("pattern", ("id", id), ("width", size), ("height", size), ("patternUnits", "userSpaceOnUse")).With(
            new XAttribute("patternTransform", "rotate(45)"), Box(0, 0, size, size, ground), Box(0, 0, 1, size, stripe));

    /// <summary>XML has no way to write most control characters, or half of a surrogate pair.</summary>
    private static string Legal(string text) => string.Concat(
        text.EnumerateRunes().Select(rune => rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value) ? "\ufffd" : rune.ToString()));
}
