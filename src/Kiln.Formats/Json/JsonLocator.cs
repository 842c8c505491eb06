using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Kiln.Formats.Files;
using Kiln.Validation;

namespace Kiln.Formats.Json;

/// <summary>Works out the line and the path of a mistake once there is one, so that reading a good file keeps track of neither.</summary>
internal sealed class JsonLocator(TextFile file, JsonElement root)
{
    public InputError At(JsonElement element, string message) => new(file.Name, Place(element, PathTo(OffsetOf(element))), message);

    /// <summary>Places a mistake that the model found. Where the file leaves a key out, the line is that of the object around it.</summary>
    public InputError At(ProblemError error)
    {
        var element = root;
        foreach (var part in error.Path.Split(['.', '['], StringSplitOptions.RemoveEmptyEntries))
        {
            if (element.ValueKind == JsonValueKind.Array && part.EndsWith(']'))
            {
                var index = int.Parse(part[..^1], CultureInfo.InvariantCulture);
                element = index < element.GetArrayLength() ? element[index] : element;
            }
            else if (element.ValueKind == JsonValueKind.Object && element.TryGetProperty(part, out var value))
            {
                element = value;
            }
        }

        return new InputError(file.Name, error.Path.Length == 0 ? "" : Place(element, error.Path), error.Message);
    }

    private string Place(JsonElement element, string path) =>
        $"line {file.LineAt(OffsetOf(element))}{(path.Length == 0 ? "" : ", ")}{path}";

    /// <summary>The document does not copy the file's bytes, so a value's raw text lies inside them.</summary>
    private int OffsetOf(JsonElement element)
    {
        file.Bytes.Span.Overlaps(JsonMarshal.GetRawUtf8Value(element), out var offset);
        return offset;
    }

    private string PathTo(int offset)
    {
        bool Holds(JsonElement element) => offset < OffsetOf(element) + JsonMarshal.GetRawUtf8Value(element).Length;

        var path = "";
        for (var element = root; OffsetOf(element) != offset;)
        {
            if (element.ValueKind == JsonValueKind.Array)
            {
                (var index, element) = element.EnumerateArray().Index().First(entry => Holds(entry.Item));
                path += $"[{index}]";
            }
            else
            {
                var property = element.EnumerateObject().First(entry => Holds(entry.Value));
                var key = Encoding.UTF8.GetString(JsonMarshal.GetRawUtf8PropertyName(property)).Shortened().Visible();
                (path, element) = (path.Length == 0 ? key : $"{path}.{key}", property.Value);
            }
        }

        return path;
    }
}
