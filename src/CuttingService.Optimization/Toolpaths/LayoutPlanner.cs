using System.Globalization;
using CuttingService.Core.Plans;
using CuttingService.Core.Problems;
using CuttingService.Optimization.Search;
using CuttingService.Optimization.Toolpaths.Contours;
using CuttingService.Optimization.Toolpaths.Cuts;
using CuttingService.Optimization.Toolpaths.Ordering;
using CuttingService.Optimization.Toolpaths.Starts;
using CuttingService.Optimization.Toolpaths.Strokes;

namespace CuttingService.Optimization.Toolpaths;

/// <summary>
/// Plans the toolpath of one layout: all its marks, then its cuts, then the parting of its
/// remnants.
/// </summary>
internal sealed class LayoutPlanner(Layout layout, Sheet sheet, CutSettings settings)
{
    private readonly List<string> warnings = [];

    /// <summary>
    /// A start with the machine's clearance for each contour, or null where it has none.
    /// </summary>
    public IEnumerable<Start?> AnyStarts()
    {
        var cuts = CutForest.Of(sheet, settings, new Random(0), Budget.OfWork(0));
        return cuts.Where(cut => cut.Track.Closed)
            .Select(new StrokeBuilder(sheet, settings).AnyStart);
    }

    public PlannedPath Plan(int seed, int threads, Budget budget)
    {
        var home = settings.Machine.Home;
        var cuts = CutForest.Of(sheet, settings, new Random(seed), budget.Share(0.5));
        var marks = Marks();
        var marking = Sequencer.Order(
            marks,
            home,
            home,
            seed,
            threads,
            budget.Share(0.5 * marks.Count / (marks.Count + cuts.Count))
        );
        var parting = Sequencer.Order(Partings(), home, home, seed, 1, budget.Share(0.02));
        var (start, end) = (
            marking.Length > 0 ? marking[^1].Exit : home,
            parting.Length > 0 ? parting[0].Entry : home
        );
        var cutting = new StagedSequencer(sheet, settings.HeatDistance, seed, threads).Order(
            cuts,
            start,
            end,
            budget.Share(0.95)
        );

        var builder = new StrokeBuilder(sheet, settings);
        var toolpath = builder.Build([.. marking, .. cutting, .. parting]);
        WarnOfUndoneWork(builder);
        WarnOfChoices(builder, cutting);
        warnings.AddRange(builder.Shortfalls.Warnings());
        return new PlannedPath(
            toolpath with
            {
                Warnings = [.. warnings.Distinct().Order(StringComparer.Ordinal)],
            },
            builder.Shortfalls,
            [.. builder.Unpierced.Distinct().Order().Select(NoRoomToPierce), .. PartsOutOfReach()]
        );
    }

    private IEnumerable<Fault> PartsOutOfReach() =>
        from part in sheet.Parts.Index()
        where sheet.Table.HasZones && !sheet.Table.Reaches(part.Item.Outline.Start)
        select new Fault(
            $"placements[{part.Index}]",
            $"\"{layout.Placements[part.Index].Part}\" cannot be reached from home: keep-out zones bar every way"
        );

    private Fault NoRoomToPierce(int placement) =>
        new(
            $"placements[{placement}]",
            string.Create(
                CultureInfo.InvariantCulture,
                $"\"{layout.Placements[placement].Part}\" has no room for a pierce {settings.PierceClearance} mm from every part and from the stock's edge"
            )
        );

    /// <summary>A part is cut before the one that holds it, whatever the planner chose.</summary>
    private void WarnOfChoices(StrokeBuilder builder, List<Visit> cutting)
    {
        Warn(builder.PiercedElsewhere, _ =>
            "is not pierced where it was asked to be: there is no room for the clearance"
        );
        var freeing = cutting
            .Select(visit => visit.Cut.Frees)
            .Where(parts => parts.Count > 0)
            .ToList();
        Warn(OutOfTurn(freeing, CutOrder.First), _ =>
            "is not cut first: other parts lie in it or hang on it"
        );
        Warn(OutOfTurn(Enumerable.Reverse(freeing), CutOrder.Last), _ =>
            "is not cut last: it lies in another part or hangs on one"
        );
    }

