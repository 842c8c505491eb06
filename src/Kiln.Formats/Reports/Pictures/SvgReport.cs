using System.Xml.Linq;
using static Kiln.Formats.Reports.Pictures.SvgPen;

namespace Kiln.Formats.Reports.Pictures;

/// <summary>Draws the whole plan as one still picture; without a plan, the reasons.</summary>
internal sealed class SvgReport(LoadedProblem loaded, ReportModel model)
{
    private const double Width = 1400, Margin = 24, Left = 160, Right = Width - Margin, Line = 14, Paragraph = 20;
    private const int LettersInLine = 175, MostFamilies = 42;

    private readonly double laneHeight = model.Lanes.Count <= 10 ? 84 : model.Lanes.Count <= 24 ? 48 : 32;
    private readonly XElement body = Element("g");
    private double y = 36;

    public static void Write(LoadedProblem loaded, ReportModel model, Stream stream) =>
        new SvgReport(loaded, model).Picture().WriteTo(stream);

    private XElement Picture()
    {
        body.Add(Label(model.Headline, Margin, y, 20, Width, ("font-weight", 600)));
        foreach (var sentence in model.Reasons.Prepend($"{model.Goal} {model.Verdict}").Prepend(model.Period))
        {
            Write(sentence, Muted);
        }

        foreach (var warning in model.Warnings)
        {
            Write($"Warning: {warning}", Alarm);
        }

        if (model.Jobs.Count > 0)
        {
            Chart();
            Legend();
        }

        return Canvas(Width, Math.Floor(y + Margin), model.Headline, ("fill", Ink)).With(Patterns(), body);
    }

    private void Write(string text, string colour)
    {
        foreach (var line in TextLines.Of(text, LettersInLine))
        {
            body.Add(Label(line, Margin, y += Paragraph, 13, Width, ("fill", colour)));
        }
    }

    private void Chart()
    {
        var top = y += 44;
        foreach (var (row, lane) in model.Lanes.Index())
        {
            Hours(lane, top + (row * laneHeight));
        }

        y += model.Lanes.Count * laneHeight;
        foreach (var strip in model.Strips)
        {
            body.Add(StripPicture.Of(strip, model.From, model.To, X, Margin, y));
            y += StripPicture.Height;
        }

        body.Add(Box(Margin, top, Right - Margin, 1, Muted));
        foreach (var (time, text, isDay) in TimeMarks.Between(model.From, model.To, loaded.Clock))
        {
            body.Add(
                Box(X(time), top, 1, y - top, Ink, ("opacity", isDay ? 0.25 : 0.08)),
                Label(text, X(time), top - 8, 11, 200, ("text-anchor", "middle"), ("font-weight", isDay ? 700 : 400)));
        }

        foreach (var (row, lane) in model.Lanes.Index())
        {
            body.Add(lane.Batches.Select(batch => Batch(lane, batch, top + (row * laneHeight) + 6, laneHeight - 12)));
        }

        if (model.Now is { } now && now >= model.From && now <= model.To)
        {
            body.Add(Box(X(now), top - 22, 1.5, y - top + 22, Ink), Label("now", X(now), top - 25, 11, 50, ("text-anchor", "middle")));
        }
    }

    private void Hours(Lane lane, double top)
    {
        foreach (var (stretches, paint) in new[] { (lane.Unstaffed, Unstaffed), (lane.Closed, ClosedHatch) })
        {
            body.Add(stretches.Where(IsInSight).Select(hours => Box(X(hours.From), top, X(hours.To) - X(hours.From), laneHeight, paint)));
        }

        var (middle, capacity) = (top + (laneHeight / 2), laneHeight > 40 ? lane.Capacity : null);
        body.Add(
            Box(Margin, top + laneHeight, Right - Margin, 1, Rule),
            Label(lane.Name, Margin, middle + (capacity is null ? 4 : -2), 13, Left - Margin - 6, ("font-weight", 600)),
            capacity is null ? null : Label(capacity, Margin, middle + Line, 11, Left - Margin - 6, ("fill", Muted)));
    }

