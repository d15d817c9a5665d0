using CuttingService.Core.Geometry;
using CuttingService.Core.Plans;
using CuttingService.Core.Problems;
using static CuttingService.Optimization.Tests.Toolpaths.Workshop;

namespace CuttingService.Optimization.Tests.Toolpaths;

public sealed class PierceTests
{
    [Fact]
    public void Pads_share_lanes_for_their_pierces_where_wide_gaps_would_take_a_second_sheet()
    {
        // Four in a row leave 50 mm: two gaps can grow to 24 mm, but not all three and the margins.
        var shop = new Workshop(Plasma with { PierceClearance = 12 })
        {
            Stock = [Sheet("sheet", 480, 226)],
            Work = 300_000,
        };

        var plan = shop.Solve(Tile("pad", 100, 100, 8));

        Assert.Equal(1, plan.Summary[0].StockCount);
        AssertClearance(shop, plan, Tile("pad", 100, 100), 12);
    }

    [Fact]
    public void Discs_are_pierced_in_the_room_that_they_leave_anyway()
    {
        var disc = Shaped("disc", new Shape { Outer = Ring.Circle(default, 50) }, 12);

        Assert.Equal(UsedLength(Plasma), UsedLength(Plasma with { PierceClearance = 8 }), 0.1);

        double UsedLength(Machine machine)
        {
            var problem = new Workshop(machine).ProblemOf(disc);
            var options = problem.Options with { Algorithm = Algorithm.Greedy };
            return Planner.Solve(problem with { Options = options }).Layouts[0].UsedLength;
        }
    }

    [Fact]
    public void A_torch_has_its_clearance_after_every_tab()
    {
        var shop = new Workshop(Plasma with { PierceClearance = 10, Tabs = new() });

        var plan = shop.Solve(Tile("pad", 80, 60, 12));

        Assert.Equal(24, Outlines(plan).Count());
        AssertClearance(shop, plan, Tile("pad", 80, 60), 10);
    }

    [Fact]
    public void Fixed_parts_and_fillers_keep_room_for_their_pierces()
    {
        var shop = new Workshop(Plasma with { PierceClearance = 12 })
        {
            Stock = [Sheet("sheet", 420, 300)],
        };
        var problem = shop.ProblemOf(Tile("pad", 50, 50, 14) with { FillQuantity = 40 }) with
        {
            Fixed =
            [
                new FixedLayout
                {
                    Stock = "sheet",
                    Placements = [new("o", "pad", 6, 6), new("o", "pad", 62, 62)],
                },
            ],
        };

        var plan = Planner.Solve(problem);

        Assert.InRange(Assert.Single(plan.Layouts).Placements.Count, 20, 35);
        AssertClearance(shop, plan, Tile("pad", 50, 50), 12);
    }

    [Fact]
    public void A_hole_too_small_for_the_clearance_is_pierced_at_its_center()
    {
        var part = Shaped(
            "p",
            new Shape
            {
                Outer = Ring.Rectangle(100, 100),
                Holes = [Ring.Circle(new Point(30, 40), 9), Polygon(60, 60, 78, 60, 60, 84)],
            }
        );

        var plan = new Workshop(Plasma with { LeadIn = 2, PierceClearance = 10 }).Post(
            [part],
            new Placement("o", "p", 50, 50)
        );

        var pierces = plan.Layouts[0]
            .Toolpath!.Strokes.Take(2)
            .Select(stroke => stroke.Path.Start.Rounded(1));
        Assert.Equal([new(80, 90), new(116, 116)], pierces.OrderBy(pierce => pierce.X));
    }

    [Theory]
    [InlineData(10, 1)]
    [InlineData(5, 0)]
    public void A_bay_too_small_for_the_clearance_is_a_warning(double clearance, int warnings)
    {
        // A bay of 12 by 12 behind a slot of 1, and a hole that is too small for either clearance.
        var top = Polygon(0, 0, 80, 0, 80, 60, 41, 60, 41, 50, 46, 50, 46, 38);
        var rest = Polygon(34, 38, 34, 50, 40, 50, 40, 60, 0, 60);
        var shape = new Shape
        {
            Outer = new Ring(top.Vertices.Concat(rest.Vertices)),
            Holes = [Ring.Circle(new Point(15, 15), 4)],
        };

        var plan = new Workshop(Plasma with { PierceClearance = clearance }).Post(
            [Shaped("p", shape)],
            new Placement("o", "p", 50, 50)
        );

        var found = plan.Warnings.Where(warning => warning.Contains("pierce clearance")).ToList();
        Assert.Equal(warnings, found.Count);
        Assert.All(found, warning =>
            Assert.Matches("has 1 bay too small .* of 10 mm.* is (6|5.9.) mm from", warning)
        );
    }

    [Fact]
    public void A_layout_without_room_for_a_pierce_is_refused_by_its_part()
    {
        var shop = new Workshop(Plasma with { PierceClearance = 12 });

        var refusal = Assert.Throws<InvalidInputException>(() =>
            shop.Post([Tile("pad", 60, 60)], Grid("pad", 3, 3, 66))
        );

        Assert.Equal("layouts[0].placements[4]", Assert.Single(refusal.Faults).Field);
        Assert.Contains("no room for a pierce 12 mm", refusal.Message);
    }

    [Fact]
    public void A_part_that_leaves_no_room_on_its_sheet_is_unplaced_for_that_reason()
    {
        var plan = new Workshop(Plasma with { PierceClearance = 12 }).Solve(
            Tile("plate", 585, 385)
        );

        Assert.Contains("pierce clearance of 12 mm", Assert.Single(plan.Unplaced).Reason);
    }

