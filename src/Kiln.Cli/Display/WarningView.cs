namespace Kiln.Cli.Display;

/// <summary>What Kiln may have misread, and the limits on its proof.</summary>
internal static class WarningView
{
    /// <summary>Directly after a verdict, and on the same stream, so that nobody sees the one without the other.</summary>
    public static void Show(Page page, IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            page.Line($"Warning: {warning}");
        }
    }

    /// <summary>For a command that has no verdict, and whose standard output may be a file.</summary>
    public static void Complain(Terminal terminal, IEnumerable<string> warnings) =>
        terminal.Complain(warnings.Select(warning => $"warning: {warning}"));
}
