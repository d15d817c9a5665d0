using CuttingService.Core.Geometry;
using CuttingService.Core.Problems;
using CuttingService.Core.Problems.Dialects;

namespace CuttingService.Core.Plans;

/// <summary>
/// How one machine cuts one material: the row of its cut chart, else its own settings, else its
/// tool's defaults.
/// </summary>
internal sealed class CutSettings(Machine machine, Material material)
{
    /// <summary>How deep a router cuts a material of unknown thickness.</summary>
    public const double AssumedThickness = 1;

    private const double LeastSpotSeconds = 0.1;

    private readonly MachineMaterial row = machine.RowFor(material) ?? new();

    public Machine Machine => machine;

    public Material Material => material;

    public Dialect Dialect { get; } =
        Dialect.Find(machine.Dialect)
        ?? throw new InvalidInputException("dialect", $"there is no dialect '{machine.Dialect}'");

    public bool IsRouter => machine.Tool == Tool.Router;

    public double Kerf => row.Kerf ?? material.Kerf;

    /// <summary>The least distance between outlines in a layout of this material.</summary>
    public double Gap => material.Gap;

    public double Feed => row.Feed ?? machine.Feed;

    public double LeadIn => row.LeadIn ?? machine.LeadIn;

    public double LeadOut => row.LeadOut ?? machine.LeadOut;

    /// <summary>Null where the shop has not said what is safe.</summary>
    public double? PierceClearance => row.PierceClearance ?? machine.PierceClearance;

    /// <summary>
    /// A common line is pierced between its two parts, where there is no clearance.
    /// </summary>
    public bool SharesLines => material.CommonLine && !(PierceClearance > 0);

    public int MaxCommonLineParts => machine.MaxCommonLineParts ?? 24;

    public bool CutsSmallPartsFirst => machine.SmallPartsFirst ?? IsRouter;

    public double EdgeStartReach => IsThickPlate ? machine.EdgeStartReach ?? 0 : 0;

    public double HeatDistance => IsThickPlate ? machine.HeatDistance ?? 0 : 0;

    private bool IsThickPlate =>
        !IsRouter && (material.Thickness ?? 0) >= (machine.ThickPlate ?? 0);

    public int? MaterialNumber => row.Number;

    public bool AvoidsFreedParts => machine.AvoidFreedParts ?? !IsRouter;

    public double Power =>
        row.Power
        ?? machine.Power
        ?? machine.Tool switch
        {
            Tool.Laser => 1000,
            Tool.Router => 18000,
            _ => Dialect.TorchPower,
        };

    public double MarkPower => machine.MarkPower ?? Power / 10;

    /// <summary>
    /// A torch or a jet would cut through, so it marks only where there is a marker to switch on.
    /// </summary>
    public bool CanMark =>
        machine.Codes?.MarkOn is not null
        || machine.Tool is Tool.Laser or Tool.Router
        || Dialect.Marker is not null;

    public double PierceDelay =>
        row.PierceDelay
        ?? machine.PierceDelay
        ?? machine.Tool switch
        {
            Tool.Plasma => 0.5,
            Tool.Oxyfuel or Tool.Waterjet => 1,
            _ => 0,
        };

    public double Preheat =>
        machine.Tool == Tool.Oxyfuel ? row.Preheat ?? machine.Preheat ?? 20 : 0;

    public double? CutHeight =>
        row.CutHeight ?? machine.CutHeight ?? row.PierceHeight ?? machine.PierceHeight;

    public double? PierceHeight => row.PierceHeight ?? machine.PierceHeight ?? CutHeight;

    public double SafeHeight =>
        Math.Max(
            machine.SafeHeight ?? (IsRouter ? 5 : Machine.TorchSafeHeight),
            Math.Max(PierceHeight ?? 0, CutHeight ?? 0)
        );

    /// <summary>Whether a floating head finds the stock before each pierce.</summary>
    public bool TouchesOff => !IsRouter && CutHeight is not null && machine.TouchOff is not null;

    public double ProbeFeed => machine.ProbeFeed ?? 300;

    public double ProbeDepth =>
        machine.ProbeDepth ?? SafeHeight + Math.Max(25, 2 * (machine.TouchOff ?? 0));

    public double PlungeFeed => row.PlungeFeed ?? machine.PlungeFeed ?? Feed / 3;

    public double Thickness => material.Thickness ?? AssumedThickness;

    /// <summary>How far below the top of the stock a router's last pass runs.</summary>
    public double Depth => Thickness + machine.Breakthrough;

    /// <summary>By default a pass is as deep as the bit is wide.</summary>
    public double PassDepth => row.PassDepth ?? machine.PassDepth ?? Math.Max(Kerf, 1);

    /// <summary>
    /// What the search charges for a pierce: its time, with an allowance for the stop and the wear.
    /// </summary>
    public double PierceSeconds =>
        Preheat
        + PierceDelay
        + (machine.Tool == Tool.Laser ? 0.3 : 1.5)
        + (IsRouter ? 60 * Depth / PlungeFeed : ProbeSeconds);

    private double ProbeSeconds =>
        CutHeight is null ? 0 : 60 * (SafeHeight + machine.TouchOff) / ProbeFeed ?? 0;

    /// <summary>
    /// The settings for which a layout's toolpath was planned, or null if the problem has no such
    /// machine.
    /// </summary>
    public static CutSettings? Of(Problem problem, Material material, Toolpath toolpath)
    {
        var isBuiltIn = material.Machine is null && toolpath.Machine == Machine.BuiltIn.Code;
        var machine = isBuiltIn
            ? Machine.BuiltIn
            : problem.Machines.FirstOrDefault(named => named.Code == toolpath.Machine);
        return machine is null ? null : new(machine, material);
    }

    public bool IsSmallHole(Stroke stroke)
    {
        if (machine.Tool != Tool.Plasma || stroke.Kind != StrokeKind.Hole)
        {
            return false;
        }

        var box = Box.Around(stroke.Path.Edges.Select(edge => edge.Bounds));
        return Math.Max(box.Length, box.Width) + Kerf <= machine.SmallHoleDiameter + 1e-3;
    }

    /// <summary>Whether a cut of this length is no more than its pierce.</summary>
    public bool OnlyPierces(double length) => !IsRouter && length < Kerf;

    /// <summary>
    /// A tool that pierces on the move needs a kerf's travel to get through, so it waits out a
    /// shorter cut.
    /// </summary>
    public double PierceDelayOf(Stroke stroke) =>
        PierceDelay == 0 && OnlyPierces(stroke.Path.Length)
            ? Math.Max(LeastSpotSeconds, 60 * Kerf / Feed)
            : PierceDelay;

    public double FeedOf(Stroke stroke) =>
        stroke.Kind == StrokeKind.Mark ? machine.MarkFeed ?? Feed
        : IsSmallHole(stroke) ? Feed * machine.SmallHolePercent / 100
        : Feed;

    /// <summary>
    /// A router goes to and fro along an open cut, and needs an odd number of passes to finish at
    /// its end.
    /// </summary>
    public int PassesOf(Stroke stroke)
    {
        if (!IsRouter || stroke.Kind == StrokeKind.Mark)
        {
            return 1;
        }

        var passes = Math.Max(1, (int)Math.Ceiling(Depth / PassDepth - 1e-9));
        return stroke.Kind is StrokeKind.CommonLine or StrokeKind.RemnantCut ? passes | 1 : passes;
    }
}
