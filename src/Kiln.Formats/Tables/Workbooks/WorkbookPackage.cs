using System.IO.Compression;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Xml;
using Kiln.Formats.Files;

namespace Kiln.Formats.Tables;

/// <summary>The zip archive of XML parts that an .xlsx file is.</summary>
internal sealed class WorkbookPackage : IDisposable
{
    private const int LongestOutline = 500_000;

    private readonly ZipArchive archive;
    private readonly ILookup<string, ZipArchiveEntry> entries;

    /// <exception cref="InputException">It is another kind of file, or too large.</exception>
    public WorkbookPackage(string file, ReadOnlyMemory<byte> bytes)
    {
        const string SaveAs = "open it in your spreadsheet program and save it as .xlsx or .csv";
        if (IsCompoundFile(bytes.Span))
        {
            throw new InputException(file, "", bytes.Span.IndexOf(MemoryMarshal.AsBytes("EncryptedPackage".AsSpan())) >= 0
                ? "the workbook is encrypted; save a copy without a password"
                : $"this is a workbook in the old .xls format; {SaveAs}");
        }

        archive = new ZipArchive(Open(bytes));
        entries = archive.Entries.ToLookup(entry => Key(entry.FullName).TrimStart('/'), StringComparer.OrdinalIgnoreCase);

        // The archive stops unpacking a part at its declared length, so a false one gains nothing.
        Megabytes = archive.Entries.Sum(entry => entry.Length / 1e6);
        var refusal = Megabytes > TextFile.MostMegabytes
            ? $"the workbook unpacks to more than {TextFile.MostMegabytes} MB, the most that Kiln reads"
            : Entry("content.xml") is not null ? $"this is an OpenDocument (.ods) file; {SaveAs}"
            : Entry("xl/workbook.bin") is not null ? $"this is a binary (.xlsb) workbook; {SaveAs}"
            : null;
        if (refusal is not null)
        {
            archive.Dispose();
            throw new InputException(file, "", refusal);
        }
    }

    /// <summary>Its size when unpacked.</summary>
    public double Megabytes { get; }

    /// <summary>Whether the bytes begin as any workbook does, also one that Kiln only recognises.</summary>
    public static bool Begins(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..] || IsCompoundFile(bytes);

    /// <exception cref="InvalidDataException">The part is missing or damaged.</exception>
    public XmlReader Read(string part)
    {
        var entry = Entry(part) ?? throw new InvalidDataException($"The part {part} is missing.");

        // The archive does not check this itself, and a damaged part can be good XML with other numbers in it.
        var checksum = new Crc32();
        using (var contents = entry.Open())
        {
            checksum.Append(contents);
        }

        return checksum.GetCurrentHashAsUInt32() == entry.Crc32
            ? XmlReader.Create(entry.Open(), new() { CloseInput = true, IgnoreComments = true, DtdProcessing = DtdProcessing.Prohibit })
            : throw new InvalidDataException($"The part {part} fails its checksum.");
    }

    /// <summary>The elements of a small part, down to the children of its sections.</summary>
    public List<OutlineElement> Outline(string part)
    {
        using var xml = Read(part);
        var (elements, section) = (new List<OutlineElement>(), "");
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, Depth: <= 2 })
            {
                section = xml.Depth == 1 ? xml.LocalName : section;
                var element = new OutlineElement(section, xml.LocalName, []);
                while (xml.MoveToNextAttribute())
                {
                    element.Attributes[xml.Prefix == "xmlns" ? xml.Name : xml.LocalName] = xml.Value;
                }

                elements.Add(elements.Count < LongestOutline ? element : throw new InvalidDataException());
            }
        }

        return elements;
    }

    /// <summary>The parts that a part refers to; the empty name stands for the package.</summary>
    public List<(string Id, string Type, string Part)> Links(string part)
    {
        var folder = part[..(part.LastIndexOf('/') + 1)];
        return
        [
            .. from link in Outline($"{folder}_rels/{part[folder.Length..]}.rels")
               let target = link["Target"]
               where target is not null && link["TargetMode"] != "External"
               select (link["Id"] ?? "", (link["Type"] ?? "").Split('/')[^1], Resolve(folder, target)),
        ];
    }

    public bool Has(string part) => Entry(part) is not null;

    public void Dispose() => archive.Dispose();

    /// <summary>The part that a link's target names, seen from a folder of the package.</summary>
    private static string Resolve(string folder, string target)
    {
        target = Key(target);
        var path = new List<string>();
        foreach (var segment in (target.StartsWith('/') ? target : folder + target).Split('/'))
        {
            if (segment == ".." && path.Count > 0)
            {
                path.RemoveAt(path.Count - 1);
            }
            else if (segment is not ("" or "." or ".."))
            {
                path.Add(segment);
            }
        }

        return string.Join('/', path);
    }

    /// <summary>A space in a name may be spelt <c>%20</c> in the link, in the archive, or in both.</summary>
    private static string Key(string name) => Uri.UnescapeDataString(name).Replace('\\', '/');

    private static bool IsCompoundFile(ReadOnlySpan<byte> bytes) => bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    private static MemoryStream Open(ReadOnlyMemory<byte> bytes) => MemoryMarshal.TryGetArray(bytes, out var array)
        ? new MemoryStream(array.Array!, array.Offset, array.Count, writable: false)
        : new MemoryStream(bytes.ToArray());

    private ZipArchiveEntry? Entry(string part) => entries[part].FirstOrDefault();
}

/// <summary>An element without its contents.</summary>
/// <param name="Section">The child of the root that it is, or lies in.</param>
/// <param name="Name">Its name, without a prefix.</param>
/// <param name="Attributes">By their names without prefixes.</param>
internal sealed record OutlineElement(string Section, string Name, Dictionary<string, string> Attributes)
{
    public string? this[string attribute] => Attributes.GetValueOrDefault(attribute);
}
