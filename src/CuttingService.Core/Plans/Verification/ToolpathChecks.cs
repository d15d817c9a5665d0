using CuttingService.Core.Geometry;
using CuttingService.Core.Problems;
using CuttingService.Core.Problems.Validation;

namespace CuttingService.Core.Plans.Verification;

/// <summary>
/// Checks that toolpaths cut their layouts. It measures from the parts as they were ordered, and
/// offsets nothing, so it shares no mistake with the planner. Each part is prepared once for all
/// layouts.
/// </summary>
internal sealed class ToolpathChecks(ProblemIndex problem)
{
    /// <summary>
    /// By how much a cut may miss its line, beyond the machine's tolerance for fitted arcs.
    /// </summary>
    private const double Slack = 0.05;

    private readonly Dictionary<
        (string Order, string Part, string Machine),
        PartProfile
    > profiles = [];
    private readonly CutGrid cuts = new();

    public void Check(FieldCheck check, Layout layout)
    {
        if (layout.Toolpath is not { } toolpath)
        {
            return;
        }

        var settings = CutSettings.Of(problem.Problem, problem.MaterialOf(layout), toolpath);
        if (settings is null)
        {
            check.Fail("toolpath.machine", $"there is no machine \"{toolpath.Machine}\"");
            return;
        }

        if (toolpath.Strokes.Any(stroke => IsMalformed(stroke, layout)))
        {
            check.Fail(
                "toolpath.strokes",
                $"each needs a path on the table, and can only name a placement that exists"
            );
            return;
        }

        var slack = Slack + settings.Machine.ArcTolerance;
        var reach = settings.Kerf / 2 + slack;

        // The middle of a tab is half its gap from the nearest cut.
        var tabGap =
            settings.Machine.Tabs is { } tabs && !settings.IsRouter
                ? tabs.Width + settings.Kerf
                : 0;
        var outlineReach = reach + tabGap / 2;
        cuts.Load(toolpath.Strokes, outlineReach);
        var pierces = toolpath
            .Strokes.Where(stroke => stroke.Kind != StrokeKind.Mark)
            .Select(stroke => stroke.Path.Start)
            .ToList();
        var stock = problem.StockOf(layout);
        var sheet = CutArea.Of(stock, problem.SheetOf(layout), settings);
        if (LeavesStock(stock, sheet, cuts, pierces, reach))
        {
            check.Fail("toolpath", $"a cut leaves the stock");
        }

        var fromFirstCut = toolpath.Strokes.SkipWhile(stroke => stroke.Kind == StrokeKind.Mark);
        if (fromFirstCut.Any(stroke => stroke.Kind == StrokeKind.Mark))
        {
            check.Fail("toolpath", $"a mark is made after a cut");
        }

        var parts = Place(layout, settings, slack);
        var piercesByX = new SortedByX<Point>(pierces, pierce => pierce.X);
        var nested = PartsInHoles(parts).ToList();

        // The slug that parts hang on has tabs as an outline has.
        var slugs = nested.Select(found => (found.Outer, found.Hole)).ToHashSet();
        var finished = parts
            .Select(
                (part, i) =>
                    part.Finished(cuts, ring =>
                        ring == 0 || slugs.Contains((i, ring)) ? outlineReach : reach
                    )
            )
            .ToList();
        foreach (var (i, part) in parts.Index())
        {
            var endsOnHole = finished[i][0] >= 0 && finished[i].Max() > finished[i][0];
            var fault =
                part.IsCutInto(cuts, piercesByX.Within(part.Bounds)) ? "a cut runs into"
                : finished[i].Contains(CutGrid.Never) ? "a contour is not cut all the way round on"
                : settings.Machine.Tabs is null && endsOnHole
                    ? "the outline is cut before a hole of"
                : null;
            if (fault is not null)
            {
                check.Fail(
                    "toolpath",
                    $"{fault} \"{layout.Placements[i].Part}\" (placements[{i}])"
                );
            }
        }

        foreach (var (outer, hole, inner) in tabGap > 0 ? [] : nested)
        {
            var (slugFreed, partFreed) = (finished[outer][hole], finished[inner][0]);
            if (partFreed != CutGrid.Never && slugFreed >= 0 && partFreed > slugFreed)
            {
                check.Fail(
                    "toolpath",
                    $"the hole around \"{layout.Placements[inner].Part}\" (placements[{inner}]) is cut before it"
                );
            }
        }

        foreach (
            var (first, second) in MayShareLines(toolpath, settings)
                ? CutApartWhenLoose(parts, cuts, reach)
                : []
        )
        {
            check.Fail(
                "toolpath",
                $"the line between placements[{first}] and placements[{second}] is cut after both are loose"
            );
        }

        new PierceChecks(sheet, settings, slack).Check(check, toolpath, parts, cuts);
        TableChecks.CheckMoves(check, toolpath, settings, slack);
    }

