using System.Xml.Linq;
using Kiln.Instances;
using static Kiln.Formats.Reports.Pictures.SvgPen;

namespace Kiln.Formats.Reports.Pictures;

/// <summary>Draws a Pareto front as an SVG picture that needs no other file.</summary>
internal static class ParetoChart
{
    private const double Width = 840, Height = 540, Right = Width - 32, Top = 92, Bottom = Height - 96;
    private const double DigitWidth = 7.5, LabelRoom = 20;
    private const string Grid = "#e4e7eb", Blue = "#1d63b8", Orange = "#c8500a";

    /// <summary>Writes the picture as UTF-8, and leaves the stream open. Points are numbered from 1 in the front's order.</summary>
    /// <summary>Any warnings stand below the legend.</summary>
    public static void Write(ParetoFront front, Stream stream, params IEnumerable<string> warnings)
    {
        const int LettersInLine = 105, LineHeight = 20;
        string[] lines = [.. warnings.SelectMany(warning => TextLines.Of($"Warning: {warning}", LettersInLine))];
        var down = new Axis([.. front.Points.Select(point => point.Second)], Bottom, Top);
        var left = 60 + (DigitWidth * down.Ticks.Max(tick => tick.Text().Length));
        var across = new Axis([.. front.Points.Select(point => point.First)], left, Right);
        var title = $"{front.First.Name()} against {front.Second.Name()}";
        var picture = Canvas(Width, Height + (lines.Length * LineHeight), title, ("font-size", 13), ("fill", Muted));
        picture.Add(
            Text(title, 24, 38, ("font-size", 20), ("font-weight", 600), ("fill", Ink)),
            Text($"{front.Points.Length} {(front.Points.Length == 1 ? "plan" : "plans")}. {front.Statement}", 24, 62),
            Frame(front, across, down, left),
            front.Points.IsEmpty ? null : Staircase(front, across, down),
            Points(front, across, down),
            Legend(left),
            lines.Select((line, index) => Label(line, 24, Height + 6 + (index * LineHeight), 13, Width, ("fill", Alarm))));
        picture.WriteTo(stream);
    }

    private static IEnumerable<XElement> Frame(ParetoFront front, Axis across, Axis down, double left)
    {
        var widest = DigitWidth * (2 + across.Ticks.Max(tick => tick.Text().Length));
        var every = (int)Math.Ceiling(widest * across.Ticks.Length / (Right - left));
        foreach (var tick in across.Ticks.Where((_, index) => index % every == 0))
        {
            yield return Path($"M{across[tick]} {Top}V{Bottom}", ("stroke", Grid));
            yield return Text(tick.Text(), across[tick], Bottom + 20, ("text-anchor", "middle"));
        }

        foreach (var tick in down.Ticks)
        {
            yield return Path($"M{left} {down[tick]}H{Right}", ("stroke", Grid));
            yield return Text(tick.Text(), left - 10, down[tick] + 4, ("text-anchor", "end"));
        }

        (string, object)[] name = [("text-anchor", "middle"), ("font-weight", 600), ("fill", Ink)];
        yield return Path($"M{left} {Top}V{Bottom}H{Right}", ("stroke", Muted), ("fill", "none"));
        yield return Text(front.First.Name(), (left + Right) / 2, Bottom + 46, name);
        yield return Text(front.Second.Name(), -(Top + Bottom) / 2, 34, [.. name, ("transform", "rotate(-90)")]);
    }

    /// <summary>The shaded region holds the values that some plan of the front matches or beats.</summary>
    private static XElement[] Staircase(ParetoFront front, Axis across, Axis down)
    {
        var steps =
            string.Concat(front.Points.Select(point => FormattableString.Invariant($"H{across[point.First]}V{down[point.Second]}")));
        var start = across[front.Points[0].First];
        var hull = front.Points.Where(point => point.IsSupported)
            .Select(point => FormattableString.Invariant($"{across[point.First]} {down[point.Second]}"));
        return
        [
            Path($"M{start} {Top}{steps}H{Right}V{Top}Z", ("fill", Blue), ("fill-opacity", 0.07)),
            Path($"M{start} {Top}{steps}H{Right}", ("fill", "none"), ("stroke", Blue), ("stroke-opacity", 0.45), ("stroke-width", 1.5)),
            Path($"M{string.Join("L", hull)}", ("fill", "none"), ("stroke", Muted), ("stroke-dasharray", "4 4")),
        ];
    }

    /// <summary>A number that would collide with the one before is left out; every point has a tooltip.</summary>
    private static IEnumerable<XElement> Points(ParetoFront front, Axis across, Axis down)
    {
        var labelled = (X: double.NegativeInfinity, Y: 0.0);
        foreach (var (index, point) in front.Points.Index())
        {
            var (x, y) = (across[point.First], down[point.Second]);
            yield return Marker(x, y, point.IsSupported)
                .With(Title($"Plan {index + 1}: {front.First.Name()} {point.First.Text()}, {front.Second.Name()} {point.Second.Text()}"));
            if (x - labelled.X >= LabelRoom || y - labelled.Y >= LabelRoom)
            {
                labelled = (x, y);
                yield return Text($"{index + 1}", x + 7, y - 8, ("font-size", 12), ("fill", Ink));
            }
        }
    }

    private static XElement[] Legend(double left) =>
    [
        Marker(left + 6, Height - 22, supported: true),
        Text("Best under some weighting", left + 20, Height - 17.5),
        Marker(left + 236, Height - 22, supported: false),
        Text("Found by no weighting", left + 250, Height - 17.5),
        Path($"M{left + 435} {Height - 28}h14v12h-14Z", ("fill", Blue), ("fill-opacity", 0.15)),
        Text("Dominated", left + 457, Height - 17.5),
    ];

    private static XElement Marker(double x, double y, bool supported) => supported
        ? Element("circle", ("cx", x), ("cy", y), ("r", 6), ("fill", Blue), ("stroke", "#fff"), ("stroke-width", 1.5))
        : Path($"M{x} {y}m0 -7.5l7.5 7.5l-7.5 7.5l-7.5 -7.5Z", ("fill", Orange), ("stroke", "#fff"), ("stroke-width", 1.5));

    private static XElement Path(FormattableString outline, params (string, object)[] style) =>
        Element("path", [("d", FormattableString.Invariant(outline)), .. style]);

    private static XElement Text(string text, double x, double y, params (string, object)[] style) =>
        Element("text", [("x", x), ("y", y), .. style]).With(text);
}
