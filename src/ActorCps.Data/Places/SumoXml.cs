using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Xml;

namespace ActorCps.Data;

/// <summary>Reads what <c>sumo --fcd-output</c> writes: time steps, each with the vehicles and persons that are under way.</summary>
internal sealed class SumoXml(XmlReader xml, string path)
{
    /// <summary>A document type is skipped, so that no entity is ever expanded and nothing is fetched.</summary>
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        IgnoreWhitespace = true,
    };

    private static readonly double[] SecondsPerPart = [1, 60, 3600, 86_400];

    private int Line => ((IXmlLineInfo)xml).LineNumber;

    /// <param name="text">The file as UTF-8, whatever it declares.</param>
    /// <param name="path">Its name, for messages.</param>
    public static DeviceTable Read(ReadOnlyMemory<byte> text, string path)
    {
        ForeignFormats.RefuseStandIns(text.Span, path);
        var bytes = MemoryMarshal.TryGetArray(text, out var segment) ? segment : text.ToArray();
        using var letters = new StreamReader(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count), Encoding.UTF8);
        try
        {
            using var xml = XmlReader.Create(letters, Settings);
            return new SumoXml(xml, path).Read();
        }
        catch (XmlException error)
        {
            throw InputException.At(path, Math.Max(1, error.LineNumber), "the XML is damaged or cut short: "
                + $"{TableRow.Excerpt(error.Message, 200)} Let SUMO finish, or write the file again.");
        }
    }

    private DeviceTable Read()
    {
        // SUMO repeats its options in a comment at the top.
        var askedForDegrees = false;
        while (xml.Read() && xml.NodeType != XmlNodeType.Element)
        {
            askedForDegrees |= xml.Value.Contains("<fcd-output.geo value=\"true\"", StringComparison.Ordinal);
        }

        if (xml.LocalName != "fcd-export")
        {
            throw Error($"this XML is <{TableRow.Excerpt(xml.Name)}>, and only SUMO's <fcd-export> is read. Use sumo --fcd-output.");
        }

        var traces = new SumoTraces(path);
        double? seconds = null;
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "timestep" })
            {
                seconds = Seconds();
            }
            else if (xml.NodeType == XmlNodeType.Element && SumoTraces.Kinds.Contains(xml.LocalName))
            {
                var at = seconds ?? throw Error($"this <{xml.LocalName}> is in no <timestep>, and so has no time.");
                traces.Add(xml.LocalName, Attribute("id"), at, new(Coordinate("x"), Coordinate("y")), Line);
            }
        }

        return traces.Finish(askedForDegrees);
    }

    /// <summary>Seconds, or with --human-readable-time such as 07:30:00 and 1:07:30:00.</summary>
    private double Seconds()
    {
        var text = Attribute("time");
        var parts = text.Split(':');
        var seconds = parts.Length is 1 or 3 or 4
            ? Enumerable.Reverse(parts).Zip(SecondsPerPart, (part, unit) => Number(part) * unit).Sum()
            : double.NaN;
        if (!(Math.Abs(seconds) < 1e11))
        {
            throw Error($"time '{TableRow.Excerpt(text)}' is neither seconds nor a time such as 07:30:00.");
        }

        return seconds;
    }

    private double Coordinate(string name)
    {
        var text = Attribute(name);
        var value = Number(text);
        if (!(Math.Abs(value) <= Coordinates.FarthestM))
        {
            throw Error($"{name} '{TableRow.Excerpt(text)}' is no coordinate. Write a number such as 12.5.");
        }

        return value;
    }

    private static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;

    private string Attribute(string name) =>
        xml.GetAttribute(name) ?? throw Error($"this <{xml.LocalName}> has no {name}. If --fcd-output.attributes is set, add it there.");

    private InputException Error(string problem) => InputException.At(path, Line, problem);
}
