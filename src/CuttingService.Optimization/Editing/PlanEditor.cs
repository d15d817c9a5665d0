using CuttingService.Core.Plans;
using CuttingService.Core.Problems;
using CuttingService.Optimization.Editing;
using CuttingService.Optimization.Search;

namespace CuttingService.Optimization;

/// <summary>
/// A verified plan, and the problem that fixes its locked placements and its defects.
/// </summary>
public sealed record EditedPlan(Problem Problem, Plan Plan);

/// <summary>
/// Changes the layouts of a plan. Locked placements and defects always stay where they are. Each
/// search ends within the problem's time or work limit. Only what <see cref="Post"/> returns is
/// verified and fit to cut.
/// </summary>
/// <remarks>
/// Every method throws <see cref="InvalidInputException"/> for layouts that it cannot work with.
/// </remarks>
public sealed class PlanEditor
{
    private readonly ProblemIndex problem;

    /// <exception cref="InvalidInputException">The problem has faults.</exception>
    public PlanEditor(Problem problem)
        : this(IndexOf(problem)) { }

    /// <summary>For a caller that has validated the problem before.</summary>
    internal PlanEditor(ProblemIndex problem) => this.problem = problem;

    /// <summary>
    /// Moves the unlocked parts of a contour layout until none overlaps another part, a defect or
    /// the margin. The placements keep their order. Null if no way was found.
    /// </summary>
    /// <param name="dropped">
    /// The indexes of placements that move only if the others cannot get out of their way.
    /// </param>
    public Layout? MakeRoom(
        Layout layout,
        IReadOnlyList<int>? dropped = null,
        CancellationToken stop = default
    ) => new RoomSearch(problem, layout).Run(dropped ?? [], BudgetFor(stop));

    /// <summary>
    /// Nests the unlocked parts again. On one layout, those that then find no room are left out. On
    /// all, it plans their materials afresh, with the parts that were unplaced and any stock.
    /// </summary>
    /// <param name="only">The index of the one layout to change; all when absent.</param>
    public IReadOnlyList<Layout> Renest(
        IReadOnlyList<Layout> layouts,
        int? only = null,
        CancellationToken stop = default
    ) => new DraftSearch(new Draft(problem, layouts, only)).Renest(BudgetFor(stop));

    /// <summary>Puts unplaced parts, and then fillers, into the gaps. No part moves.</summary>
    /// <param name="only">The index of the one layout to change; all when absent.</param>
    public IReadOnlyList<Layout> FillGaps(
        IReadOnlyList<Layout> layouts,
        int? only = null,
        CancellationToken stop = default
    ) => new DraftSearch(new Draft(problem, layouts, only)).FillGaps(BudgetFor(stop));

    /// <summary>
    /// Verifies edited layouts, and makes a plan of them with new remnants, toolpaths and figures.
    /// What they lack is listed as unplaced. A fault names its placement and its part.
    /// </summary>
    public EditedPlan Post(IReadOnlyList<Layout> layouts, CancellationToken stop = default) =>
        EditPosting.Post(new Draft(problem, layouts, only: null), BudgetFor(stop));

    /// <summary>The problem of a new plan that goes on from an earlier one.</summary>
    public Problem NextProblem(Plan plan, PlanChanges changes)
    {
        // Its toolpaths are not used, and those of an earlier release may not verify.
        var bare = plan with
        {
            Layouts = [.. plan.Layouts.Select(layout => layout with { Toolpath = null })],
            Summary = [],
        };
        InvalidInputException.ThrowIfAny(PlanVerifier.Verify(problem.Problem, bare));
        return Editing.NextProblem.Of(problem.Problem, plan, changes);
    }

    private static ProblemIndex IndexOf(Problem problem)
    {
        InvalidInputException.ThrowIfAny(ProblemValidator.Validate(problem));
        return new ProblemIndex(problem);
    }

    private Budget BudgetFor(CancellationToken stop) => Budget.Of(problem.Problem.Options, stop);
}
