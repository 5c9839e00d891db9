using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using GpuCea.Storage;

namespace GpuCea.Exports.Peers;

internal sealed record PeerProgram(string FileName, string Code, RList Data, RList Inits);

/// <summary>
/// Writes a folder with the model for JAGS or Stan, its data, and R scripts that run it and
/// summarise it as GpuCea does.
/// </summary>
internal static class PeerExport
{
    public static void WriteJags(Trial trial, ModelGraph model, Analysis analysis, string folder)
    {
        var arms = PeerArm.Of(trial, model, analysis);
        Write(
            arms,
            JagsProgram.Write(arms),
            PeerQuestion.Text(trial, model, analysis.Economics),
            folder,
            ("run.R", "run-jags.R")
        );
    }

    /// <exception cref="InputException">The model has discrete unknowns.</exception>
    public static void WriteStan(Trial trial, ModelGraph model, Analysis analysis, string folder)
    {
        var arms = PeerArm.Of(trial, model, analysis);
        var program = StanProgram.Write(arms, Resource("preface.stan"));
        Write(
            arms,
            program,
            PeerQuestion.Text(trial, model, analysis.Economics),
            folder,
            ("run.R", "run-stan.R"),
            ("compile.R", "compile-stan.R")
        );
    }

    private static void Write(
        IReadOnlyList<PeerArm> arms,
        PeerProgram program,
        string question,
        string folder,
        params (string File, string Resource)[] scripts
    )
    {
        Directory.CreateDirectory(folder);
        File.WriteAllText(Path.Combine(folder, program.FileName), program.Code);
        File.WriteAllText(
            Path.Combine(folder, "data.R"),
            $"# The data of {program.FileName}, person by person, and its starting values.\n"
                + $"data <- {program.Data}\n\ninits <- {program.Inits}\n"
        );
        File.WriteAllText(Path.Combine(folder, "people.R"), question);
        foreach (var (file, resource) in scripts.Append(("summarise.R", "summarise-peer.R")))
        {
            File.WriteAllText(Path.Combine(folder, file), Resource(resource));
        }

        using var names = new CsvTable(Path.Combine(folder, "arms.csv"), "number", "arm");
        using var terms = new CsvTable(
            Path.Combine(folder, "terms.csv"),
            "variable",
            "arm",
            "outcome",
            "month",
            "term"
        );
        foreach (var arm in arms)
        {
            names.Add(arm.Number).Add(arm.Graph.Name).EndRow();
            foreach (var (variable, name) in arm.Parameters)
            {
                terms.Add(variable).Add(name.Arm).Add(name.Outcome).Add(name.Month).Add(name.Term).EndRow();
            }
        }
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(PeerExport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
