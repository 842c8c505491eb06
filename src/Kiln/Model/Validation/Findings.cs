using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace Kiln.Validation;

/// <summary>Collects a problem's mistakes, and holds the checks that apply to any name or number.</summary>
internal sealed class Findings
{
    public const int MostErrors = 50;

    public static readonly string Stopped = $"stopped after {MostErrors} errors; there are more";

    private readonly List<ProblemError> errors = [];

    public IReadOnlyList<ProblemError> Errors => errors;

    public static string TooMany(string what, long count, long limit) =>
        string.Create(CultureInfo.InvariantCulture, $"there are {count:N0} {what}; Kiln takes at most {limit:N0}");

    /// <exception cref="InvalidProblemException">The list is full.</exception>
    public void Add(in Place place, string key, string message)
    {
        if (errors.Count == MostErrors)
        {
            throw new InvalidProblemException([.. errors, new ProblemError("", Stopped)]);
        }

        errors.Add(new ProblemError(place.Path(key), message));
    }

    public void ThrowIfAny()
    {
        if (errors.Count > 0)
        {
            throw new InvalidProblemException([.. errors]);
        }
    }

    public void AtMost(in Place place, string key, string what, long count, int limit)
    {
        if (count > limit)
        {
            Add(place, key, TooMany(what, count, limit));
        }
    }

    public bool Present(in Place place, [NotNullWhen(true)] object? item)
    {
        if (item is null)
        {
            Add(place, "", "must not be null");
        }

        return item is not null;
    }

    /// <summary>Checks a name that must be given, and says whether it is usable.</summary>
    public bool Name(in Place place, string key, [NotNullWhen(true)] string? name)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            Add(place, key, "a name must not be empty");
            return false;
        }

        if (name.Contains('\0', StringComparison.Ordinal))
        {
            Add(place, key, $"the name {name.Quoted()} holds a NUL character");
            return false;
        }

        return true;
    }

    public bool OptionalName(in Place place, string key, [NotNullWhen(true)] string? name) => name is not null && Name(place, key, name);

    /// <summary>Checks a number, if there is one.</summary>
    /// <param name="place">The item.</param>
    /// <param name="key">The number's key in the item.</param>
    /// <param name="number">The number.</param>
    /// <param name="sign">Which side of 0 it must lie on.</param>
    /// <param name="entry">Its name, where the key holds a number for each of several names.</param>
    public void Number(in Place place, string key, decimal? number, Sign sign = Sign.NotNegative, string? entry = null)
    {
        if (number is { } value && Fault(value, sign) is { } fault)
        {
            Add(place, key, string.IsNullOrEmpty(entry) ? fault : $"the value for {entry.Quoted()} {fault}");
        }
    }

    /// <summary>Checks the least and the most time between two steps.</summary>
    public void Waits(in Place place, decimal least, decimal? most)
    {
        Number(place, "minWait", least);
        Number(place, "maxWait", most);
        if (most is { } limit && limit >= 0 && limit < least)
        {
            Add(place, "maxWait", $"is {limit.Text()}, which is less than the minWait of {least.Text()}");
        }
    }

    /// <summary>Checks a range of temperatures, if there is one.</summary>
    public void Temperature(in Place place, TemperatureRange? range)
    {
        if (range is not var (lowest, highest))
        {
            return;
        }

        Number(place, "temperature", lowest, Sign.Any);
        Number(place, "temperature", highest == lowest ? null : highest, Sign.Any);
        if (highest < lowest)
        {
            Add(place, "temperature", $"the range from {lowest.Text()} to {highest.Text()} is empty; give the lowest temperature first");
        }
    }

    /// <summary>What is wrong with a number, as a sentence without its subject; null if nothing is.</summary>
    public static string? Fault(decimal value, Sign sign) => value switch
    {
        <= 0 when sign == Sign.Positive => $"must be more than 0, not {value.Text()}",
        < 0 when sign == Sign.NotNegative => $"must be 0 or more, not {value.Text()}",
        > Limits.Magnitude or < -Limits.Magnitude => $"must be no further from 0 than {Limits.Magnitude.Text()}, not {value.Text()}",
        { Scale: > Limits.DecimalPlaces } when Decimals.Trim(value).Scale > Limits.DecimalPlaces =>
            $"must have at most {Limits.DecimalPlaces} decimal places; round {value.Text()}",
        _ => null,
    };

    /// <summary>Checks a size or a capacity, and says whether its dimensions are usable.</summary>
    public bool Amount(in Place place, string key, Amount amount, Sign sign)
    {
        var before = errors.Count;
        var dimensions = amount.Dimensions;
        if (dimensions.Length is 0 or > Limits.Dimensions)
        {
            Add(place, key, dimensions.IsEmpty ? "names no dimension" : TooMany("dimensions", dimensions.Length, Limits.Dimensions));
            return false;
        }

        for (var index = 0; index < dimensions.Length; index++)
        {
            var (name, value) = dimensions[index];
            Number(place, key, value, sign, name);
            if (amount.IsBare || !Name(place, key, name))
            {
                continue;
            }

            for (var earlier = 0; earlier < index; earlier++)
            {
                if (dimensions[earlier].Key == name)
                {
                    Add(place, key, $"names the dimension {name.Quoted()} twice");
                    break;
                }
            }
        }

        return errors.Count == before;
    }
}

/// <summary>Which side of 0 a number must lie on.</summary>
internal enum Sign
{
    Any,
    NotNegative,
    Positive,
}
