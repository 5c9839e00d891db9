namespace GpuCea;

/// <summary>
/// Every kind of finding. Scripts and <c>data.accepted</c> use the codes, so one that has been released stays.
/// </summary>
internal static class Codes
{
    private static readonly List<FindingKind> Known = [];

    // Errors in the analysis.
    public static readonly FindingKind Syntax = Error("syntax");
    public static readonly FindingKind UnknownKey = Error("unknown-key");
    public static readonly FindingKind MissingKey = Error("missing-key");
    public static readonly FindingKind BadKey = Error("bad-key");
    public static readonly FindingKind BadSweep = Error("bad-sweep");

    // Errors in the data.
    public static readonly FindingKind BadFile = Error("bad-file");
    public static readonly FindingKind TooLarge = Error("too-large");
    public static readonly FindingKind NoColumn = Error("no-column");
    public static readonly FindingKind BadColumn = Error("bad-column");
    public static readonly FindingKind BadCell = Error("bad-cell");
    public static readonly FindingKind NoPrice = Error("no-price");
    public static readonly FindingKind BadValueSet = Error("bad-value-set");

    // Errors in what is asked.
    public static readonly FindingKind CannotModel = Error("cannot-model");
    public static readonly FindingKind CannotAnswer = Error("cannot-answer");
    public static readonly FindingKind NeedsNewFit = Error("needs-new-fit");
    public static readonly FindingKind CannotExport = Error("cannot-export");
    public static readonly FindingKind BadOption = Error("bad-option");
    public static readonly FindingKind BadOutput = Error("bad-output");
    public static readonly FindingKind BadRun = Error("bad-run");
    public static readonly FindingKind BadInput = Error("bad-input");

    // Failures that are no fault of the input.
    public static readonly FindingKind DiskFull = Error("disk-full");
    public static readonly FindingKind NoPermission = Error("no-permission");
    public static readonly FindingKind Interrupted = Error("interrupted");
    public static readonly FindingKind Failure = Error("failure");

    // Doubts about the data.
    public static readonly FindingKind GuessedEncoding = Doubt("guessed-encoding", Topic.Input);
    public static readonly FindingKind ShortRows = Doubt("short-rows", Topic.Input);
    public static readonly FindingKind ZeroFormulas = Doubt("zero-formulas", Topic.Input);
    public static readonly FindingKind NumbersInLabels = Doubt("numbers-in-labels", Topic.Input);
    public static readonly FindingKind MonthsInLabels = Doubt("months-in-labels", Topic.Input);
    public static readonly FindingKind CodeAmongValues = Doubt("code-among-values", Topic.Input);
    public static readonly FindingKind PossibleMissingCode = Doubt("possible-missing-code", Topic.Input);
    public static readonly FindingKind UnknownCategory = Doubt("unknown-category", Topic.Input);
    public static readonly FindingKind MixedCovariate = Doubt("mixed-covariate", Topic.Input);
    public static readonly FindingKind AlikeIds = Doubt("alike-ids", Topic.Input);
    public static readonly FindingKind Refund = Doubt("refund", Topic.Input);
    public static readonly FindingKind GateContradiction = Doubt("gate-contradiction", Topic.Input);
    public static readonly FindingKind ZerosForAbsent = Doubt("zeros-for-absent", Topic.Input);
    public static readonly FindingKind UnusedDeaths = Doubt("unused-deaths", Topic.Input);
    public static readonly FindingKind DeathAtBaseline = Doubt("death-at-baseline", Topic.Input);
    public static readonly FindingKind LateDeaths = Doubt("late-deaths", Topic.Input);
    public static readonly FindingKind UndatedDeaths = Doubt("undated-deaths", Topic.Input);
    public static readonly FindingKind ValueSetLevels = Doubt("value-set-levels", Topic.Input);
    public static readonly FindingKind DimensionOrder = Doubt("dimension-order", Topic.Input);
    public static readonly FindingKind OmittedPredictor = Doubt("omitted-predictor", Topic.Input);
    public static readonly FindingKind UninformedTerm = Doubt("uninformed-term", Topic.Input);
    public static readonly FindingKind UnmatchedId = Doubt("unmatched-id", Topic.Input);
    public static readonly FindingKind DuplicateRows = Doubt("duplicate-rows", Topic.Input);
    public static readonly FindingKind OverlappingSpells = Doubt("overlapping-spells", Topic.Input);
    public static readonly FindingKind SpellAfterDeath = Doubt("spell-after-death", Topic.Input);
    public static readonly FindingKind ChargedDaily = Doubt("charged-daily", Topic.Input);
    public static readonly FindingKind LogOutside = Doubt("log-outside", Topic.Input);
    public static readonly FindingKind UndatedEvent = Doubt("undated-event", Topic.Input);
    public static readonly FindingKind AlikeEvents = Doubt("alike-events", Topic.Input);
    public static readonly FindingKind ChargedOnce = Doubt("charged-once", Topic.Input);
    public static readonly FindingKind LongStay = Doubt("long-stay", Topic.Input);
    public static readonly FindingKind LogEnds = Doubt("log-ends", Topic.Input);
    public static readonly FindingKind JustShort = Doubt("until-just-short", Topic.Input);
    public static readonly FindingKind MixedDates = Doubt("mixed-dates", Topic.Input);
    public static readonly FindingKind ZeroPrice = Doubt("zero-price", Topic.Input);
    public static readonly FindingKind UndatedPrice = Doubt("undated-price", Topic.Input);
    public static readonly FindingKind OddIndex = Doubt("odd-index", Topic.Input);
    public static readonly FindingKind UnmatchedText = Doubt("unmatched-text", Topic.Input);
    public static readonly FindingKind Undefined = Doubt("undefined-value", Topic.Input);

