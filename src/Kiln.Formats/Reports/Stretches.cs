namespace Kiln.Formats.Reports;

/// <summary>Finds and cuts stretches of time.</summary>
internal static class Stretches
{
    /// <summary>The index of the first item that passes a test which, once passed, stays passed; the length if none does.</summary>
    public static int FirstWhere<T>(this T[] items, Func<T, bool> test)
    {
        var low = 0;
        var high = items.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (test(items[middle]))
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return low;
    }

    /// <summary>The parts of a stretch in which the machine pauses.</summary>
    public static IEnumerable<Stretch> PausesIn(this Lane lane, decimal from, decimal to)
    {
        var closed = lane.Pauses ? lane.Closed : [];
        for (var index = closed.FirstWhere(hours => hours.To > from); index < closed.Length && closed[index].From < to; index++)
        {
            yield return new(Math.Max(from, closed[index].From), Math.Min(to, closed[index].To));
        }
    }

    /// <summary>The parts of a stretch in which the machine does not pause.</summary>
    public static IEnumerable<Stretch> WithoutPauses(this Lane lane, decimal from, decimal to)
    {
        foreach (var pause in lane.PausesIn(from, to).Append(new(to, to)))
        {
            if (pause.From > from)
            {
                yield return new(from, pause.From);
            }

            from = pause.To;
        }
    }
}
