using GpuCea.Documents;
using GpuCea.Models.Graph;
using GpuCea.Phrasing;

namespace GpuCea.Inspection;

/// <summary>The model that a fit would have: a table for each arm, with a row for each term.</summary>
internal static class TermsSection
{
    private const string HowToRead =
        "Each group of rows is one regression, which the visits that it names share. "
        + "Terms have their names in parameters.csv, and priors are on that file's scale.";

    /// <summary>With at most so many of each arm's terms.</summary>
    public static IReadOnlyList<Block> Of(ModelGraph model, int mostTerms = int.MaxValue) =>
        [
            new Paragraph(HowToRead),
            .. TermTable.Of(model).GroupBy(row => row.Arm).Select(arm => OfArm([.. arm], mostTerms)),
        ];

    private static Table OfArm(List<TermRow> terms, int most)
    {
        static Row Row(TermRow term) => new(term.Term, term.MadeFrom, term.Prior) { Group = Regression(term) };

        var choice =
            $"These are the first {Units.Number(most)} of {Units.Number(terms.Count)}; inspect --model has all.";
        return new(
            $"The terms in {terms[0].Arm}.",
            3,
            ["Term", "Made from", "Prior"],
            [.. terms.Take(most).Select(Row)]
        )
        {
            Note = terms.Count > most ? choice : "",
        };
    }

    private static string Regression(TermRow term)
    {
        var months = Units.List(term.Months.Select(Units.Plain));
        var visits = term.Months.Count == 0 ? "" : $" at {(term.Months.Count == 1 ? "month" : "months")} {months}";
        return $"{term.Outcome}{visits}, {term.Part}: {term.Law}";
    }
}
