using System.Text.RegularExpressions;

namespace GpuCea.Input.Drafts.Folders;

/// <summary>The words by which trial units name their files, and the columns of their logs and price lists.</summary>
internal static partial class FileWords
{
    private const string Start = "(?<![a-z])";
    private const string End = "(?![a-z])";
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase;

    [GeneratedRegex("rand|alloc|adsl|subject|participant|demog", AnyCase)]
    public static partial Regex Roster { get; }

    /// <summary>A log that is kept for the trial's own sake, and not of what people used.</summary>
    [GeneratedRegex(
        $"adverse|{Start}(s?aes?|adae){End}|deviation|quer(y|ies)|audit|consent|dictionary|codebook",
        AnyCase
    )]
    public static partial Regex NoUse { get; }

    [GeneratedRegex("price|unit.?cost|tariff|inflat|deflator|nhscii|hchs|^(cpi|ppi|index)", AnyCase)]
    public static partial Regex Reference { get; }

    [GeneratedRegex($"withdr|{Start}lost{End}|ltfu|drop.?out|abbruch", AnyCase)]
    public static partial Regex Left { get; }

    /// <summary>A column whose numbers may be visits. A plural is a count of them.</summary>
    [GeneratedRegex(
        $"(visit|month|week|wave|period|assessment|monat)(?!s)|time.?point|^(time|t|months|weeks)$",
        AnyCase
    )]
    public static partial Regex NumberedVisit { get; }

    [GeneratedRegex(
        "^(paramcd|..testcd|param(eter)?|variable|question|item|measure|field)([ _]?(name|code))?$",
        AnyCase
    )]
    public static partial Regex Names { get; }

    [GeneratedRegex("^(aval|..stresn|value|response|answer|result)$", AnyCase)]
    public static partial Regex Values { get; }

    [GeneratedRegex($"stop|{Start}(ende?|to|until|last|out){End}|enddt|endtc|dis(ch|_)|entlass|finish|ceas", AnyCase)]
    public static partial Regex LastDay { get; }

    [GeneratedRegex($"start|{Start}(from|first|in){End}|stdt|adm|begin|onset|visit|contact|event", AnyCase)]
    public static partial Regex FirstDay { get; }

    /// <summary>The date of a record, or of a birth, and not of an event.</summary>
    [GeneratedRegex($"{Start}dob{End}|birth|enter|creat|modif|updat|export", AnyCase)]
    public static partial Regex OtherDay { get; }

    [GeneratedRegex(
        $"drug|{Start}(con)?med(s|ic(ine|ation)s?)?{End}|prescri|dose|daily|per.?day|cmtrt|adcm|^cm|medika|dosis",
        AnyCase
    )]
    public static partial Regex Daily { get; }

    [GeneratedRegex($"code|hrg|drg|drug|medic|cmtrt|decod|procedure", AnyCase)]
    public static partial Regex Code { get; }

    [GeneratedRegex("item|service|type|test|resource|name|treatment|specialty|setting|description", AnyCase)]
    public static partial Regex Kind { get; }

    [GeneratedRegex(
        $"^(quantity|qty|units|number|count|n|packs|doses|tablets)$|^(doses?|times|tablets|units).?(per|a).?day$|freq(uency)?$|tagesdosis",
        AnyCase
    )]
    public static partial Regex Quantity { get; }

    [GeneratedRegex($"nights|bed.?days|length.?of.?stay|{Start}(los|days){End}", AnyCase)]
    public static partial Regex Nights { get; }

    [GeneratedRegex("pack.?size|^pack$|per.?pack", AnyCase)]
    public static partial Regex PackSize { get; }

    /// <summary>What was asked for, which is seldom what it cost.</summary>
    [GeneratedRegex("bill|charge|claim", AnyCase)]
    public static partial Regex Billed { get; }

    [GeneratedRegex("unit.?(cost|price)|^pr(ice|eis|ix)", AnyCase)]
    public static partial Regex UnitCost { get; }

    [GeneratedRegex("cost|price|tariff|amount|charge|£|€|\\$|gbp|usd", AnyCase)]
    public static partial Regex Amount { get; }

    [GeneratedRegex("index|nhscii|hchs|cpi|ppi|deflator|inflat", AnyCase)]
    public static partial Regex Index { get; }

    [GeneratedRegex($"year|{Start}fy{End}", AnyCase)]
    public static partial Regex Year { get; }
}
