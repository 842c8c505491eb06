using System.Collections.Immutable;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>Warns of the times of steps that may well not mean what Kiln takes them for.</summary>
internal sealed class StepDoubts(ImmutableArray<ShopMachine> machines, Notation notation, bool isFromKiln)
{
    /// <summary>Hardly any step gets through this many pieces in less than this time.</summary>
    private const int ManyPieces = 10;
    private const int ShortSeconds = 180;

    private readonly HashSet<string> batching = MachineReader.Places([.. machines.Where(machine => machine.Capacity is not null)]);

    public void Check(ShopOrder job, List<Step> steps)
    {
        foreach (var (rows, operation) in steps)
        {
            var row = rows[0];
            var isInLoads = operation.On.Any(place => batching.Contains(place.Name));
            if (operation.PerPiece is not null)
            {
                CheckDoubleCount(job, row, operation);
            }
            else if (job.Quantity is > 1 and { } quantity && !row.Table.Has("perPiece")
                && IsProbablyPerPiece(row, operation, quantity, isInLoads))
            {
                row.WarnOnce("duration", "piece",
                    $"{row.Text("duration").Quoted()} may be the time for each piece, but is taken for all "
                    + $"{Decimals.Text(quantity)} of {job.Id.Quoted()}; {Concerns.PieceTimeAdvice}");
            }

            if (isInLoads && row.Has("setup") && row.Length("setup") is { Value: > 0 })
            {
                row.WarnOnce("setup", "loads", "the setup time is added to the job's duration, so a load takes as long as its longest job "
                    + "with its setup, even after a load of the same recipe; setups between recipes belong in a Setups sheet");
            }
        }
    }

    /// <summary>A sheet may work its duration out from the time per piece, and show both.</summary>
    private void CheckDoubleCount(ShopOrder job, Row row, ShopOperation operation)
    {
        if (!isFromKiln && job.Quantity is > 1 and <= Limits.Magnitude && operation.PerPiece?.Everywhere is { } each
            && notation.Seconds(each) is > 0 and <= Limits.Magnitude and var seconds
            && row.Length("duration") is { } duration && notation.Seconds(duration) == seconds * job.Quantity)
        {
            row.WarnOnce("duration", "twice", $"{row.Text("duration").Quoted()} is just the time per piece times the quantity, and the two "
                + "are added; if the duration already includes the pieces, leave one of the columns out");
        }
    }

    private bool IsProbablyPerPiece(Row row, ShopOperation operation, decimal quantity, bool isInLoads)
    {
        var field = row.Table["duration"][0];
        if (Units.IsPerPiece(field.Text))
        {
            return true;
        }

        // A furnace's cycle is that of a load, but a saw's is that of a piece. ERP systems pair a setup with a time for each piece.
        var words = Concerns.WordsOf(field.Text);
        var soundsSo = words.Any(word => word is "cycle" or "cycletime" or "run" or "runtime" or "takt") || row.Table.Has("setup");
        if (soundsSo && !isInLoads && !words.Contains("total") && field.Column.Title != field.Text.Split('(', '[')[0].Trim())
        {
            return true;
        }

        var duration = operation.On.FirstOrDefault().Duration;
        return quantity >= ManyPieces && (field.TimeUnit ?? duration.Unit) is not null && notation.Seconds(duration) < ShortSeconds;
    }
}
