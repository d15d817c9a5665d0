using CuttingService.Core.Geometry;
using CuttingService.Core.Plans;
using CuttingService.Optimization.Search;
using CuttingService.Optimization.Toolpaths.CommonLines;
using CuttingService.Optimization.Toolpaths.Contours;
using CuttingService.Optimization.Toolpaths.Cuts;

namespace CuttingService.Optimization.Toolpaths.Ordering;

/// <summary>
/// Lists the cuts of a sheet, each tied to the one that must wait for it, so that nothing is cut
/// once it is loose.
/// </summary>
internal static class CutForest
{
    /// <summary>A hole that leaves the bit no more play than this is drilled.</summary>
    private const double DrillPlay = 0.05;

    public static List<Cut> Of(Sheet sheet, CutSettings settings, Random random, Budget budget)
    {
        var parts = Enumerable.Range(0, sheet.Parts.Count).ToList();
        var holes = parts.SelectMany(part => HolesOf(sheet, part, settings)).ToList();
        var slugs = holes
            .Where(hole => hole.Track.Closed)
            .Select(hole => (new Ring(hole.Track.Edges), hole));
        var enclosures = Enclosures(sheet, slugs);
        var outlines = new List<Cut>();
        var bySlug = parts
            .GroupBy(enclosures.GetValueOrDefault)
            .OrderBy(siblings => siblings.Count());
        foreach (var siblings in bySlug)
        {
            var share = budget.Share((double)siblings.Count() / parts.Count);
            var cuts = Outlines(sheet, [.. siblings], settings, random, share);
            foreach (var cut in cuts)
            {
                cut.Successor ??= siblings.Key;
            }

            outlines.AddRange(cuts);
        }

        var firstCuts = outlines
            .SelectMany(cut => cut.Begins, (cut, part) => (part, cut))
            .ToDictionary();
        foreach (var hole in holes)
        {
            hole.Successor = firstCuts[hole.Placement.GetValueOrDefault()];
        }

        return [.. holes, .. outlines];
    }

    private static IEnumerable<Cut> HolesOf(Sheet sheet, int part, CutSettings settings)
    {
        var placed = sheet.Parts[part];
        foreach (var (number, hole) in placed.Contours.Holes.Index())
        {
            if (
                settings.IsRouter
                && hole.Bounds is { Length: <= DrillPlay, Width: <= DrillPlay } box
            )
            {
                yield return new Cut(
                    StrokeKind.Drill,
                    placed.ToSheet([new Edge(box.Center, box.Center)], closed: false),
                    part
                );
            }
            else
            {
                yield return new Cut(
                    StrokeKind.Hole,
                    placed.ToSheet(hole.Edges, closed: true),
                    part
                )
                {
                    Hole = number,
                    ChosenPosition = placed.ChosenPosition(number),
                };
            }
        }
    }

    /// <summary>
    /// For each part that lies within any of the borders, the cut of the smallest.
    /// </summary>
    private static Dictionary<int, Cut> Enclosures(
        Sheet sheet,
        IEnumerable<(Ring Border, Cut Cut)> borders
    )
    {
        var enclosures = new Dictionary<int, Cut>();
        var largestFirst = borders
            .Select(item => (item.Border, item.Cut, Box: item.Border.Bounds.Inflate(0.1)))
            .OrderByDescending(item => item.Box.Length * item.Box.Width);
        foreach (var (border, cut, box) in largestFirst)
        {
            Region? region = null;
            var inBox = sheet
                .Tree.Find(box)
                .Where(part => part != cut.Placement && box.Contains(sheet.Tree[part]));
            foreach (var part in inBox)
            {
                region ??= new Region([border]);
                if (region.Contains(sheet.Parts[part].InnerPoint))
                {
                    enclosures[part] = cut;
                }
            }
        }

        return enclosures;
    }

    /// <summary>The cuts that free the parts which lie in one hole, or in none.</summary>
    private static List<Cut> Outlines(
        Sheet sheet,
        List<int> parts,
        CutSettings settings,
        Random random,
        Budget budget
    )
    {
        var sharing = parts.FindAll(part => sheet.Parts[part].ChosenPosition(null) is null);
        var groups = settings.SharesLines
            ? CommonLineGroup.Find(sheet, sharing, settings, random, budget)
            : [];
        var firstCuts = groups
            .SelectMany(
                group => group.Trails.SelectMany(trail => trail.Begins),
                (group, part) => (part, group.Trails[0])
            )
            .ToDictionary();
        var alone = parts
            .Where(part => !firstCuts.ContainsKey(part))
            .ToDictionary(
                part => part,
                part => new Cut(StrokeKind.Outline, sheet.Parts[part].Outline, part)
                {
                    Begins = [part],
                    Frees = [part],
                    ChosenPosition = sheet.Parts[part].ChosenPosition(null),
                }
            );

        var supports =
            alone.Count > 0 && settings.Gap <= settings.Kerf + Supports.Contact
                ? Supports.Of(sheet, parts)
                : [];
        foreach (var (part, support) in supports.Where(pair => alone.ContainsKey(pair.Key)))
        {
            alone[part].Successor = alone.GetValueOrDefault(support) ?? firstCuts[support];
        }

        var pockets = Enclosures(sheet, groups.SelectMany(group => group.Pockets));
        foreach (var last in groups.Select(group => group.Trails[^1]).Concat(alone.Values))
        {
            last.Successor ??= pockets.GetValueOrDefault(last.Placement.GetValueOrDefault());
        }

        // A chain leaves an outline half cut, and where kerfs meet, the rest may hang on nothing
        // but the next part.
        var tied = supports.Keys.Concat(supports.Values).ToHashSet();
        var chainable = alone.ToLookup(
            pair =>
                settings.Machine.Chain
                && !tied.Contains(pair.Key)
                && pair.Value.ChosenPosition is null
                && !sheet.HasNeighbor(pair.Key, Supports.Contact),
            pair => pair.Value
        );
        return
        [
            .. groups.SelectMany(group => group.Trails),
            .. chainable[false],
            .. chainable[true]
                .GroupBy(cut => (cut.Successor, sheet.Parts[cut.Frees[0]].Stage))
                .SelectMany(group => Chains.Join([.. group], sheet, settings)),
        ];
    }
}
