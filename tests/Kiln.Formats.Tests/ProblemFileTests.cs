using System.IO.Pipes;
using System.Text;

namespace Kiln.Formats.Tests;

public sealed class ProblemFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    public void Every_Unicode_encoding_gives_the_same_problem(string name, bool marked)
    {
        var path = scratch.Write("shop.json", Encoding.GetEncoding(name).GetBytes((marked ? "\uFEFF" : "") + Samples.Everything));

        Assert.Equal(Samples.Everything, Samples.Json(ProblemFile.Read(path).Problem));
    }

    [Fact]
    public void A_legacy_code_page_is_not_guessed_at() =>
        AssertRefused(scratch.Write("shop.json", Encoding.Latin1.GetBytes(Samples.Everything)), "line 4: the text is not UTF-8");

    [Fact]
    public void What_is_no_readable_text_file_is_refused()
    {
        using (var large = File.Create(scratch.PathOf("large.json")))
        {
            large.SetLength(200_000_001);
        }

        AssertRefused(scratch.PathOf("large.json"), "is larger than 200 MB");
        AssertRefused(scratch.PathOf("missing.json"), "there is no such file");
        AssertRefused(scratch.Folder, "there are no CSV files to read");
        AssertRefused(scratch.Write("empty.json", ""), "there is nothing to read");
        AssertRefused(scratch.Write("book.json", [0x50, 0x4B, 3, 4, 0, 0xFF]), "is not a text file");
        Assert.Equal("cannot be read: the file name is empty", Assert.Throws<InputException>(() => ProblemFile.Read("")).Message);
    }

    [Fact]
    public void A_warning_names_its_line()
    {
        var job = "{'id': 'a', 'operations': [{'on': 'oven', 'duration': 1, 'family': 'temper'}]}";
        var path = scratch.Write("shop.json", Samples.WithJob(job, ", 'setups': [{'from': 'temper', 'to': 'tempr'}]"));

        Assert.Equal(
            $"{path}: line 3, setups[0].to: no job has the family \"tempr\"; did you mean \"temper\"?",
            Assert.Single(ProblemFile.Read(path).Notes));
    }

    [UnixFact]
    public void A_pipe_is_read_to_its_end()
    {
        var pipe = new AnonymousPipeServerStream(PipeDirection.Out);
        var path = $"/dev/fd/{pipe.GetClientHandleAsString()}";
        using var readingEnd = pipe.ClientSafePipeHandle;
        pipe.Write(Encoding.UTF8.GetBytes(Samples.Everything));
        pipe.Dispose();

        Assert.Equal(Samples.Everything, Samples.Json(ProblemFile.Read(path).Problem));
    }

    private static void AssertRefused(string path, string error) =>
        Assert.StartsWith($"{path}: {error}", Assert.Throws<InputException>(() => ProblemFile.Read(path)).Message);
}