    /// <summary>Whether a common line is cut between two parts that are loose already.</summary>
    public bool CutsLooseParts(Layout layout, Toolpath toolpath, CutSettings settings)
    {
        if (!MayShareLines(toolpath, settings))
        {
            return false;
        }

        var slack = Slack + settings.Machine.ArcTolerance;
        var reach = settings.Kerf / 2 + slack;
        cuts.Load(toolpath.Strokes, reach);
        return CutApartWhenLoose(Place(layout, settings, slack), cuts, reach).Any();
    }

    /// <summary>
    /// A chain or a plain outline also cuts a common line, where parts lie a kerf apart. With tabs,
    /// nothing comes loose.
    /// </summary>
    private static bool MayShareLines(Toolpath toolpath, CutSettings settings) =>
        settings.Machine.Tabs is null
        && (
            settings.Material.CommonLine
            || settings.Machine.Chain
            || toolpath.Strokes.Any(stroke => stroke.Kind == StrokeKind.CommonLine)
        );

    /// <summary>
    /// Pairs of parts that hang on nothing but each other, up to the end of one cut.
    /// </summary>
    private static IEnumerable<(int First, int Second)> CutApartWhenLoose(
        List<PlacedProfile> parts,
        CutGrid cuts,
        double reach
    ) =>
        from part in parts.Index()
        let hold = part.Item.LastHold(cuts, reach)
        where hold is { } found && found.To - found.From > 2 * PartProfile.SampleSpacing
        group (part.Index, hold.Value.To) by hold.Value.Chord into sharing
        from first in sharing
        from second in sharing
        where
            first.Index < second.Index
            && Math.Abs(first.To - second.To) < PartProfile.SampleSpacing / 2
        select (first.Index, second.Index);

    private static bool IsMalformed(Stroke stroke, Layout layout) =>
        stroke.Path.Vertices.Count < 2
        || !(stroke.Path.Length < Limits.Coordinate)
        || !(stroke.Path.Start.Length < Limits.Coordinate)
        || stroke.Placement < 0
        || stroke.Placement >= layout.Placements.Count;

    private static IEnumerable<(int Outer, int Hole, int Inner)> PartsInHoles(
        List<PlacedProfile> parts
    )
    {
        var byX = new SortedByX<int>(Enumerable.Range(0, parts.Count), i =>
            parts[i].Bounds.Center.X
        );
        return from outer in Enumerable.Range(0, parts.Count)
            where parts[outer].HoleCount > 0
            from inner in byX.Within(parts[outer].Bounds)
            where inner != outer && parts[outer].Bounds.Contains(parts[inner].Bounds)
            from hole in Enumerable.Range(1, parts[outer].HoleCount)
            where parts[outer].HasInHole(hole, parts[inner])
            select (outer, hole, inner);
    }

    private static bool LeavesStock(
        Stock stock,
        Shape sheet,
        CutGrid cuts,
        List<Point> pierces,
        double reach
    )
    {
        if (stock.Shape is null)
        {
            return !sheet.Bounds.Inflate(reach).Contains(cuts.Bounds);
        }

        // The corners of a grown shape are polygons, which fall a little short of their arcs.
        var borders = Polygons
            .Grown(sheet, 1.02 * reach)
            .SelectMany(grown => grown.Rings)
            .Select(ring => ring.Flatten(1))
            .ToList();
        return borders.Exists(border => cuts.Meets(border, corner => corner, 0))
            || !pierces.TrueForAll(pierce => PartProfile.Encloses(borders, pierce));
    }

    private List<PlacedProfile> Place(Layout layout, CutSettings settings, double slack) =>
        [
            .. layout.Placements.Select(placement => new PlacedProfile(
                placement,
                ProfileOf(placement, settings, slack)
            )),
        ];

    private PartProfile ProfileOf(Placement placement, CutSettings settings, double slack)
    {
        var key = (placement.Order, placement.Part, settings.Machine.Code);
        if (!profiles.TryGetValue(key, out var profile))
        {
            profile = new PartProfile(
                problem.PartOf(placement).Outline(),
                settings.Kerf / 2,
                slack
            );
            profiles[key] = profile;
        }

        return profile;
    }
}
