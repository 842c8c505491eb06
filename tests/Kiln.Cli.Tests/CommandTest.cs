namespace Kiln.Cli.Tests;

public sealed record Outcome(int Code, string Out, string Error);

/// <summary>Runs the command in this process, on files in a folder of the test's own.</summary>
public abstract class CommandTest : IDisposable
{
    /// <summary>Too large to share the oven, so the best plan is A from 0 to 30 and B from 40 to 60.</summary>
    protected const string TwoJobs = """
        {
          "machines": [{ "id": "oven", "capacity": 450 }],
          "jobs": [
            { "id": "A", "size": 300, "operations": [{ "on": "oven", "duration": 30 }] },
            { "id": "B", "size": 200, "release": 40, "due": 55, "operations": [{ "on": "oven", "duration": 20 }] }
          ]
        }
        """;

    /// <summary>Together both end at 15; apart they end at 10 and 20, and only A is on time.</summary>
    protected const string Conflict = """
        {
          "machines": [{ "id": "oven", "capacity": 2 }],
          "jobs": [
            { "id": "A", "due": 10, "operations": [{ "on": "oven", "duration": 10 }] },
            { "id": "B", "release": 5, "operations": [{ "on": "oven", "duration": 10 }] }
          ]
        }
        """;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("kiln-test-");

    public void Dispose()
    {
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static string Example(string name) => Path.Combine(AppContext.BaseDirectory, "examples", name);

    protected static Outcome Run(params string[] arguments) => Run(terminal => terminal, arguments);

    protected static void AssertRefused(Outcome outcome, string cause)
    {
        Assert.Contains(cause, outcome.Error);
        Assert.DoesNotContain("   at ", outcome.Error);
        Assert.Equal((2, ""), (outcome.Code, outcome.Out));
    }

    protected string PathOf(string name) => Path.Combine(folder.FullName, name);

    /// <summary>Every file and folder that the test's folder holds, hidden ones too, with forward slashes and in order.</summary>
    protected string[] Entries() =>
    [
        .. Directory.GetFileSystemEntries(folder.FullName, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(folder.FullName, path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal),
    ];

    protected string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    private protected static Outcome Run(Func<Terminal, Terminal> adjust, params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        var code = Program.Run(arguments, adjust(new Terminal(output, error)));
        return new(code, output.ToString(), error.ToString());
    }
}