    private IEnumerable<int> OutOfTurn(IEnumerable<IReadOnlyList<int>> freeing, CutOrder order)
    {
        return freeing
            .SkipWhile(parts => parts.Any(IsChosen))
            .SelectMany(parts => parts)
            .Where(IsChosen);

        bool IsChosen(int part) => layout.Placements[part].CutOrder == order;
    }

    private void WarnOfUndoneWork(StrokeBuilder builder)
    {
        Warn(builder.Untabbed, _ => "has no room for tabs, and comes loose");
        Warn(builder.ShortOfTabs, _ => "has room for only some of its tabs");
        Warn(PartsWith(contours => contours.UncutHoles > 0), contours =>
            string.Create(
                CultureInfo.InvariantCulture,
                $"has {contours.UncutHoles} of its holes left uncut: too small for the kerf of {settings.Kerf} mm"
            )
        );
        Warn(PartsWith(contours => contours.PiercedHoles > 0), contours =>
            string.Create(
                CultureInfo.InvariantCulture,
                $"has {contours.PiercedHoles} of its holes only pierced, and not cut to size: hardly wider than the kerf of {settings.Kerf} mm"
            )
        );
        Warn(PartsWith(contours => contours.HasUncutSlots), _ =>
            string.Create(
                CultureInfo.InvariantCulture,
                $"has a slot left uncut: too narrow for the kerf of {settings.Kerf} mm"
            )
        );
        if (settings.IsRouter && settings.Material.Thickness is null)
        {
            warnings.Add(
                $"Material '{settings.Material.Code}' has no thickness, "
                    + $"so the router cuts only {CutSettings.AssumedThickness} mm deep."
            );
        }

        if (settings.Material.CommonLine && !settings.SharesLines)
        {
            warnings.Add(
                $"Material '{settings.Material.Code}' is cut without common lines: "
                    + "they would be pierced without the machine's clearance."
            );
        }
    }

    private List<Cut> Marks()
    {
        if (!settings.CanMark)
        {
            Warn(PartsWith(contours => contours.Marks.Count > 0), _ =>
                $"is not marked: machine '{settings.Machine.Code}' has no codes.markOn"
            );
            return [];
        }

        Warn(PartsWith(contours => contours.LacksRoomForCode), _ =>
            "has no room for its code, which is not scribed"
        );

        return
        [
            .. sheet.Parts.SelectMany(
                (part, i) =>
                    part.Contours.Marks.Select(mark => new Cut(
                        StrokeKind.Mark,
                        part.ToSheet(mark, closed: false),
                        i
                    ))
            ),
        ];
    }

    private List<Cut> Partings()
    {
        var cuts = new List<Cut>();
        foreach (var remnant in settings.Machine.CutRemnants ? layout.Remnants : [])
        {
            if (RemnantCuts.Of(remnant, sheet, settings) is { } found)
            {
                cuts.AddRange(found);
            }
            else
            {
                warnings.Add(
                    $"A remnant of stock '{layout.Stock}' is not cut off: "
                        + "its cut or its pierce has no room beside the parts or a keep-out zone."
                );
            }
        }

        return cuts;
    }

    private IEnumerable<int> PartsWith(Func<PartContours, bool> trait) =>
        Enumerable.Range(0, sheet.Parts.Count).Where(i => trait(sheet.Parts[i].Contours));

    private void Warn(IEnumerable<int> parts, Func<PartContours, string> what) =>
        warnings.AddRange(
            parts
                .Select(i =>
                    (
                        layout.Placements[i].Part,
                        layout.Placements[i].Order,
                        Trouble: what(sheet.Parts[i].Contours)
                    )
                )
                .Select(found => $"Part '{found.Part}' of order '{found.Order}' {found.Trouble}.")
        );
}