    [Theory]
    [InlineData(null, 100, 385, 0.0)]
    [InlineData(null, 385, 100, 90.0)]
    [InlineData(600.0, 100, 385, 0.0)]
    [InlineData(600.0, 585, 70, null)]
    public void A_part_that_spans_its_stock_is_pierced_at_a_side_that_has_room(
        double? stockLength,
        double length,
        double width,
        double? angle
    )
    {
        var shop = new Workshop(Plasma with { PierceClearance = 12 })
        {
            Stock = [Sheet("stock", stockLength, 400)],
        };
        var strip = Tile("strip", length, width, 4) with
        {
            Rotations = angle is { } only ? new Rotations([only]) : null,
        };

        var plan = shop.Solve(strip, Tile("pad", 40, 40, 3));

        Assert.Empty(plan.Unplaced);
        Assert.Empty(plan.Warnings);
        Assert.InRange(plan.Layouts.Sum(layout => layout.Repeat * layout.UsedLength), 400, 700);
    }

    [Fact]
    public void Without_a_clearance_a_pierce_goes_inboard()
    {
        var plan = new Workshop(Plasma).Post([Tile("p", 200, 100)], new Placement("o", "p", 6, 6));

        var pierce = Outlines(plan).Single().Path.Start;
        Assert.InRange(Math.Min(pierce.X, pierce.Y), 4, 400);
        Assert.Empty(plan.Warnings);
    }

    [Fact]
    public void Short_leads_and_near_pierces_are_counted_on_each_layout_and_on_all()
    {
        var shop = new Workshop(Plasma with { LeadIn = 12 })
        {
            Stock = [Sheet("sheet", 202, 202)],
        }.With(plate => plate with { Thickness = 30, Spacing = 0, Margin = 0 });

        var plan = shop.Solve(Tile("pad", 100, 100, 8));

        Assert.Equal(2, Assert.Single(plan.Layouts).Repeat);
        Assert.Contains(
            "Material 'plate' has 8 lead-ins without room for 12 mm. The shortest is 0 mm.",
            plan.Warnings
        );
        Assert.Contains(plan.Warnings, warning =>
            warning.Contains("8 pierces nearer to a part than the 15 mm")
            && warning.Contains("nearest is 1 mm")
        );
        Assert.Contains(plan.Layouts[0].Toolpath!.Warnings, warning =>
            warning.Contains("4 lead-ins")
        );
    }

    [Fact]
    public void A_remnant_cut_starts_on_metal_and_runs_out_past_both_edges()
    {
        var shop = new Workshop(
            Plasma with
            {
                CutRemnants = true,
                CutHeight = 2,
                TouchOff = 2,
            }
        ).With(plate => plate with { MinRemnant = 100 });

        var layout = shop.Solve(Tile("p", 100, 388)).Layouts[0];

        var cuts = layout
            .Toolpath!.Strokes.Where(stroke => stroke.Kind == StrokeKind.RemnantCut)
            .ToList();
        Assert.Equal([-1, 401], cuts.Select(cut => cut.Path.End.Y));
        Assert.All(cuts, cut => Assert.InRange(cut.Path.Start.Y, 14, 386));
        Assert.True(cuts[0].Path.Edges.All(edge => edge.DistanceTo(cuts[1].Path.Start) >= 4));
        Assert.True(layout.Toolpath.Strokes[0].Path.Start.X < layout.Remnants[0].X - 1);
    }

    [Fact]
    public void A_probe_comes_down_on_a_held_part_where_the_pierce_is_off_the_edge_or_in_a_kerf()
    {
        var shop = new Workshop(Plasma with { CutHeight = 2, TouchOff = 2 })
        {
            Stock = [Sheet("sheet", 184, 184)],
        }.With(plate => plate with { Spacing = 0, Margin = 0 });

        var layout = shop.Post([Tile("pad", 60, 60)], Grid("pad", 3, 3, 62, start: 0)).Layouts[0];

        var strokes = layout.Toolpath!.Strokes;
        Assert.Contains(strokes, stroke => stroke.Probe is not null);
        foreach (var (i, stroke) in strokes.Index())
        {
            var probe = stroke.Probe ?? stroke.Path.Start;
            var freed = strokes
                .Take(i)
                .Select(before => Box.Around(before.Path.Edges.Select(edge => edge.Bounds)));
            Assert.True(new Box(3, 3, 181, 181).Contains(probe));
            Assert.All(freed, box => Assert.False(box.Inflate(2).Contains(probe)));
        }
    }

    [Theory]
    [InlineData(40, 9)]
    [InlineData(10, 0)]
    public void Thick_plate_starts_from_the_edge_or_from_an_earlier_kerf(
        double thickness,
        int edgeStarts
    )
    {
        var shop = new Workshop(Plasma with { EdgeStartReach = 25, ThickPlate = 20 }).With(plate =>
            plate with
            {
                Thickness = thickness,
            }
        );

        var plan = shop.Post([Tile("pad", 80, 80)], Grid("pad", 3, 3, 95, start: 15));

        Assert.Equal(edgeStarts, Outlines(plan).Count(stroke => stroke.EdgeStart == true));
        Assert.Empty(plan.Warnings);
    }

    private static void AssertClearance(Workshop shop, Plan plan, Part part, double clearance)
    {
        foreach (var layout in plan.Layouts)
        {
            var rings = layout.Placements.Select(placement =>
                part.Shape!.Outer.Transform(placement.Pose)
            );
            var edges = rings
                .Append(shop.Stock[0].Outline().Outer)
                .SelectMany(ring => ring.Edges)
                .ToList();
            Assert.All(layout.Toolpath!.Strokes, stroke =>
                Assert.InRange(
                    edges.Min(edge => edge.DistanceTo(stroke.Path.Start)),
                    clearance - 0.03,
                    1000
                )
            );
        }
    }
}
