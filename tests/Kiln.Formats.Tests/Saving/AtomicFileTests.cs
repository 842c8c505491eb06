using System.Diagnostics;
using System.Runtime.Versioning;
using Kiln.Formats.Saving;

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
    public void A_place_that_cannot_be_written_is_found_beforehand(string name, string cause) =>
        AssertRefused(scratch.PathOf(name), cause);

    [Fact]
    public void Asking_beforehand_changes_nothing()
    {
        var path = scratch.Write("plan.json", "old");

        AtomicFile.RequireWritable(path);
        AtomicFile.RequireWritable(scratch.PathOf("other.json"));

        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    [Fact]
    public void A_name_that_is_too_long_is_found_beforehand() =>
        Assert.Throws<IOException>(() => AtomicFile.RequireWritable(scratch.PathOf(new string('a', 300))));

    [Fact]
    public void A_read_only_file_is_kept_even_from_root()
    {
        var file = new FileInfo(scratch.Write("plan.json", "old")) { IsReadOnly = true };

        AssertRefused(file.FullName, "it is read-only");

        file.IsReadOnly = false;
        Assert.Equal("old", File.ReadAllText(file.FullName));
    }

    [Fact]
    public void A_file_that_another_program_holds_is_kept()
    {
        var path = scratch.Write("plan.xlsx", "old");

        using (File.Open(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None))
        {
            AssertRefused(path, "it is open in another program, such as Excel; close it there");
        }

        Assert.Equal("old", File.ReadAllText(path));
    }

    [Fact]
    public void A_brief_lock_is_waited_out()
    {
        var attempts = 0;

        FileLocks.WaitOut(() => _ = ++attempts < 3 ? throw new UnauthorizedAccessException() : 0, denialIsLock: true);

        Assert.Equal(3, attempts);
    }

    [Fact]
    public void Files_that_belong_together_are_replaced_all_or_none()
    {
        var (first, second) = (scratch.Write("a.json", "old"), scratch.PathOf("b.json"));

        Assert.Throws<IOException>(() => AtomicFile.WriteAll([(first, WriteNew), (second, _ => throw new IOException("full"))], new()));

        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    [Fact]
    public void Abandoning_a_write_removes_its_temporary_file_and_keeps_the_old_one()
    {
        var (path, temporaries) = (scratch.Write("plan.json", "old"), new TemporaryFiles());
        void Interrupted(Stream stream)
        {
            WriteNew(stream);
            temporaries.Abandon();

            // The process would end here, without unwinding.
            Assert.Equal([path], Directory.GetFiles(scratch.Folder));
        }

        Assert.Throws<IOException>(() => AtomicFile.WriteAll([(path, Interrupted)], temporaries));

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

    private static void AssertRefused(string path, string cause)
    {
        Assert.Equal($"cannot write {path}: {cause}", Assert.Throws<IOException>(() => AtomicFile.RequireWritable(path)).Message);
        Assert.Equal($"cannot write {path}: {cause}", Assert.Throws<IOException>(() => AtomicFile.Write(path, WriteNew)).Message);
    }

    private static void WriteNew(Stream stream) => stream.Write("new"u8);
}
