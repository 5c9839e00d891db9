using GpuCea.Models.Analyses;
using static GpuCea.Input.Drafts.CommentedToml;
using static GpuCea.Input.Drafts.DraftText;
using static GpuCea.TomlText;

namespace GpuCea.Input.Drafts.Folders;

/// <summary>Writes the parts of a draft that name files: its joins, logs and price list.</summary>
/// <param name="toml">The draft so far.</param>
/// <param name="data">Its first file.</param>
/// <param name="folder">Where it is to be saved.</param>
internal sealed class FilesText(CommentedToml toml, DataSpec data, string folder)
{
    public string PathOf(string file) =>
        Quoted(Path.GetRelativePath(folder, file).Replace(Path.DirectorySeparatorChar, '/'));

    /// <summary>The keys that the first file and those that are joined to it have alike.</summary>
    public void Shape(RecordsSpec spec)
    {
        Optional("visit", spec.Visit, $"{Guess}: all its rows are of this visit");
        Optional("names_from", spec.NamesFrom, $"{Guess}: each of its values becomes a column,");
        Optional("values_from", spec.ValuesFrom is [var values] ? values : null, "holding this one");
    }

    public void Joins()
    {
        foreach (var join in data.Joins)
        {
            toml.Section("[[data.join]]");
            Place(join, $"{Guess}: its columns are used as if they stood in the first file");
            Ids(join.Id);
            Optional("time", join.Time, $"{Guess}: its column of visits");
            Shape(join);
            if (join.Skip.Count > 0)
            {
                toml.Line(
                    "skip",
                    List(join.Skip.Select(Quoted)),
                    $"{Guess}: a file above has other values under these names"
                );
            }
        }
    }

    /// <param name="prices">The draft's.</param>
    /// <param name="toFillIn">The path of the list that is written with the draft.</param>
    public void Prices(DraftPrices prices, string toFillIn)
    {
        var spec = prices.Spec;
        toml.Section("[prices]");
        if (prices.AreToFillIn)
        {
            toml.Line(
                "file",
                PathOf(toFillIn),
                $"{FillIn}: each blank unit_cost in that file, with its year and source"
            );
        }
        else
        {
            Place(spec, $"{Guess}: the price list");
        }

        Optional("code", spec.CodeColumn, $"{Guess}: its column of codes");
        Optional("unit_cost", spec.CostColumn, $"{Guess}: its column of prices");
        Optional("year_column", spec.YearColumn, $"{Guess}: its column of each price's year");
        if (spec.Index is { } index)
        {
            if (index.File != spec.File)
            {
                toml.Line("index", PathOf(index.File), $"{Guess}: brings each price from its own year");
            }

            Optional("index_sheet", index.Sheet, $"{Guess}: the price index");
            Optional("index_column", spec.IndexColumn, $"{Guess}: the index's level, and not its yearly change");
        }
        else
        {
            toml.Line("# index", Quoted("index.csv"), "year, index: needed where a price is of another year");
        }

        toml.Line(
            spec.Year is null ? "# year" : "year",
            Quoted(spec.Year ?? "2022/23"),
            $"{(spec.Year is null ? "" : $"{Guess}: ")}the year of the analysis's prices"
        );
    }

    public void Log(LogSpec log)
    {
        toml.Line("[cost.log]", "a person with no row used nothing");
        Place(log, $"{Guess}: a row for each use");
        Ids(log.Id);
        Optional(
            "date",
            log.Date,
            $"{Guess}: each row is charged once, on this day; to charge by the day, use from and to"
        );
        Optional("from", log.From, $"{Guess}: each row is charged for every day from this one");
        Optional("to", log.To, "to this one; a blank has not ended");
        Optional("code", log.Code, $"{Guess}: looked up in the price list");
        Optional("amount", log.Amount, $"{Guess}: money");
        var each = log.Date is null ? "a day" : "a row";
        toml.Line(
            log.Quantity is null ? "# quantity" : "quantity",
            Quoted(log.Quantity ?? ""),
            log.Quantity is null ? $"a column of the units {each}, if not 1" : $"{Guess}: the units {each}"
        );
        if (log.Until.Count > 0)
        {
            toml.Line("until", OneOrList(log.Until), $"{Guess}: the log stops then, and later periods are missing");
        }

        toml.Line("# lookback", "3", "the months before the start that the log covers, which make its baseline");
    }

    public void LeftOut(IReadOnlyList<string> files)
    {
        if (files.Count > 0)
        {
            toml.Section("# Left out of the export.");
            files.ToList().ForEach(file => toml.Comment($"  {file}"));
        }
    }

    private void Place(FileSpec spec, string comment)
    {
        if (spec.File != data.File)
        {
            toml.Line("file", PathOf(spec.File), comment);
        }

        Optional("sheet", spec.Sheet, spec.File == data.File ? comment : Guess);
    }

    private void Ids(IReadOnlyList<string> own) =>
        Optional("id", own is [var id] ? id : null, $"{Guess}: its column of ids");

    private void Optional(string key, string? value, string comment)
    {
        if (value is not null)
        {
            toml.Line(key, Quoted(value), comment);
        }
    }
}