    // Doubts that come from the values.
    public static readonly FindingKind UnusedCost = Doubt("unused-cost", Topic.Input);
    public static readonly FindingKind UnusedDiffers = Doubt("unused-differs", Topic.Input);
    public static readonly FindingKind UnusedBaseline = Doubt("unused-baseline", Topic.Input);
    public static readonly FindingKind DeadCode = Doubt("dead-code", Topic.Input);
    public static readonly FindingKind PlacedDeaths = Doubt("placed-deaths", Topic.Input);
    public static readonly FindingKind EveryoneDies = Doubt("everyone-dies", Topic.Input);
    public static readonly FindingKind NeverZero = Doubt("never-zero", Topic.Input);
    public static readonly FindingKind EmptyForms = Doubt("empty-forms", Topic.Input);
    public static readonly FindingKind NeverFalls = Doubt("never-falls", Topic.Input);
    public static readonly FindingKind NeverChanges = Doubt("never-changes", Topic.Input);
    public static readonly FindingKind CountedTwice = Doubt("counted-twice", Topic.Input);
    public static readonly FindingKind FollowsTime = Doubt("follows-time", Topic.Input);
    public static readonly FindingKind BaselineDiffers = Doubt("baseline-differs", Topic.Input);
    public static readonly FindingKind BaselineCounted = Doubt("baseline-counted", Topic.Input);
    public static readonly FindingKind QalysAsUtilities = Doubt("qalys-as-utilities", Topic.Input);
    public static readonly FindingKind AnswersFromZero = Doubt("answers-from-zero", Topic.Input);
    public static readonly FindingKind ThinVisit = Doubt("thin-visit", Topic.Input);
    public static readonly FindingKind OddLength = Doubt("odd-length", Topic.Input);
    public static readonly FindingKind WholeMoney = Doubt("whole-money", Topic.Question);
    public static readonly FindingKind FewValues = Doubt("few-values", Topic.Question);
    public static readonly FindingKind AdjustmentDiffers = Doubt("adjustment-differs", Topic.Question);

    // Notes on the data.
    public static readonly FindingKind LogGaps = AcceptableNote("log-gaps", Topic.Input);
    public static readonly FindingKind MissingByLabel = AcceptableNote("missing-by-label", Topic.Input);
    public static readonly FindingKind Imbalance = Note("baseline-imbalance", Topic.Input);
    public static readonly FindingKind RangesRead = Note("ranges", Topic.Input);
    public static readonly FindingKind LaterDeaths = Note("later-deaths", Topic.Input);
    public static readonly FindingKind PossiblePredictor = Note("possible-predictor", Topic.Input);
    public static readonly FindingKind LogRows = Note("log-rows", Topic.Input);
    public static readonly FindingKind PickedRows = Note("picked-rows", Topic.Input);
    public static readonly FindingKind RespeltIds = Note("respelt-ids", Topic.Input);
    public static readonly FindingKind DateNumbers = Note("date-numbers", Topic.Input);
    public static readonly FindingKind ClosingNotes = Note("closing-notes", Topic.Input);
    public static readonly FindingKind UnreadColumn = Note("unread-column", Topic.Input);
    public static readonly FindingKind MissingCovariate = Note("missing-covariate", Topic.Input);
    public static readonly FindingKind FewClusters = Note("few-clusters", Topic.Input);
    public static readonly FindingKind EarlyForms = Note("early-forms", Topic.Input);
    public static readonly FindingKind UntriedColumns = Note("untried-columns", Topic.Input);
    public static readonly FindingKind IdleSetting = Note("idle-setting", Topic.Input);

