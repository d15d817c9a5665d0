using CuttingService.Core.Plans;
using CuttingService.Optimization.Search;
using CuttingService.Optimization.Tables;

namespace CuttingService.Optimization.Toolpaths;

/// <summary>
/// Tells the nester where layouts of one material can be pierced, without ordering any cut.
/// </summary>
internal sealed class PierceSurvey(ProblemIndex problem, CutSettings settings)
{
    private readonly SheetBuilder sheets = new(problem, settings);

    /// <summary>
    /// What occupies a task's stock, with the room in which each fixed part can be pierced as a
    /// defect.
    /// </summary>
    public static Dictionary<string, Layout> WithPierceRoom(MaterialTask task, CutSettings settings)
    {
        var room = new PierceRoom(settings, task.Material.Gap);
        var survey = new PierceSurvey(task.Problem, settings);
        return task.Occupied.ToDictionary(piece => piece.Key, piece => WithRoom(piece.Value));

        Layout WithRoom(Layout layout) =>
            layout with
            {
                Defects = [.. layout.Defects ?? [], .. survey.SitesOf(layout).Select(room.Around)],
            };
    }

    /// <summary>Whether every contour has room for the machine's clearance.</summary>
    public bool CanPierce(Layout layout) =>
        PlannerOf(layout).AnyStarts().All(start => start is { IsClear: true });

    /// <summary>The same, where a pierce may also lie past the end of a roll.</summary>
    public bool HasStarts(Layout layout) =>
        PlannerOf(layout).AnyStarts().All(start => start is not null);

    /// <summary>
    /// A place for each contour that has one, but for the holes that are too small to take parts.
    /// </summary>
    private IEnumerable<PierceSite> SitesOf(Layout layout) =>
        from start in layout.Placements.Count > 0 ? PlannerOf(layout).AnyStarts() : []
        where start is { IsAtCenter: false }
        select new PierceSite(
            start.Lead is [var first, ..] ? first.Start : start.Pierce,
            start.Pierce
        );

    private LayoutPlanner PlannerOf(Layout layout) => new(layout, sheets.Of(layout), settings);
}
