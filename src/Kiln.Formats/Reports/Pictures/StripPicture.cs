using System.Globalization;
using System.Text;
using System.Xml.Linq;
using static Kiln.Formats.Reports.Pictures.SvgPen;

namespace Kiln.Formats.Reports.Pictures;

/// <summary>Draws a resource's use against its supply, or the price of energy, as Web/strips.js does.</summary>
internal static class StripPicture
{
    public const double Height = 44;
    public const string Use = "#7fa8d1", FullUse = "#2f5f8f", Price = "#ecc879", Supply = Ink;

    private const double Padding = 6;

    /// <summary>Steps that are closer than this many pixels are drawn as one, at the highest of their levels.</summary>
    private const double NarrowestStep = 0.5;

    /// <summary>The strip between two times, with its name in the column that starts at the margin.</summary>
    public static XElement Of(Strip strip, decimal from, decimal to, Func<decimal, double> placeOf, double margin, double top)
    {
        var steps = strip.Steps[Math.Max(0, strip.Steps.FirstWhere(step => step.From > from) - 1)..];
        steps = steps[..Math.Max(1, steps.FirstWhere(step => step.From >= to))];
        var lowest = Math.Min(0, steps.Min(step => step.Level));
        var highest = Math.Max(0, steps.Max(step => Math.Max(step.Level, step.Supply ?? 0)));
        double Y(decimal level) =>
            top + Height - Padding - (highest == lowest ? 0 : (Height - (2 * Padding)) * (double)((level - lowest) / (highest - lowest)));

        string Outline(Func<StripStep, decimal> levelOf)
        {
            var path = new StringBuilder();
            for (var index = 0; index < steps.Length;)
            {
                var left = placeOf(steps[index].From);
                var level = levelOf(steps[index]);
                double right;
                while ((right = placeOf(++index < steps.Length ? steps[index].From : to)) - left < NarrowestStep && index < steps.Length)
                {
                    level = Math.Max(level, levelOf(steps[index]));
                }

                path.Append(CultureInfo.InvariantCulture, $"V{Y(level):0.#}H{right:0.#}");
            }

            return path.ToString();
        }

        string StartAt(decimal level) => FormattableString.Invariant($"M{placeOf(from):0.#} {Y(level):0.#}");
        XElement Area(Func<StripStep, decimal> levelOf, string colour) =>
            Element("path", ("d", FormattableString.Invariant($"{StartAt(0)}{Outline(levelOf)}V{Y(0):0.#}Z")), ("fill", colour));

        var room = placeOf(from) - margin - 6;
        var isPrice = strip.Kind == StripKind.Price;
        var range = isPrice
            ? $"{steps.Min(step => step.Level).Text()} to {steps.Max(step => step.Level).Text()}"
            : $"up to {steps.Max(step => step.Level).Text()} of {steps.Max(step => step.Supply ?? 0).Text()} in use";
        var group = Element("g").With(
            Title($"{strip.Name}: {range}"),
            Label(strip.Name, margin, top + 20, 13, room, ("font-weight", 600)),
            Label(range, margin, top + 35, 11, room, ("fill", Muted)),
            Box(margin, top + Height, placeOf(to) - margin, 1, Rule),
            Area(step => step.Level, isPrice ? Price : Use));
        if (isPrice)
        {
            return group;
        }

        var supply = StartAt(steps[0].Supply ?? 0) + Outline(step => step.Supply ?? 0);
        return group.With(
            Area(step => step.Level >= step.Supply ? step.Level : 0, FullUse),
            Element("path", ("d", supply), ("fill", "none"), ("stroke", Supply)));
    }
}
