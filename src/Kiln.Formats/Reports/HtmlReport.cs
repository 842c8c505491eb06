using System.Net;
using System.Text;

namespace Kiln.Formats.Reports;

/// <summary>Writes the report as one page, which is allowed to load nothing else.</summary>
internal static class HtmlReport
{
    public static void Write(ReportModel model, Stream stream)
    {
        var headline = WebUtility.HtmlEncode(model.Headline);
        stream.Write(Encoding.UTF8.GetBytes($"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            <title>{headline} - Kiln</title>
            <style>
            {WebAssets.Styles}</style>
            </head>
            <body>
            <main class="kiln-report">
            <h1>{headline}</h1>
            <noscript>The chart and the tables need JavaScript. Save this file and open it in a browser.</noscript>
            </main>
            <script id="model" type="application/json">
            """));
        ReportJson.Write(model, stream);
        stream.Write(Encoding.UTF8.GetBytes($"""
            </script>
            <script>
            {WebAssets.Script}
            const chart = Kiln.showReport(document.querySelector('main'), JSON.parse(document.getElementById('model').textContent));
            </script>
            </body>
            </html>

            """));
    }
}
