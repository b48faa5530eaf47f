namespace Larzeh.Workflows.Results;

/// <summary>Hears of a run while it goes on. This class ignores it all; override what you want to show.</summary>
public class RunObserver
{
    /// <summary>A line about the work in hand, such as the size of the grids that are being computed.</summary>
    public virtual void Remark(string line) { }

    /// <summary>The findings of a run, once it has ended, whether or not it gave a result.</summary>
    public virtual void Found(IReadOnlyList<FindingGroup> findings) { }

    /// <summary>The results are in place.</summary>
    public virtual void Finished(RunResult result) { }

    /// <summary>Runs a long piece of work, and may show how far it has come.</summary>
    /// <param name="items">What is being counted, such as <c>events</c>.</param>
    /// <param name="work">Must be called once. It reports how many items it has done, and about what share of the whole that is.</param>
    public virtual void ShowProgress(string items, Action<Action<int, double>> work)
    {
        ArgumentNullException.ThrowIfNull(work);
        work((_, _) => { });
    }
}
