using GpuCea.Input;
using GpuCea.Input.Drafts;
using GpuCea.Input.Settings;
using GpuCea.Inspection;
using static System.FormattableString;

namespace GpuCea.Bench.Fuzzing;

/// <summary>Files that raise many doubts at once. Each is drafted, inspected, and read again under every remedy.</summary>
internal static class DoubtParsers
{
    private const int People = 24;

    private static readonly int[] Months = [0, 3, 6, 12];
    private static readonly string[] Repeated = ["eq5d", "gp", "gp_used", "spend", "form_complete", "day"];
    private static readonly TemporaryFolder Scratch = new();

    static DoubtParsers() => AppDomain.CurrentDomain.ProcessExit += (_, _) => Scratch.Dispose();

    public static Parser Misread { get; } = new("doubts", true, Parser.Texts(Long(), Wide(), Repeating()), Follow);

    private static string Traits(int id) =>
        Invariant($"{id},{(id % 2 == 0 ? "usual" : "new")},{id % 2 * (900.5 + id)},")
        + Invariant($"{(id % 4 == 0 ? 100 + id : 365)},{(id % 4 == 0 ? 2 : 1)},{50 + id * 7 % 31}.5");

    private static string Answers(int id, int visit) =>
        id % 4 == 0 && visit > 1
            ? $"{(id == 4 ? "Dead" : "")},,0,,0,"
            : Invariant(
                $"0.{30 + (id * 17 + visit * 29) % 60},{((id + visit) % 3 == 0 ? "" : id == 5 ? "2-3" : $"{1 + id * visit % 4}")},"
            ) + Invariant($"{((id + visit) % 3 == 0 ? 0 : 1)},{visit * (20.25 + id)},2,{30 * Months[visit]}");

    private static IEnumerable<(int Id, int Visit)> Forms() =>
        Enumerable.Range(1, People).SelectMany(id => Months.Select((_, visit) => (id, visit)));

    private static string Lines(string header, IEnumerable<string> rows) =>
        string.Join('\n', rows.Prepend($"id,arm,kit,t2e,status,blcost,{header}"));

    private static string Long() =>
        Lines(
            $"month,{string.Join(',', Repeated)}",
            Forms().Select(form => $"{Traits(form.Id)},{Months[form.Visit]},{Answers(form.Id, form.Visit)}")
        );

    private static string Wide() =>
        Lines(
            string.Join(',', Months.SelectMany(month => Repeated.Select(name => $"{name}_{30 * month}"))),
            Forms()
                .GroupBy(form => form.Id, form => Answers(form.Id, form.Visit))
                .Select(forms => $"{Traits(forms.Key)},{string.Join(',', forms)}")
        );

    private static string Repeating() =>
        Lines(
            $"redcap_event_name,redcap_repeat_instance,{string.Join(',', Repeated)}",
            Forms()
                .Select(form =>
                    $"{Traits(form.Id)},{(form.Visit == 0 ? "baseline_arm_1," : $"fu_arm_1,{form.Visit}")},{Answers(form.Id, form.Visit)}"
                )
        );

    private static void Follow(byte[] bytes)
    {
        var path = Path.Combine(Scratch.FullName, $"{Environment.CurrentManagedThreadId}.csv");
        File.WriteAllBytes(path, bytes);
        var toml = DraftText.Of(Guesser.Guess(path, sheet: null), Scratch.FullName, "prices.csv");
        var file = AnalysisFile.Parse(toml, "fuzzed", Scratch.FullName);
        var inspection = TrialInspection.Of(file.Resolve());
        _ = (InspectionReport.Text(inspection), new PersonAccount(inspection, inspection.Trial.Ids[0]).Text());
        TrialReader.Read(
            file.Resolve(inspection.Findings.SelectMany(finding => finding.Remedy).Select(Override.Parse))
        );
    }
}
