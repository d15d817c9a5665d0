using CuttingService.Benchmarks.Shops;
using CuttingService.Core.Geometry;
using CuttingService.Core.Plans;
using CuttingService.Core.Problems;
using static CuttingService.Optimization.Tests.Toolpaths.Workshop;

namespace CuttingService.Optimization.Tests.Toolpaths;

public sealed class AwkwardPartTests
{
    [Theory]
    [InlineData(Tool.Plasma)]
    [InlineData(Tool.Laser)]
    public void A_torch_leaves_tabs_on_the_slug_that_a_part_hangs_on(Tool tool)
    {
        var ring = Shaped(
            "ring",
            new Shape { Outer = Ring.Circle(default, 120), Holes = [Ring.Circle(default, 95)] }
        );

        var plan = new Workshop(Plasma with { Tool = tool, Tabs = new() }).Post(
            [ring, Tile("pad", 80, 80)],
            new("o", "ring", 150, 150),
            new("o", "pad", 110, 110)
        );

        Assert.Equal(
            2,
            plan.Layouts[0].Toolpath!.Strokes.Count(stroke => stroke.Kind == StrokeKind.Hole)
        );
    }

    [Theory]
    [InlineData(0.2, -0.009, 0.014)]
    [InlineData(1, -0.023, 0.021)]
    public void A_hairline_crack_beside_a_barb_is_out_of_the_tools_reach(
        double kerf,
        double x,
        double y
    )
    {
        var barb = Shaped(
            "barb",
            new Shape
            {
                Outer = Polygon(0, 0, 43, 0, 43, 12, 43 + x, 12 + y, 51.7, 4.4, 54.7, 32, 0, 24),
            }
        );

        var plan = new Workshop(Plasma with { ArcTolerance = 0 })
            .With(plate => plate with { Kerf = kerf })
            .Solve(barb);

        Assert.Single(Outlines(plan));
    }

    [Fact]
    public void Parts_do_not_hang_on_scrap_that_two_kerfs_have_eaten()
    {
        // Along its upper edge, each part leaves a neighbor's cut by a hair over half its length.
        var part = Shaped(
            "p",
            new Shape { Outer = Polygon(0, 0, 80, 0, 80, 60, 40, 60, 40, 59.975, 0, 59.975) }
        );
        var shop = new Workshop(Plasma with { LeadIn = 0, ArcTolerance = 0 }).With(plate =>
            plate with
            {
                CommonLine = true,
            }
        );
        var placements = Enumerable
            .Range(0, 12)
            .Select(i => new Placement("o", "p", 20 + i % 3 * 82.02, 20 + i / 3 * 62));

        var plan = shop.Post([part], [.. placements]);

        Assert.Contains(plan.Layouts[0].Toolpath!.Strokes, stroke =>
            stroke.Kind == StrokeKind.CommonLine
        );
    }

    [Fact]
    public void A_long_lead_does_not_run_along_the_side_that_a_neighbor_hangs_on()
    {
        var shop = new Workshop(
            Plasma with
            {
                LeadIn = 20,
                LeadOut = 20,
                MaxCommonLineParts = 2,
            }
        ).With(plate => plate with { CommonLine = true, Kerf = 0.2 });

        var plan = shop.Post([Tile("pad", 14, 14)], Grid("pad", 5, 2, 14.2));

        var lines = plan.Layouts[0]
            .Toolpath!.Strokes.SelectMany(stroke => stroke.Path.Edges)
            .Where(edge => !edge.IsArc)
            .ToList();
        var sides = plan.Layouts[0]
            .Placements.SelectMany(placement =>
                Ring.Rectangle(14, 14).Transform(placement.Pose).Edges
            );
        Assert.All(sides, side =>
            Assert.Single(lines, line => line.DistanceTo(side.PointAt(0.5)) < 0.15)
        );
    }

    [Theory]
    [InlineData(Tool.Laser)]
    [InlineData(Tool.Router)]
    public void A_mark_of_no_length_is_a_dot(Tool tool)
    {
        var punched = Tile("pad", 60, 60) with { Marks = [new([new Vertex(10, 20), new(10, 20)])] };

        var plan = new Workshop(Plasma with { Tool = tool }).Post([punched], Grid("pad", 3, 1, 70));

        var dots = plan.Layouts[0]
            .Toolpath!.Strokes.Where(stroke => stroke.Kind == StrokeKind.Mark);
        Assert.Equal(
            [new(40, 50), new(110, 50), new(180, 50)],
            dots.Select(dot => dot.Path.End).OrderBy(at => at.X)
        );
        Assert.InRange(plan.Layouts[0].Toolpath!.Seconds, 10, 200);
    }

