using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>Leaves out the orders and operations that need no more work.</summary>
internal static class OrderStatus
{
    private static readonly HashSet<string> Closed = Words(
        "completed complete done finished closed cancelled canceled cancel void voided deleted shipped delivered invoiced ended scrapped "
        + "technicallycompleted technicallycomplete reportedasfinished completenocharges abgeschlossen erledigt fertig beendet storniert "
        + "geliefert terminé terminée annulé annulée clôturé");

    private static readonly HashSet<string> Open = Words(
        "open new planned firm firmed firmplanned released unreleased notstarted ready draft confirmed submitted approved pending "
        + "scheduled unscheduled waiting queued created entered estimated active todo late overdue waitingforanotherwo "
        + "waitingforcomponents offen neu geplant freigegeben eröffnet ouvert planifié");

    private static readonly HashSet<string> UnderWay =
        Words("inprogress inprocess inproduction inwork started running wip partiallycomplete inarbeit begonnen gestartet encours");

    /// <summary>SAP lists several codes in one cell, as in "REL CNF DLV".</summary>
    private static readonly HashSet<string> ClosedCodes = Words("TECO CLSD CNF DLV DLFL DLT");

    private static readonly HashSet<string> OpenCodes = Words("REL CRTD");

    private static readonly HashSet<string> DoubtfulCodes = Words("PCNF PDLV LKD");

    /// <summary>The other rows. A status that is neither closed nor plainly open, such as "On hold", gets a warning.</summary>
    /// <param name="rows">The list of jobs.</param>
    /// <param name="reported">The orders that the Progress sheet names, which may well be "In progress".</param>
    /// <param name="remarks">Takes the notes and warnings.</param>
    public static List<Row> OpenRows(List<Row> rows, HashSet<string> reported, Remarks remarks)
    {
        bool IsExplained(Row row, string status) =>
            IsUnderWay(status) && (row.Has("nextStep") || reported.Contains(NameText.Read(row.Text("id"))));

        var byClosed = rows.ToLookup(row => row.Texts("status").Any(IsClosed));
        var open = byClosed[false].ToList();
        if (byClosed[true].Any())
        {
            var closed = rows[0].Table.Grid.At(
                $"{DataRows.Listed([.. byClosed[true].Select(row => row.Number)])} left out, being completed or cancelled");
            (open.Count == 0 ? remarks.Warnings : remarks.Notes).Add(closed);
        }

        var doubtful = open.SelectMany(
            row => row.Texts("status").Where(status => !IsOpen(status) && !IsExplained(row, status)), (row, status) => (row, status));
        foreach (var same in doubtful.GroupBy(entry => entry.status, entry => entry.row))
        {
            var advice = IsUnderWay(same.Key) ? ", or say how far it is in a column \"Next step\" or a sheet \"Progress\"" : "";
            remarks.Warn(same.First().At("status", $"{DataRows.Listed([.. same.Select(row => row.Number)])} planned in full despite the "
                + $"status {same.Key.Quoted()}; delete what is done or must wait{advice}"));
        }

        return open;
    }

    private static bool IsClosed(string status) =>
        Closed.Contains(Name(status)) || (AreCodes(status) && Words(status).Overlaps(ClosedCodes));

    private static bool IsUnderWay(string status) => UnderWay.Contains(Name(status)) || Words(status).Contains("PCNF");

    private static bool IsOpen(string status) =>
        Open.Contains(Name(status)) || (AreCodes(status) && Words(status).Overlaps(OpenCodes) && !Words(status).Overlaps(DoubtfulCodes));

    private static bool AreCodes(string status) => !Words(status).Contains("NOT") && !status.Any(char.IsLower);

    /// <summary>Without the number that some systems put first, as in "90 - Closed".</summary>
    private static string Name(string status) => string.Concat(Heading.Letters(status).SkipWhile(char.IsAsciiDigit));

    private static HashSet<string> Words(string text) => [.. text.Split(' ')];
}
