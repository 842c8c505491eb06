using Kiln.Server.Storage;

namespace Kiln.Server.Tests.Storage;

/// <summary>A database that this Kiln cannot use is refused, and not one byte of it changes.</summary>
public sealed class OpeningTests : IDisposable
{
    private const int PageBytes = 4096;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("kiln-test-");

    public OpeningTests() => File.Copy(Version1Tests.Fixture("kiln.db"), DatabaseFile);

    private string DatabaseFile => Path.Combine(folder.FullName, "kiln.db");

    [Fact]
    public void One_from_a_newer_kiln()
    {
        using (var database = Open())
        {
            database.Write(session => session.Execute("INSERT INTO kiln_schema (version) VALUES (999)"));
        }

        AssertRefusedUntouched("newer Kiln (schema 999");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(7)]
    public void One_with_a_damaged_page(int page)
    {
        var bytes = File.ReadAllBytes(DatabaseFile);
        bytes.AsSpan(page * PageBytes, PageBytes).Fill((byte)'x');
        File.WriteAllBytes(DatabaseFile, bytes);

        AssertRefusedUntouched("kiln.db is damaged");
    }

    [Fact]
    public void One_that_was_copied_in_part()
    {
        File.WriteAllBytes(DatabaseFile, File.ReadAllBytes(DatabaseFile)[..(5 * PageBytes)]);

        AssertRefusedUntouched("kiln.db is damaged");
    }

    public void Dispose() => folder.Delete(recursive: true);

    private Database Open() => Database.Open(new() { DataFolder = folder.FullName });

    private void AssertRefusedUntouched(string words)
    {
        var before = File.ReadAllBytes(DatabaseFile);

        Assert.Contains(words, Assert.Throws<StartException>(Open).Message);
        Assert.Equal(before, File.ReadAllBytes(DatabaseFile));
    }
}