    [Fact]
    public void A_chain_takes_no_parts_whose_kerfs_meet()
    {
        var shop = new Workshop(Plasma with { Chain = true }).With(plate =>
            plate with
            {
                Spacing = 0,
            }
        );

        var plan = shop.Post(
            [Tile("pad", 60, 60)],
            [.. Grid("pad", 1, 3, 62), .. Grid("pad", 3, 1, 68, start: 200)]
        );

        Assert.Equal(3 + 1, Outlines(plan).Count());
    }

    [Theory]
    [InlineData(Tool.Laser, 1, "2 of its holes only pierced, and not cut to size")]
    [InlineData(Tool.Plasma, 0.2, "2 of its holes only pierced, and not cut to size")]
    [InlineData(Tool.Router, 1, null)]
    public void Holes_hardly_wider_than_a_torchs_kerf_are_a_warning(
        Tool tool,
        double kerf,
        string? warning
    )
    {
        double[] diameters = [kerf, 1.2 * kerf, 2 * kerf];
        var holes = diameters.Select(
            (diameter, i) => Ring.Circle(new Point(10 + 10 * i, 10), diameter / 2)
        );
        var sieve = Shaped(
            "sieve",
            new Shape { Outer = Ring.Rectangle(40, 20), Holes = [.. holes] }
        );

        var plan = new Workshop(Plasma with { Tool = tool, PierceClearance = 0 })
            .With(plate => plate with { Kerf = kerf })
            .Post([sieve], new Placement("o", "sieve", 30, 30));

        Assert.Equal(3 + 1, plan.Layouts[0].Toolpath!.Strokes.Count);
        Assert.Equal(warning is null ? 0 : 1, plan.Warnings.Count);
        Assert.All(plan.Warnings, found => Assert.Contains(warning!, found));
    }

    [Theory]
    [InlineData(StrokeKind.CommonLine, true, false)]
    [InlineData(StrokeKind.Outline, true, false)]
    [InlineData(StrokeKind.Outline, false, true)]
    public void The_verifier_faults_a_common_line_that_is_cut_between_two_loose_parts(
        StrokeKind kind,
        bool commonLine,
        bool chain
    )
    {
        var shop = new Workshop(Plasma with { Chain = chain }).With(plate =>
            plate with
            {
                CommonLine = commonLine,
                Spacing = 0,
            }
        );
        var problem = shop.ProblemOf(Tile("pad", 60, 60, 2));
        var plan = shop.Post(problem, Grid("pad", 2, 1, 62));
        Stroke[] strokes =
        [
            new()
            {
                Kind = kind,
                Path = new([
                    new Vertex(29, 29),
                    new(29, 91),
                    new(153, 91),
                    new(153, 29),
                    new(29, 29),
                ]),
            },
            new() { Kind = kind, Path = new([new Vertex(91, 29), new(91, 91)]) },
        ];
        var layout = plan.Layouts[0] with
        {
            Toolpath = plan.Layouts[0].Toolpath! with { Strokes = strokes },
        };

        var fault = Assert.Single(PlanVerifier.Verify(problem, plan with { Layouts = [layout] }));

        Assert.Contains("is cut after both are loose", fault.Message);
    }

    [Fact]
    public void Corners_a_nanometer_apart_and_reliefs_finer_than_the_kerf_leave_nothing_else_uncut()
    {
        var hole = new Ring([
            new Vertex(2.2, 2),
            new(27.8, 2, 1),
            new(28, 2.2),
            new(28, 12),
            new(2, 12),
            new(2, 2.2, 1),
        ]);
        var part = Shaped(
            "p",
            new Shape { Outer = Polygon(1e-9, 0, 0, 0, 30, 0.03, 30, 14, 0, 14), Holes = [hole] }
        );

        var plan = new Workshop(Plasma with { LeadIn = 0 })
            .With(plate => plate with { Kerf = 3 })
            .Solve(part);

        Assert.Equal(
            2 * (23 + 7) + 2 * (30 + 14) + 3 * Math.PI,
            plan.Layouts[0].Toolpath!.CutLength,
            0.2
        );
    }

    [Fact]
    public void Arcs_that_cross_by_a_hair_at_a_tip_are_cut_round()
    {
        var star = new Ring([
            new Vertex(20, 10),
            new(-6.288, 1.846, -0.205),
            new(-19.405, -5.698, -0.179),
            new(-6.635, -7.657),
            new(20, -12),
        ]);

        var plan = new Workshop(Plasma)
            .With(plate => plate with { Kerf = 5 })
            .Solve(Shaped("star", new Shape { Outer = star }));

        Assert.Single(Outlines(plan));
    }

    [Fact]
    public void Generated_shops_get_verified_plans_that_place_nearly_everything()
    {
        var plans = Enumerable
            .Range(0, 120)
            .Select(seed => Planner.Solve(ShopGenerator.Of(seed)))
            .ToList();

        Assert.InRange(plans.Count(plan => plan.Unplaced.Count == 0), 108, 120);
    }
}
