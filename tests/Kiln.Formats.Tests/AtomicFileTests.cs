using System.Diagnostics;
using System.Runtime.Versioning;

namespace Kiln.Formats.Tests;

public sealed class AtomicFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_old_contents_stay_until_the_new_are_complete()
    {
        var path = scratch.Write("plan.json", "old and longer");

        AtomicFile.Write(path, stream =>
        {
            WriteNew(stream);
            stream.Flush();
            Assert.Equal("old and longer", File.ReadAllText(path));
        });

        Assert.Equal("new", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void A_failure_keeps_the_old_file_and_leaves_no_other()
    {
        var path = scratch.Write("plan.json", "old");

        var failure = Assert.Throws<IOException>(() => AtomicFile.Write(path, stream =>
        {
            WriteNew(stream);
            throw new IOException("No space left on device");
        }));

        Assert.Equal($"cannot write {path}: No space left on device", failure.Message);
        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(scratch.Folder));
    }

    [Theory]
    [InlineData("missing/plan.json", "its folder does not exist")]
    [InlineData("", "it is a folder")]
    public void A_place_that_cannot_be_written_is_found_beforehand(string name, string cause)
    {
        var path = scratch.PathOf(name);

        Assert.Equal($"cannot write {path}: {cause}", Assert.Throws<IOException>(() => AtomicFile.RequireWritable(path)).Message);
        Assert.Equal($"cannot write {path}: {cause}", Assert.Throws<IOException>(() => AtomicFile.Write(path, WriteNew)).Message);
    }

    [Fact]
    public void Asking_beforehand_changes_nothing()
    {
        var path = scratch.Write("plan.json", "old");

        AtomicFile.RequireWritable(path);
        AtomicFile.RequireWritable(scratch.PathOf("other.json"));

        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    [UnixFact]
    [UnsupportedOSPlatform("windows")]
    public void Links_are_followed_and_permissions_kept()
    {
        // "short" is deep/er, so the link's ".." is "deep", not the scratch folder.
        var real = scratch.Write("deep/plan.json", "old");
        File.SetUnixFileMode(real, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        Directory.CreateSymbolicLink(scratch.PathOf("short"), Directory.CreateDirectory(scratch.PathOf("deep/er")).FullName);
        File.CreateSymbolicLink(scratch.PathOf("short/link.json"), "../plan.json");

        AtomicFile.Write(scratch.PathOf("short/link.json"), WriteNew);

        Assert.Equal("new", File.ReadAllText(real));
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(real));
    }

    [UnixFact]
    public void A_loop_of_links_is_an_error()
    {
        var path = File.CreateSymbolicLink(scratch.PathOf("loop"), "loop").FullName;

        Assert.Contains("form a loop", Assert.Throws<IOException>(() => AtomicFile.Write(path, WriteNew)).Message);
    }

    [UnixFact]
    public async Task A_named_pipe_is_written_to_and_not_replaced()
    {
        var path = scratch.PathOf("pipe");
        using var maker = Process.Start("mkfifo", [path]);
        await maker.WaitForExitAsync();

        AtomicFile.RequireWritable(path);
        var reader = Task.Run(() => File.ReadAllText(path));
        AtomicFile.Write(path, WriteNew);

        Assert.Equal("new", await reader);
        Assert.Equal(0, new FileInfo(path).Length);
    }

    private static void WriteNew(Stream stream) => stream.Write("new"u8);
}
