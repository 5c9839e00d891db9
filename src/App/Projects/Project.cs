using System.Security.Cryptography;
using System.Text;
using GpuCea.App.Questions;

namespace GpuCea.App.Projects;

/// <summary>One analysis file, with its data and its runs. The file is the only truth: each change reads it first.</summary>
internal sealed class Project : IDisposable
{
    private readonly Lock gate = new();
    private readonly History history;
    private readonly Reviewer reviewer;
    private readonly Action changed;
    private string stamp = "";
    private bool isClosed;

    /// <param name="store">The app's.</param>
    /// <param name="name">The analysis file's path from the app's folder. It need not exist.</param>
    /// <param name="changed">Told of every change, on any thread.</param>
    public Project(Store store, string name, Action changed)
    {
        (Store, Name, this.changed) = (store, name, changed);
        FullPath = Path.GetFullPath(name, store.Root);
        Folder = Path.GetDirectoryName(FullPath)!;
        var own = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(name)))[..12];
        history = new(store, own);
        Shelf = new(store, Folder);
        Runs = new(store.Fence, Folder);
        Explorer = new(store, own, FullPath, changed);
        reviewer = new(this, () =>
        {
            Explorer.Follow(Review.Runs);
            changed();
        });
        Refresh();
    }

    public Store Store { get; }

    public FolderFence Fence => Store.Fence;

    public string Name { get; }

    public string FullPath { get; }

    public string Folder { get; }

    public Shelf Shelf { get; }

    public RunShelf Runs { get; }

    public Explorer Explorer { get; }

    /// <summary>Null until there is an analysis file.</summary>
    public AnalysisText? Text { get; private set; }

    /// <summary>Why the file could not be read when it was last looked at.</summary>
    public IReadOnlyList<Finding> Unreadable { get; private set; } = [];

    /// <summary>The latest that is finished, which is of an earlier state while <see cref="IsChecking"/>.</summary>
    public Review Review => reviewer.Latest;

    public bool IsChecking => Review.Stamp != stamp;

    public bool CanRun =>
        Text is not null && !IsChecking && Review.ToSettle.Count == 0 && Job is not { IsRunning: true };

    /// <summary>The run that is going on, or the last one until it is dismissed.</summary>
    public Job? Job { get; private set; }

    /// <summary>What was typed into the file's text and could not be saved, with the text that the typing began from.</summary>
    public (string Typed, string From)? Unsaved { get; set; }

    public bool CanUndo => Text is not null && history.CanUndo;

    public bool CanRedo => Text is not null && history.CanRedo;

    /// <summary>Looks for changes that were made elsewhere.</summary>
    public void Refresh()
    {
        if (gate.TryEnter())
        {
            try
            {
                Look();
            }
            finally
            {
                gate.Exit();
            }
        }
    }

    public void Edit(Func<AnalysisText, AnalysisText> change) =>
        Change(() =>
        {
            var before = Text ?? throw new InputException($"{Name} is no longer there. Start again, or put it back.");
            var after = change(before);
            if (after.Text != before.Text)
            {
                after.Save(FullPath);
            }
        });

    /// <summary>Writes the first analysis file.</summary>
    public void Begin(Func<AnalysisText> draft)
    {
        var text = Fence.Around(draft);
        Change(() =>
            (Text is null ? text : throw new InputException($"{Name} has been written meanwhile. Open it.")).Save(
                FullPath
            )
        );
    }

    /// <param name="by">−1 to undo, and 1 to redo.</param>
    public void Step(int by) => Change(() => history.Step(by, version => version.Save(FullPath)));

    public void Start(RunKind kind) =>
        Change(() =>
            Launch(
                CanRun
                    ? Runs.Prepare(kind, Text!)
                    : throw new InputException("The analysis cannot be run as it stands. See Check, and try again.")
            )
        );

    /// <summary>Goes on with the analysis that it began with, whatever has changed since.</summary>
    public void Resume(Run run) =>
        Change(() =>
            Launch(
                Job is { IsRunning: true }
                    ? throw new InputException("Another run is going on. Let it finish, or stop it.")
                    : run
            )
        );

    public void Dismiss()
    {
        Job = Job is { IsRunning: true } ? Job : null;
        changed();
    }

    public void Dispose()
    {
        lock (gate)
        {
            isClosed = true;
            reviewer.Dispose();
            Explorer.Dispose();
        }
    }

    private void Launch(Run run) => Job = new(run, Fence, succeeded =>
        {
            lock (gate)
            {
                if (succeeded && run.Kind is RunKind.Fit)
                {
                    Explorer.Prefer(run.Name);
                }

                Look();
            }

            changed();
        });

    private void Change(Action write)
    {
        try
        {
            lock (gate)
            {
                Look();
                if (Unreadable.Count > 0)
                {
                    throw new InputException($"Nothing was changed. {Unreadable[0].Message}");
                }

                Fence.Around(write);
                Look();
            }
        }
        finally
        {
            changed();
        }
    }

    private void Look()
    {
        var earlier = Unreadable;
        Unreadable = isClosed ? [] : Attempt.To(() => Fence.Around(Read));
        if (!Unreadable.SequenceEqual(earlier))
        {
            changed();
        }
    }

    private void Read()
    {
        var read = File.Exists(Fence.Require(FullPath)) ? AnalysisText.Load(FullPath) : null;
        if (read?.Text != Text?.Text)
        {
            if (read is not null)
            {
                history.Note(read);
            }

            Text = read;
        }

        var state = new FolderState(Text, Shelf.Stamps(Text), Runs.All());
        if (state.Stamp == stamp)
        {
            return;
        }

        stamp = state.Stamp;
        reviewer.Start(state);
        changed();
    }
}
