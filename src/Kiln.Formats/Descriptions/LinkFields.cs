using System.Text.Json;
using Kiln.Formats.Json;
using Kiln.Planning;
using static Kiln.Formats.Descriptions.ValueFormats;

namespace Kiln.Formats.Descriptions;

/// <summary>The fields of a link.</summary>
internal static class LinkFields
{
    private static readonly Shape EndShape = new("an end of a link", ["job"], ["step"]);

    private static readonly ValueFormat<LinkEnd> End = new(Defined("linkEnd"), (input, element) => ReadEnd(input, element), WriteEnd);

    public static RecordFormat<ShopLink> Format { get; } = new(
        "a link", "link", new ShopLink(new LinkEnd(""), new LinkEnd("")),
        new FieldFormat<ShopLink, LinkEnd>(
            "from", End, "The earlier step. Default: the job's last.",
            link => link.From, (link, value) => link with { From = value })
        {
            IsRequired = true,
        },
        new FieldFormat<ShopLink, LinkEnd>(
            "to", End, "The later step. Default: the job's first.",
            link => link.To, (link, value) => link with { To = value })
        {
            IsRequired = true,
        },
        new FieldFormat<ShopLink, Length>(
            "minWait", TimeLength, "The least time from the end of the one to the start of the other. Default: 0.",
            link => link.MinWait, (link, value) => link with { MinWait = value }),
        new FieldFormat<ShopLink, Length>(
            "maxWait", TimeLength, "The most time between them.",
            link => link.MaxWait, (link, value) => link with { MaxWait = value }));

    private static LinkEnd ReadEnd(JsonInput input, JsonElement element)
    {
        var values = input.Fields(element, EndShape);
        return new LinkEnd(input.Name(values["job"]) ?? "", input.Whole(values["step"]));
    }

    private static void WriteEnd(JsonOutput output, LinkEnd end)
    {
        output.Open('{');
        output.Key("job").Text(end.Job);
        if (end.Step is { } step)
        {
            output.Key("step").Number(step);
        }

        output.Close('}');
    }
}
