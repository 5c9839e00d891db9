using System.Text;

namespace GpuCea.Exports;

/// <summary>
/// Writes stacked imputations in Stata's format 118, which Stata reads from version 14 on. The usual library,
/// ReadStat, is native code, which would have to be built for each platform.
/// </summary>
internal sealed class StataWriter : IDisposable
{
    private const ushort Long = 65_528,
        Double = 65_526,
        LongestText = 2045;
    private const int NameBytes = 129,
        FormatBytes = 57,
        LabelBytes = 321,
        LongestLabel = 80,
        MostVariables = 32_767,
        Sections = 14;
    private const long Missing = 0x7FE0_0000_0000_0000;
    private const string ArmLabels = "arm";

    private readonly BinaryWriter file;
    private readonly List<long> map = [0];

    private StataWriter(string path) => file = new BinaryWriter(File.Create(path));

    /// <summary>The variables are imp, id, person and arm, and then the numbers. The control arm is 0.</summary>
    public static void Write(string path, StackedData data)
    {
        var width = data.Ids.Max(Encoding.UTF8.GetByteCount);
        if (width > LongestText || data.Names.Count > MostVariables)
        {
            var what = width > LongestText ? "ids so long" : "so many variables";
            throw Codes.CannotExport.Error(
                $"{Path.GetFileName(path)}: Stata cannot hold {what}. Export to a .csv file."
            );
        }

        using var writer = new StataWriter(path);
        writer.Describe(data, [Long, Long, (ushort)width, Long, .. data.Names.Skip(4).Select(_ => Double)]);
        writer.Section("data", () =>
        {
            foreach (var row in data.Rows)
            {
                writer.file.Write(row.Imputation);
                writer.file.Write(row.Person + 1);
                writer.Padded(data.Ids[row.Person], width);
                writer.file.Write(row.Arm);
                Array.ForEach(row.Numbers, number =>
                    writer.file.Write(double.IsFinite(number) ? number : BitConverter.Int64BitsToDouble(Missing))
                );
            }
        });
        writer.Section("strls", () => { });
        writer.Section("value_labels", () => writer.Labels(data.Arms));
        writer.Close();
    }

    public void Dispose() => file.Dispose();

    private void Describe(StackedData data, ushort[] types)
    {
        Tag("<stata_dta><header><release>118</release><byteorder>LSF</byteorder><K>");
        file.Write((ushort)types.Length);
        Tag("</K><N>");
        file.Write(data.RowCount);
        Tag("</N><label>\0\0</label><timestamp>\0</timestamp></header>");
        Section("map", () => file.Write(new byte[Sections * sizeof(long)]));
        Section("variable_types", () => Array.ForEach(types, file.Write));
        Section("varnames", () => data.Names.ToList().ForEach(name => Padded(name, NameBytes)));
        Section("sortlist", () => file.Write(new byte[(types.Length + 1) * sizeof(ushort)]));
        Section("formats", () => Array.ForEach(types, type => Padded(
                    type switch
                    {
                        Long => "%12.0g",
                        Double => "%10.0g",
                        _ => $"%{Math.Max((int)type, 9)}s",
                    },
                    FormatBytes
                )));
        Section("value_label_names", () =>
            data.Names.ToList().ForEach(name => Padded(name == ArmLabels ? name : "", NameBytes))
        );
        Section("variable_labels", () =>
            data
                .Labels.ToList()
                .ForEach(label => Padded(string.Concat(label.EnumerateRunes().Take(LongestLabel)), LabelBytes))
        );
        Section("characteristics", () => { });
    }

    private void Labels(IReadOnlyList<string> arms)
    {
        byte[][] texts = [.. arms.Select(arm => Encoding.UTF8.GetBytes(arm + '\0'))];
        var length = texts.Sum(text => text.Length);
        Tag("<lbl>");
        file.Write(sizeof(int) * (2 + 2 * arms.Count) + length);
        Padded(ArmLabels, NameBytes + 3);
        Array.ForEach(
            [
                arms.Count,
                length,
                .. texts.Select((_, arm) => texts[..arm].Sum(text => text.Length)),
                .. Enumerable.Range(0, arms.Count),
            ],
            file.Write
        );
        Array.ForEach(texts, file.Write);
        Tag("</lbl>");
    }

    private void Close()
    {
        map.Add(file.BaseStream.Position);
        Tag("</stata_dta>");
        map.Add(file.BaseStream.Position);
        file.BaseStream.Position = map[1] + "<map>".Length;
        map.ForEach(file.Write);
    }

    private void Section(string name, Action body)
    {
        map.Add(file.BaseStream.Position);
        Tag($"<{name}>");
        body();
        Tag($"</{name}>");
    }

    private void Tag(string text) => file.Write(Encoding.ASCII.GetBytes(text));

    private void Padded(string text, int bytes)
    {
        var padded = new byte[bytes];
        Encoding.UTF8.GetBytes(text, padded);
        file.Write(padded);
    }
}
