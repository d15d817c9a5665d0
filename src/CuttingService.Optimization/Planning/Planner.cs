using CuttingService.Core.Plans;
using CuttingService.Core.Problems;
using CuttingService.Core.Threading;
using CuttingService.Optimization.Planning;
using CuttingService.Optimization.Search;

namespace CuttingService.Optimization;

/// <summary>Problem in, verified plan out.</summary>
public static class Planner
{
    /// <summary>
    /// Searches until the problem's time or work limit, or until the plan is proven optimal.
    /// A fault in a solver or a layout costs only what it touches, and is listed in
    /// <see cref="Plan.Fallbacks"/>.
    /// </summary>
    /// <param name="start">
    /// An earlier plan to improve on. Its layouts that the problem no longer allows are ignored.
    /// </param>
    /// <param name="stop">
    /// Ends the search early. The best plan so far is still finished and returned.
    /// </param>
    /// <exception cref="InvalidInputException">The problem has faults.</exception>
    public static Plan Solve(
        Problem problem,
        Action<SolveProgress>? progress = null,
        Plan? start = null,
        CancellationToken stop = default
    )
    {
        var budget = Budget.Of(problem.Options, stop);
        InvalidInputException.ThrowIfAny(PlanVerifier.FaultsOf(problem));
        var search = new PlanSearch(new ProblemIndex(problem), budget, progress, start);
        return search.Run(Subproblem.Split(problem));
    }

    /// <summary>The same, for a caller that may lose interest in the plan altogether.</summary>
    /// <param name="cancel">Abandons the solve, at whatever stage it is.</param>
    /// <exception cref="InvalidInputException">The problem has faults.</exception>
    /// <exception cref="OperationCanceledException">It was canceled.</exception>
    public static Plan Solve(
        Problem problem,
        Action<SolveProgress>? progress,
        Plan? start,
        CancellationToken stop,
        CancellationToken cancel
    ) => Cancellation.Run(() => Solve(problem, progress, start, stop), cancel);

    /// <summary>
    /// Orders the cuts of an existing plan afresh, within the problem's time or work limit.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The problem has faults, or the plan does not answer it.
    /// </exception>
    /// <exception cref="InvalidOperationException">The new toolpaths do not verify.</exception>
    public static Plan Post(Problem problem, Plan plan, CancellationToken stop = default)
    {
        var budget = Budget.Of(problem.Options, stop);
        InvalidInputException.ThrowIfAny(PlanVerifier.FaultsOf(problem));
        var bare = plan with
        {
            Layouts = [.. plan.Layouts.Select(layout => layout with { Toolpath = null })],
            Warnings = [],
        };
        InvalidInputException.ThrowIfAny(PlanVerifier.Verify(problem, bare));
        var index = new ProblemIndex(problem);
        var posted = PlanFinisher.WithToolpaths(index, PlanFigures.Complete(index, bare), budget);

        // The layouts are the caller's, so none is dropped to save the others.
        return PlanVerifier.Verify(problem, posted) is { Count: > 0 } faults
            ? throw PlanFinisher.Withheld(faults)
            : posted;
    }

    /// <summary>For a caller that has validated the problem as it read it.</summary>
    internal static Plan SolveValid(
        Problem problem,
        Action<SolveProgress>? progress,
        CancellationToken stop,
        Plan? start = null
    )
    {
        var budget = Budget.Of(problem.Options, stop);
        var search = new PlanSearch(new ProblemIndex(problem), budget, progress, start);
        return search.Run(Subproblem.Split(problem));
    }

    /// <summary>For a worker, whose job was validated and split when it was submitted.</summary>
    internal static Plan Solve(
        Subproblem subproblem,
        Action<SolveProgress>? progress,
        Plan? start,
        CancellationToken stop
    )
    {
        var budget = Budget.Of(subproblem.Problem.Options, stop);
        var search = new PlanSearch(new ProblemIndex(subproblem.Problem), budget, progress, start);
        return search.Run([subproblem]);
    }

    /// <summary>
    /// For a subproblem whose search is given up: what verifies of the best plan that it left.
    /// </summary>
    internal static Plan Salvage(
        Subproblem subproblem,
        Plan? best,
        string cause,
        CancellationToken stop
    )
    {
        // Planning the cuts afresh also brings back their warnings.
        var bare = new Plan
        {
            Layouts = [.. (best?.Layouts ?? []).Select(layout => layout with { Toolpath = null })],
        };
        var result = new SearchResult(subproblem, new Plan())
        {
            Failure = cause,
            Earlier = best is null ? [] : [() => bare],
        };
        var budget = Budget.Of(subproblem.Problem.Options, stop);
        var reserves = TimeShares.Reserves(new ProblemIndex(subproblem.Problem), budget);
        return new PlanRecovery(result, budget.AtMost(reserves.Toolpaths), write: null).Run();
    }

    /// <summary>For a subproblem of which nothing can be saved: all its parts are unplaced.</summary>
    internal static Plan Withhold(Subproblem subproblem, string cause) =>
        new PlanRecovery(
            new SearchResult(subproblem, new Plan()),
            Budget.OfWork(0),
            write: null
        ).Withheld(cause);

    /// <summary>Joins the plans that workers made for the subproblems.</summary>
    internal static Plan Join(Problem problem, IReadOnlyList<Plan> plans)
    {
        var index = new ProblemIndex(problem);
        var merged = PlanAssembler.Merge(plans);
        return PlanFinisher.Verified(
            index,
            merged,
            SearchResult.Of(index, merged),
            plan => TestHooks.After(PlanStep.Join, plan),
            Budget.OfWork(0)
        );
    }

    /// <summary>For a solved plan whose files could not be made: keeps the layouts whose can.</summary>
    internal static Plan KeepWritable(
        Problem problem,
        Plan plan,
        Exception error,
        Action<Layout> write
    )
    {
        var index = new ProblemIndex(problem);
        var results = SearchResult.Of(index, plan);
        return PlanFinisher.Recovered(
            index,
            plan,
            results,
            Rejection.CauseOf(error),
            Budget.OfWork(0),
            write
        );
    }
}