    // Doubts about the question.
    public static readonly FindingKind Unconfirmed = Doubt("unconfirmed", Topic.Question);
    public static readonly FindingKind UnitCost1 = Doubt("unit-cost-1", Topic.Question);
    public static readonly FindingKind LateBaseline = Doubt("late-baseline", Topic.Question);
    public static readonly FindingKind UnevenFollowUp = Doubt("uneven-follow-up", Topic.Question);
    public static readonly FindingKind BaselineOnlyCost = Doubt("baseline-only-cost", Topic.Question);
    public static readonly FindingKind EffectOfDead = Doubt("effect-of-dead", Topic.Question);
    public static readonly FindingKind QalyThresholds = Doubt("qaly-thresholds", Topic.Question);
    public static readonly FindingKind MovedNothing = Doubt("moved-nothing", Topic.Question);
    public static readonly FindingKind ScaledDeathPeriod = Doubt("scaled-death-period", Topic.Question);
    public static readonly FindingKind UnknownToModel = Doubt("unknown-to-model", Topic.Question);

    // Notes on the question.
    public static readonly FindingKind Undiscounted = AcceptableNote("undiscounted", Topic.Question);
    public static readonly FindingKind IdleKey = Note("idle-key", Topic.Question);
    public static readonly FindingKind OneOffInFull = Note("one-off-in-full", Topic.Question);
    public static readonly FindingKind BlankTrait = Note("blank-trait", Topic.Question);
    public static readonly FindingKind NotRandomised = Note("not-randomised", Topic.Question);
    public static readonly FindingKind FewUsers = Note("few-users", Topic.Question);
    public static readonly FindingKind UnusedLabel = Note("unused-label", Topic.Question);
    public static readonly FindingKind ChapterGap = Note("chapter-gap", Topic.Question);

    // Notes on the model.
    public static readonly FindingKind ReducedNode = Note("reduced-node", Topic.Model);
    public static readonly FindingKind ManyClusters = Note("many-clusters", Topic.Model);
    public static readonly FindingKind PatternBound = Note("pattern-bound", Topic.Model);
    public static readonly FindingKind PatternDelta = Note("pattern-delta", Topic.Model);
    public static readonly FindingKind OrdinaryDeathPeriods = Note("ordinary-death-periods", Topic.Model);

    // Doubts about the draws.
    public static readonly FindingKind NotConverged = Doubt("not-converged", Topic.Sampling);
    public static readonly FindingKind StoppedEarly = Doubt("stopped-early", Topic.Sampling);
    public static readonly FindingKind HeavyTail = Doubt("heavy-tail", Topic.Sampling);
    public static readonly FindingKind FailedScenario = Doubt("failed-scenario", Topic.Sampling);
    public static readonly FindingKind StandInScenario = Doubt("stand-in-scenario", Topic.Sampling);
    public static readonly FindingKind OtherSweep = Doubt("other-sweep", Topic.Sampling);

    // Notes on the draws.
    public static readonly FindingKind ShortWarmup = Note("short-warmup", Topic.Sampling);
    public static readonly FindingKind OtherBackend = Note("other-backend", Topic.Sampling);

    // Doubts about a run that an earlier release saved.
    public static readonly FindingKind CorrectedEstimates = Doubt("corrected-estimates", Topic.StoredEstimates);
    public static readonly FindingKind CorrectedModel = Doubt("corrected-model", Topic.StoredModel);
    public static readonly FindingKind EarlierWarning = Doubt("earlier-warning", Topic.Input);

    public static readonly FindingKind EarlierIntervals = Note("earlier-intervals", Topic.StoredModel);
    public static readonly FindingKind VariantAssumed = Note("variant-assumed", Topic.Advice);

    public static IReadOnlyList<FindingKind> All => Known;

    public static FindingKind? Named(string code) => Known.Find(kind => kind.Code == code);

    private static FindingKind Error(string code) => Add(new(code, Severity.Error, Topic.Input));

    private static FindingKind Doubt(string code, Topic topic) => Add(new(code, Severity.Doubt, topic));

    private static FindingKind Note(string code, Topic topic) => Add(new(code, Severity.Note, topic));

    private static FindingKind AcceptableNote(string code, Topic topic) =>
        Add(new(code, Severity.Note, topic) { MayBeListed = true });

    private static FindingKind Add(FindingKind kind)
    {
        Known.Add(kind);
        return kind;
    }
}
