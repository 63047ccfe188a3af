using System.Text;
using System.Text.Json;

namespace ActorCps.Experiments;

/// <summary>Puts a page together: page/page.html, with each <c>{{name}}</c> replaced by the embedded file of that name.</summary>
internal static class Page
{
    public const string FileName = "report.html";

    /// <summary>Replaces the folder's report only once the new one is whole, and returns its path.</summary>
    public static string Save(string folder, Action<Utf8JsonWriter> data)
    {
        var path = Path.Combine(folder, FileName);
        var draft = path + ".tmp";
        using (var file = File.Create(draft))
        {
            try
            {
                Write(file, data);
            }
            catch
            {
                file.Close();
                File.Delete(draft);
                throw;
            }
        }

        File.Move(draft, path, overwrite: true);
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
