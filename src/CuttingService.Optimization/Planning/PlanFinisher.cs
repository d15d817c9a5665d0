using CuttingService.Core.Plans;
using CuttingService.Core.Problems;
using CuttingService.Optimization.Search;
using CuttingService.Optimization.Toolpaths;

namespace CuttingService.Optimization.Planning;

/// <summary>The last steps of every plan, whether it was solved, posted or joined.</summary>
internal static class PlanFinisher
{
    public static Plan WithToolpaths(ProblemIndex problem, Plan plan, Budget budget)
    {
        var (layouts, warnings) = ToolpathPlanner.Plan(problem, plan.Layouts, budget);
        var posted = plan with
        {
            Layouts = layouts,
            Warnings = [.. plan.Warnings.Concat(warnings).Distinct()],
        };
        return TestHooks.After(PlanStep.Toolpaths, posted);
    }

    /// <summary>
    /// The verified plan of all the results. If a step throws or the verifier finds a fault, each
    /// subproblem falls back on its own, so that the others lose nothing.
    /// </summary>
    /// <param name="complete">Adds what the joined plan still lacks.</param>
    public static Plan Verified(
        ProblemIndex problem,
        Plan merged,
        IReadOnlyList<SearchResult> results,
        Func<Plan, Plan> complete,
        Budget budget
    )
    {
        var plan = merged;
        IReadOnlyList<Fault> faults = [];
        var error = Rejection.Catch(() =>
        {
            plan = complete(PlanFigures.Complete(problem, plan));
            faults = PlanVerifier.Verify(problem.Problem, plan);
        });
        var cause = results.Select(result => result.Failure).OfType<string>().FirstOrDefault()
            ?? (error is null ? null : Rejection.CauseOf(error))
            ?? (faults is [var first, ..] ? first.ToString() : null);
        return cause is null ? plan : Recovered(problem, plan, results, cause, budget, write: null);
    }

    /// <param name="plan">The layouts of all the results, with the toolpaths that they have.</param>
    /// <param name="write">A further test that each layout must pass without an exception.</param>
    public static Plan Recovered(
        ProblemIndex problem,
        Plan plan,
        IReadOnlyList<SearchResult> results,
        string cause,
        Budget budget,
        Action<Layout>? write
    )
    {
        var plans = new List<Plan>();
        foreach (var share in SearchResult.SharesOf(plan, results))
        {
            plans.Add(new PlanRecovery(share, budget, write).Run());
        }

        var kept = plans.SelectMany(own => own.Layouts);
        plans.Insert(0, new Plan { Warnings = WarningsLeft(plan, kept) });

        // A fault that did not come again is still a fault to be reported.
        var known = plan.Fallbacks ?? [];
        if (!plans.SelectMany(own => own.Fallbacks ?? []).Except(known).Any())
        {
            var material = results[0].Subproblem.Problem.Materials[0].Code;
            var reason =
                $"The plan met a fault, and was finished again without one. It is verified. The fault: {cause}.";
            plans.Add(new Plan { Fallbacks = [new Fallback(material, reason)] });
        }

        var whole = PlanAssembler.Join(problem, plans);
        if (PlanVerifier.Verify(problem.Problem, whole) is { Count: > 0 } faults)
        {
            throw Withheld(faults);
        }

        foreach (var fallback in (whole.Fallbacks ?? []).Except(known))
        {
            TestHooks.FellBack?.Invoke(fallback);
        }

        return whole;
    }

    /// <summary>A plan's warnings, without those that only its lost layouts have.</summary>
    public static List<string> WarningsLeft(Plan plan, IEnumerable<Layout> kept)
    {
        return [.. plan.Warnings.Except(WarningsOf(plan.Layouts).Except(WarningsOf(kept)))];

        static IEnumerable<string> WarningsOf(IEnumerable<Layout> layouts) =>
            layouts.SelectMany(layout => layout.Toolpath?.Warnings ?? []);
    }

    /// <summary>The inner exception carries every fault.</summary>
    public static InvalidOperationException Withheld(IReadOnlyList<Fault> faults) =>
        new(
            $"The plan was withheld because it failed verification: {string.Join("; ", faults.Take(5))}",
            new InvalidInputException(faults)
        );
}