    private XElement Batch(Lane lane, ReportBatch batch, double top, double height)
    {
        var family = model.Families[batch.Family];
        string[] jobs = [.. batch.Members.Select(member => model.Jobs[member.Job].Id)];
        var share = batch.Fill is { } fill ? Wording.Percent(fill) : "";
        var setPoint = batch.SetPoint is { } degrees ? Wording.Degrees(degrees) : "";
        var facts = string.Join(' ', new[] { setPoint, share, family.Name }.Where(fact => !string.IsNullOrEmpty(fact)));
        var workEnd = batch.WorkEnd ?? batch.End;
        Stretch[] parts = [.. lane.WithoutPauses(batch.Start, workEnd)];
        var when = $"{loaded.When(batch.Start)} to {loaded.When(batch.End)}";
        var group = Element("g").With(
            Title($"{lane.Name}, {when}{(facts == "" ? "" : ", ")}{facts}{Remarks(batch)}: {string.Join(", ", jobs)}"),
            lane.WithoutPauses(batch.SetupStart, batch.Start)
                .Select(setup => Box(X(setup.From), top + (height * 0.3), WidthOf(setup), height * 0.4, SetupHatch)),
            lane.PausesIn(batch.Start, workEnd).Select(pause => Pause(X(pause.From), top, WidthOf(pause), height, family)),
            workEnd < batch.End ? Hold(X(workEnd), top, WidthOf(new(workEnd, batch.End)), height, family) : null,
            parts.Select(part => Load(X(part.From), top, WidthOf(part), height, family, batch.Fill ?? 1)));

        // The names and the marks go where there is most room: a held load's whole stay, or the longest part of one that pauses.
        var labelled = batch.Paused > 0 ? parts.MaxBy(WidthOf) : new(batch.Start, batch.End);
        var x = X(labelled.From);
        var width = WidthOf(labelled);
        var lines = Math.Clamp((int)((height - 24) / Line), 1, jobs.Length);
        for (var line = 0; line < lines; line++)
        {
            var more = line == lines - 1 && lines < jobs.Length ? $" +{jobs.Length - lines}" : "";
            group.Add(IdLabel(jobs[line], more, x + 4, top + Math.Min(height - 4, 18 + (line * Line)), 11, width - 6));
        }

        var isLate = batch.Members.Any(member => model.Jobs[member.Job].Lateness > 0);
        var room = width - (isLate ? 18 : 8);
        var footer = facts.Length * 10 * LetterWidth <= room ? facts : setPoint == "" ? share : setPoint;
        return group.With(
            height > 30 ? Label(footer, x + 4, top + height - 5, 10, room, ("fill", "#323f4b")) : null,
            !isLate ? null : width > 18 ? Late(x + width - 7, top + height - 3) : Box(x, top + height + 1, Math.Max(1, width), 2, Alarm),
            batch.Shortfall is null ? null : Underload(x + (width / 2), top),
            batch.Pinned ? Pin(X(batch.Start) + Math.Min(4, width / 2), top - 1) : null);
    }

    private string Remarks(ReportBatch batch) =>
        (batch.Paused > 0 ? $", paused for {loaded.FormatLength(batch.Paused)}" : "")
        + (batch.WorkEnd is { } done ? $", held from {loaded.When(done)}" : "")
        + (batch.Shortfall is null ? "" : $", {batch.Shortfall} under its minimum");

    private void Legend()
    {
        var x = Margin;
        y += 16;
        void Entry(bool used, string name, Func<object> mark)
        {
            if (used)
            {
                var room = Math.Min(300, (name.Length + 1) * 12 * LetterWidth);
                (x, y) = x + 32 + room > Right ? (Margin, y + 24) : (x, y);
                body.Add(mark(), Label(name, x + 32, y + 13, 12, room));
                x += 36 + room;
            }
        }

        foreach (var family in model.Families.Take(MostFamilies))
        {
            Entry(true, family.Name ?? "no family", () => Load(x, y, 26, 18, family, 1));
        }

        ReportBatch[] batches = [.. model.Lanes.SelectMany(lane => lane.Batches)];
        var setup = batches.Any(batch => batch.Ramp is not null) ? "setup, heating or cooling" : "setup";
        var plain = new FamilyLook(null, "#7b8794", "#c3cad3", "#fff", []);
        Entry(batches.Any(batch => batch.Fill < 1), "shaded as far as full", () => Load(x, y, 26, 18, plain, 0.5));
        Entry(batches.Any(batch => batch.Setup > 0), setup, () => Box(x, y + 4, 26, 10, SetupHatch));
        Entry(batches.Any(batch => batch.Paused > 0), "paused", () =>
            new object[] { Pause(x, y, 26, 18, plain), Load(x, y, 7, 18, plain, 1), Load(x + 19, y, 7, 18, plain, 1) });
        Entry(batches.Any(batch => batch.WorkEnd is not null), "done, not yet unloaded", () => Hold(x, y, 26, 18, plain));
        Entry(batches.Any(batch => batch.Shortfall is not null), "under its minimum load", () => Underload(x + 18, y + 9));
        Entry(model.Lanes.Any(lane => lane.Closed.Any(IsInSight)), "closed", () => Box(x, y, 26, 18, ClosedHatch));
        Entry(model.Lanes.Any(lane => lane.Unstaffed.Any(IsInSight)), "unstaffed", () => Box(x, y, 26, 18, Unstaffed));
        Entry(model.Jobs.Any(job => job.Lateness > 0), "holds a late job", () => Late(x + 18, y + 9));
        Entry(batches.Any(batch => batch.Pinned), "pinned", () => Pin(x + 18, y + 5));

        var hasResources = model.Strips.Any(strip => strip.Kind == StripKind.Resource);
        Entry(hasResources, "in use", () => Box(x, y + 6, 26, 12, StripPicture.Use));
        Entry(hasResources, "all in use", () => Box(x, y, 26, 18, StripPicture.FullUse));
        Entry(hasResources, "how much there is", () => Box(x, y + 8, 26, 1, StripPicture.Supply));
        Entry(model.Strips.Any(strip => strip.Kind == StripKind.Price), "energy price", () => Box(x, y + 6, 26, 12, StripPicture.Price));
        y += Line;
    }

    private double WidthOf(Stretch stretch) => X(stretch.To) - X(stretch.From);

    private bool IsInSight(Stretch hours) => hours.To > model.From && hours.From < model.To;

    private double X(decimal time) =>
        Left + ((Right - Left) * Math.Clamp((double)(time - model.From) / (double)(model.To - model.From), 0, 1));
}
