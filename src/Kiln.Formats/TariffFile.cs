using Kiln.Formats.Files;
using Kiln.Formats.Tariffs;
using Kiln.Planning;

namespace Kiln.Formats;

/// <summary>
/// Reads day-ahead prices into a problem's tariff, from ENTSO-E's XML or a CSV file of times and prices. They replace the problem's own
/// prices for the times that they cover. Safe to call from several threads at once.
/// </summary>
public static class TariffFile
{
    /// <summary>The problem with the prices of a file. It is never a replan, so apply this first.</summary>
    /// <exception cref="InputException">The file cannot be read, the problem has no dates, or some time has no price.</exception>
    public static LoadedProblem Apply(LoadedProblem problem, string path)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(path);
        return Apply(problem, path, TextFile.ReadBytes(path));
    }

    /// <summary>The same for a stream, which is read to its end and left open.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="stream">The file's contents.</param>
    /// <param name="name">The file's name, for messages.</param>
    /// <exception cref="InputException">The file cannot be read, the problem has no dates, or some time has no price.</exception>
    public static LoadedProblem Apply(LoadedProblem problem, Stream stream, string name)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return Apply(problem, name, TextFile.ReadToEnd(name, stream));
    }

    private static LoadedProblem Apply(LoadedProblem problem, string name, ReadOnlyMemory<byte> bytes)
    {
        if (problem is not { Clock: { } clock, Source: { } source })
        {
            throw new InputException(name, "", "these prices have dates, but the problem has none; give it a plan start and a time zone");
        }

        var prices = DayAheadXml.Begins(bytes.Span) ? DayAheadXml.Read(name, bytes) : DayAheadCsv.Read(name, bytes, clock);
        if (prices.IsInRealTime && clock.Zone is null)
        {
            prices.Warn("the problem names no time zone, so its clock is taken to show UTC, and the prices may be some hours off");
        }

        var shop = problem.Shop with { Tariff = new TariffOverlay(problem.Shop, clock, problem.PlanStart, prices).Entries() };

        // The tariff's entries no longer follow the rows of the problem's own file.
        var changed = source with
        {
            Locate = error => error.Path.StartsWith("tariff", StringComparison.Ordinal)
                ? new InputError(name, "", error.Message)
                : source.Locate(error),
            Notes = [.. source.Notes, .. prices.Notes],
            Warnings = [.. source.Warnings, .. prices.Warnings],
        };
        return ShopCompiler.Compile(shop, changed, past: null) with { Sheets = problem.Sheets };
    }
}
