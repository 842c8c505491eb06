namespace Kiln.Formats;

/// <summary>The forms in which a result can be written.</summary>
public enum ScheduleFormat
{
    /// <summary>Kiln's schedule file, which can be checked and replanned from (<c>.json</c>).</summary>
    Json,

    /// <summary>A summary, a row per order and a printable load list per machine (<c>.xlsx</c>).</summary>
    Workbook,

    /// <summary>A row per operation (<c>.csv</c>).</summary>
    Csv,

    /// <summary>A page with a zoomable Gantt chart, the figures and the late orders, which needs no other file (<c>.html</c>).</summary>
    Html,

    /// <summary>The Gantt chart as a picture (<c>.svg</c>).</summary>
    Svg,
}
