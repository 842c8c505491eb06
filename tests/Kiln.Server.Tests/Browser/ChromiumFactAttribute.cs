namespace Kiln.Server.Tests.Browser;

/// <summary>A test that needs Chromium, and is skipped without it. No browser is ever downloaded.</summary>
public sealed class ChromiumFactAttribute : FactAttribute
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe", "msedge.exe"];

    public ChromiumFactAttribute() =>
        Skip = Program is null ? "There is no Chromium on PATH. Install it, or set KILN_TEST_CHROMIUM to its program." : null;

    public static string Program { get; } = Environment.GetEnvironmentVariable("KILN_TEST_CHROMIUM") is { Length: > 0 } named
        ? named
        : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(_ => Names, Path.Combine).FirstOrDefault(File.Exists);
}
