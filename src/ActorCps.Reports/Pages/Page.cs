using System.Text;
using System.Text.Json;

namespace ActorCps.Experiments;

/// <summary>Puts a page together: page/page.html, with each <c>{{name}}</c> replaced by the embedded file of that name.</summary>
internal static class Page
{
    /// <summary>Writes the folder's report, and returns its path. Damaged input leaves the old report as it was.</summary>
    public static string Save(string folder, Action<Utf8JsonWriter> data)
    {
        using var page = new MemoryStream(1 << 20);
        Write(page, data);
        var path = Path.Combine(folder, RunFiles.Report);
        RunFiles.Replace(path, page.WriteTo);
        return path;
    }

    public static void Write(Stream output, Action<Utf8JsonWriter> data)
    {
        using var template = new StreamReader(Open("page.html"));
        var parts = template.ReadToEnd().Split(["{{", "}}"], StringSplitOptions.None);
        for (var i = 0; i < parts.Length; i++)
        {
            if (i % 2 == 0)
            {
                output.Write(Encoding.UTF8.GetBytes(parts[i]));
            }
            else if (parts[i] == "data")
            {
                WriteData(output, data);
            }
            else
            {
                using var file = Open(parts[i]);
                file.CopyTo(output);
            }
        }
    }

    public static void WriteData(Stream output, Action<Utf8JsonWriter> data)
    {
        using var json = new Utf8JsonWriter(output);
        json.WriteStartObject();
        data(json);
        json.WriteEndObject();
    }

    private static Stream Open(string name) => typeof(Page).Assembly.GetManifestResourceStream("page/" + name)!;
}
