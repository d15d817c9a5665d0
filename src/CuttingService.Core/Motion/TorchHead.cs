using CuttingService.Core.Geometry;
using CuttingService.Core.Plans;
using CuttingService.Core.Problems;
using CuttingService.Core.Problems.Dialects;

namespace CuttingService.Core.Motion;

/// <summary>
/// Plasma, laser, oxyfuel and waterjet: tools that pierce, and cut through in one pass.
/// </summary>
internal sealed class TorchHead(IProgram program, CutSettings settings) : Head
{
    /// <summary>A move of this length outlasts the rounding of every dialect.</summary>
    private const double LeastMove = 0.01;

    private readonly Dialect dialect = settings.Dialect;
    private readonly Tool tool = settings.Machine.Tool;
    private readonly MachineCodes codes = settings.Machine.Codes ?? new();
    private bool marking;

    private Switch Marker =>
        Pair(codes.MarkOn, codes.MarkOff)
        ?? dialect.Marker
        ?? dialect.Cutter(tool, settings.MarkPower, dwells: false);

    private Switch? HeightControl =>
        Pair(codes.HeightControlOn, codes.HeightControlOff)
        ?? (tool == Tool.Plasma ? dialect.HeightControl : null);

    private Switch? Preheat =>
        settings.Preheat > 0 ? Pair(codes.PreheatOn, codes.PreheatOff) : null;

    /// <summary>
    /// The code that takes the feed from the controller's table, if that has the material.
    /// </summary>
    private string? MaterialFeed => settings.MaterialNumber is null ? null : dialect.MaterialFeed;

    public override void Begin()
    {
        program.Lines(HeightControl?.Off);

        // Z0 is unknown until the first touch-off, so a move to any height could hit the stock.
        if (!settings.TouchesOff)
        {
            Lift();
        }
    }

    public override void Write(Stroke stroke)
    {
        SelectMarker(stroke.Kind == StrokeKind.Mark);
        if (marking)
        {
            Mark(stroke);
        }
        else
        {
            Cut(stroke);
        }
    }

    public override void End() => SelectMarker(false);

    private static Switch? Pair(string? on, string? off) =>
        on is null || off is null ? null : new(on, off);

    /// <summary>
    /// Some controllers fire only while they move, so a stroke that rounding would leave without a
    /// move goes a hair to and fro instead.
    /// </summary>
    private static IEnumerable<Edge> MovesOf(Polyline path)
    {
        var spot = Box.Around(path.Start, LeastMove);
        var aside = new Edge(path.Start, path.Start + new Point(LeastMove, 0));
        return path.Edges.All(edge => spot.Contains(edge.Bounds))
            ? [aside, new Edge(aside.End, path.End)]
            : path.Edges;
    }

    private void SelectMarker(bool wanted)
    {
        if (wanted != marking && codes.MarkOn is null)
        {
            program.Lines(wanted ? dialect.MarkerOffset?.On : dialect.MarkerOffset?.Off);
        }

        marking = wanted;
    }

    private void Mark(Stroke stroke)
    {
        // A laser marks with its own beam, which must be in focus. Any other marker lowers itself.
        var height = tool == Tool.Laser ? settings.CutHeight : null;
        Approach(stroke, height);
        var feed = settings.Machine.MarkFeed is { } speed ? new Feed(speed) : SelectFeed();
        program.Lines(Marker.On);
        Follow(stroke, feed);
        program.Lines(Marker.Off);

        // Marks come before the first touch-off, unless they have their own or their own heights.
        if (
            !settings.TouchesOff
            || height is not null
            || Marker.On.Contains('Z', StringComparison.OrdinalIgnoreCase)
        )
        {
            Lift();
        }
    }

    private void Cut(Stroke stroke)
    {
        // In a small hole the arc's voltage rises as the torch slows, and height control would
        // dive.
        var isSmall = settings.IsSmallHole(stroke);
        var heightControl = isSmall ? null : HeightControl;
        var slowDown = isSmall ? dialect.SlowDown(settings.Machine.SmallHolePercent) : null;
        var delay = settings.PierceDelayOf(stroke);
        var cutter = Pair(codes.On, codes.Off) ?? dialect.Cutter(tool, settings.Power, delay > 0);

        Approach(stroke, settings.PierceHeight);
        var stated = SelectFeed().Stated;
        Pierce(cutter, delay);
        program.Lines(heightControl?.On);
        program.Lines(slowDown?.On);
        var speed = settings.FeedOf(stroke);
        Follow(stroke, slowDown is null && isSmall ? new Feed(speed) : new Feed(speed, stated));
        program.Lines(heightControl?.Off);
        program.Lines(cutter.Off);
        program.Lines(slowDown?.Off);
        Lift();
    }

    private Feed SelectFeed()
    {
        program.Lines(MaterialFeed);
        return new Feed(settings.Feed, MaterialFeed is null ? settings.Feed : null);
    }

    /// <summary>Goes to the start of a stroke, and down to a height if one is given.</summary>
    private void Approach(Stroke stroke, double? height)
    {
        program.Travel(stroke.Via, stroke.Probe ?? stroke.Path.Start);
        if (height is { } z)
        {
            if (settings.Machine.TouchOff is { } travel)
            {
                program.TouchOff(-travel);
            }

            program.RapidTo(z);
        }

        if (stroke.Probe is not null)
        {
            program.Travel(null, stroke.Path.Start);
        }
    }

    private void Pierce(Switch cutter, double delay)
    {
        program.Lines(Preheat?.On);
        program.Dwell(settings.Preheat);
        if (tool == Tool.Laser && dialect.NeedsFeedMoveToFire && delay > 0)
        {
            program.FeedInPlace(settings.Feed);
        }

        program.Lines(cutter.On);
        program.Dwell(delay);
        program.Lines(Preheat?.Off);
        if (settings.CutHeight is { } cutHeight && cutHeight != settings.PierceHeight)
        {
            program.FeedTo(cutHeight, settings.PlungeFeed);
        }
    }

    private void Follow(Stroke stroke, Feed feed)
    {
        if (dialect.FeedWords == FeedWords.Never)
        {
            feed = new Feed(settings.Feed, null);
        }

        foreach (var edge in MovesOf(stroke.Path))
        {
            program.Cut(edge, feed);
        }
    }

    private void Lift()
    {
        if (settings.CutHeight is not null)
        {
            program.RapidTo(settings.SafeHeight);
        }
    }
}
