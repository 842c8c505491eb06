using System.Text.Json;

namespace Kiln.Server.Tests.App;

/// <summary>Two jobs that fit only the big oven, and not together. The one best plan runs the first 10 to 40, and B 40 to 60.</summary>
internal static class TwoLoads
{
    public static string Json(string first = "A") => $$"""
        {
          "machines": [{ "id": "big", "group": "oven", "capacity": 10 }, { "id": "small", "group": "oven", "capacity": 4 }],
          "jobs": [
            { "id": {{JsonSerializer.Serialize(first)}}, "size": 8, "release": 10, "due": 35,
              "operations": [{ "on": "oven", "duration": 30 }] },
            { "id": "B", "size": 8, "release": 40, "operations": [{ "on": "oven", "duration": 20 }] }
          ]
        }
        """;

    public static object Pin(string job, string machine, decimal start) =>
        new { machine, start, operations = new[] { new { job, step = 1 } } };
}
