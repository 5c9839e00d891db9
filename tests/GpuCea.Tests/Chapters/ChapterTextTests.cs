using GpuCea.Tests.Documents;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Chapters;

/// <summary>What the chapter says, and what it tells its author to add.</summary>
[Collection(nameof(ExportedChapter))]
public sealed class ChapterTextTests(ExportedChapter chapter)
{
    [Fact]
    public void The_summary_nearly_fills_150_words() => Assert.InRange(chapter.Under("Summary").Sum(Words), 100, 150);

    [Fact]
    public void The_methods_are_short_paragraphs_with_what_a_funder_asks_for_and_no_priors()
    {
        var methods = chapter.Under("Methods");
        var text = string.Join(' ', methods);

        Assert.All(methods, paragraph => Assert.InRange(Words(paragraph), 1, 100));
        Assert.All(
            [
                "perspective was: NHS",
                "horizon was 24 months",
                "2022/23 prices",
                "discounted at 3.5%",
                "uk-3l, from Dolan",
            ],
            words => Assert.Contains(words, text)
        );
        Assert.DoesNotMatch("prior|chain|_", text);
        Assert.Contains("priors", string.Join(' ', chapter.Under("Appendix A. Technical details")));
    }

    [Fact]
    public void Each_table_of_results_says_what_it_is_adjusted_and_discounted_for()
    {
        var paragraphs = chapter.Paragraphs();
        var notes = paragraphs
            .Zip(paragraphs.Skip(1))
            .Where(pair => pair.First is ("Caption", ['T', ..]))
            .Select(pair => pair.Second.Text)
            .ToList();

        // The first is of unit costs, and the last of CHEERS.
        Assert.All(notes[1..^1], note => Assert.Matches("(?is)adjust.*discount", note));
    }

    [Fact]
    public void The_checklist_has_28_items_and_points_only_to_what_is_there()
    {
        var items = chapter.Table("CHEERS").Skip(1).ToList();
        var paragraphs = chapter
            .Paragraphs()
            .FindAll(each => each.Style is not "Normal")
            .ConvertAll(each => each.Text.Split('.')[0]);
        var places = items
            .Where(item => item[1] != "Decision model")
            .SelectMany(item => item[2].Split(["; ", ", T", ", F"], StringSplitOptions.None));

        Assert.Equal(Enumerable.Range(1, 28).Select(number => $"{number}"), items.Select(item => item[0]));
        Assert.All(places.Except(["–", "Title"]), place =>
            Assert.Contains(paragraphs, text => text.EndsWith(place, StringComparison.Ordinal))
        );
        Assert.All(items, item => Assert.NotEqual(["–", "–"], item[2..]));
    }

    [Fact]
    public void Labels_stand_for_the_names_even_in_the_notes_on_the_model()
    {
        var text = string.Join('\n', chapter.Paragraphs().Select(paragraph => paragraph.Text));

        Assert.Contains("Therapy sessions", text[text.IndexOf("Notes on the model", StringComparison.Ordinal)..]);
        Assert.DoesNotMatch(@"gp_visits|\bRehab\b", text);
    }

    [Fact]
    public void The_CSV_files_keep_the_names()
    {
        var files = Directory.GetFiles(chapter.Trial.Folder.Root, "*.csv", SearchOption.AllDirectories);

        Assert.All(files, file => Assert.DoesNotMatch("Rehabilitation[,\n]|GP consultations", File.ReadAllText(file)));
    }

    [Fact]
    public void A_sweep_of_another_analysis_is_doubted_and_gets_no_tornado()
    {
        var trial = chapter.Trial;
        trial.Fit("shorter", "model.variant=hurdle", "economics.horizon=12");

        var said = trial.Run("export", "shorter", "--sweep", "sweep", "--as", "html", "--out", "mixed.html");

        var page = File.ReadAllText(trial.Folder.Path("mixed.html"));
        Assert.All([said, page], text => Assert.Matches(@"(?s)differs from this fit.*economics\.horizon", text));
        Assert.DoesNotContain("Tornado", page);
    }

    [Fact]
    public void Arms_with_only_numbers_are_called_arms_and_the_author_is_told_what_is_lacking()
    {
        using var trial = Workspace.OfTotals(hasGaps: true);
        trial.Fit("run");

        var said = trial.Run("export", "run", "--as", "html", "--out", "chapter.html");

        var page = File.ReadAllText(trial.Folder.Path("chapter.html"));
        var tables = ReadBack.HtmlTables(page);
        Assert.Matches(@"Compared with Arm\s0, Arm\s1 costs .* QALYs", page);
        Assert.All(["have only numbers", "perspective is not named", "price year is not stated", "no tornado"], words =>
            Assert.Contains(words, said)
        );

        // With nothing to adjust for, the table of costs has the base case's own numbers.
        Assert.Equal(
            tables.Single(table => table.Caption.Contains("The base case")).Rows[1][1..],
            tables.Single(table => table.Caption.Contains("Mean cost")).Rows[^1][1..]
        );
    }

    private static int Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Length;
}
