using CuttingService.Core.Geometry;
using CuttingService.Core.Problems;

namespace CuttingService.Core.Tests;

public class PlanSizeTests
{
    private static readonly Stock Coil = new() { Length = 10_000_000 };
    private static readonly Stock Plate = new() { Length = 3000, Width = 1500 };

    [Theory]
    [InlineData(200_000, null)]
    [InlineData(200_001, "orders[0].parts[0].quantity")]
    [InlineData(10_000_000, "orders[0].parts[0].quantity")]
    public void One_bar_holds_a_limited_number_of_pieces(int quantity, string? field) =>
        Assert.Equal(
            field,
            FieldAtFault(CuttingProcess.Linear, Coil, new Part { Length = 1, Quantity = quantity })
        );

    [Fact]
    public void Pieces_on_layouts_that_repeat_do_not_count()
    {
        var parts = Enumerable
            .Range(1, 200)
            .Select(i => new Part { Length = 10 * i, Quantity = 50_000 });

        Assert.Null(FieldAtFault(CuttingProcess.Linear, new Stock { Length = 6000 }, [.. parts]));
    }

    [Theory]
    [InlineData(null, "orders")]
    [InlineData(9, null)]
    public void All_layouts_together_hold_a_limited_number_as_far_as_there_is_stock(
        int? coils,
        string? field
    )
    {
        var parts = Enumerable.Repeat(new Part { Length = 100, Quantity = 100_000 }, 11);

        Assert.Equal(
            field,
            FieldAtFault(CuttingProcess.Linear, Coil with { Quantity = coils }, [.. parts])
        );
    }

    [Theory]
    [InlineData(CuttingProcess.Contour, 2, "orders[0].parts[0].fillQuantity")]
    [InlineData(CuttingProcess.Guillotine, 2, "orders[0].parts[0].fillQuantity")]
    [InlineData(CuttingProcess.Contour, 50, null)]
    public void Fillers_count_as_far_as_there_is_room(
        CuttingProcess process,
        double side,
        string? field
    ) =>
        Assert.Equal(
            field,
            FieldAtFault(
                process,
                Plate,
                new Part
                {
                    Length = side,
                    Width = side,
                    FillQuantity = 10_000_000,
                }
            )
        );

    [Theory]
    [InlineData(10, "orders[0].parts[0].quantity")]
    [InlineData(200, null)]
    public void Points_count_for_each_copy_on_a_sheet(double radius, string? field)
    {
        var corners = Enumerable
            .Range(0, 1000)
            .Select(i => new Vertex(
                radius * double.CosPi(i / 500.0),
                radius * double.SinPi(i / 500.0)
            ));
        var disc = new Part
        {
            Shape = new Shape { Outer = new Ring(corners) },
            Quantity = 20_000,
        };

        Assert.Equal(field, FieldAtFault(CuttingProcess.Contour, Plate, disc));
    }

    [Theory]
    [InlineData(0.1, 3, 900, null)]
    [InlineData(0.1, 3, 1100, "orders[0].parts[0].shape")]
    [InlineData(1.2, 3, 2000, null)]
    [InlineData(0.1, 0.05, 2000, null)]
    public void A_shape_has_a_limited_number_of_fine_teeth(
        double pitch,
        double depth,
        int teeth,
        string? field
    )
    {
        var edge = Enumerable
            .Range(0, 2 * teeth + 1)
            .Select(i => new Vertex(i * pitch / 2, -(i % 2) * depth));
        var blade = new Ring([.. edge, new Vertex(teeth * pitch, 50), new Vertex(0, 50)]);
        var part = new Part { Shape = new Shape { Outer = blade } };

        Assert.Equal(field, FieldAtFault(CuttingProcess.Contour, Plate, part));
    }

    [Fact]
    public void A_shape_of_many_holes_grows_as_it_would_in_one_step()
    {
        var holes = Enumerable
            .Range(0, 120)
            .Select(i => Ring.Circle(new Point(10 + 8 * i, 10), 0.5 + i % 3));
        var strip = Shape.Rectangle(1000, 20) with { Holes = [.. holes] };

        var grown = Assert.Single(Polygons.Grown(strip, 1));

        Assert.Equal(80, grown.Holes.Count);
        Assert.Equal(Polygons.Of(strip).Buffer(1).Area, grown.Area, 0.5);
    }

    [Fact]
    public void A_shape_of_many_holes_shrinks_as_it_would_in_one_step()
    {
        var apart = Enumerable.Range(0, 120).Select(i => Ring.Circle(new Point(10 + 8 * i, 10), 2));
        Ring[] merging = [Ring.Circle(new Point(975, 10), 2), Ring.Circle(new Point(979.5, 10), 2)];
        var parting = Ring.Rectangle(new Box(990, 0.5, 995, 19.5));
        double[] horseshoe =
        [
            0,
            0,
            10,
            0,
            10,
            10,
            5.2,
            10,
            5.2,
            8,
            8,
            8,
            8,
            2,
            2,
            2,
            2,
            8,
            4.8,
            8,
            4.8,
            10,
            0,
            10,
        ];
        var closing = new Ring(
            horseshoe.Chunk(2).Select(at => new Vertex(1010 + at[0], 5 + at[1]))
        );
        var strip = Shape.Rectangle(1030, 20) with
        {
            Holes = [.. apart, .. merging, parting, closing],
        };

        var pieces = Polygons.Grown(strip, -0.5).OrderBy(piece => piece.Area).ToList();

        Assert.Equal([0, 1, 121], pieces.Select(piece => piece.Holes.Count));
        Assert.Equal(Polygons.Of(strip).Buffer(-0.5).Area, pieces.Sum(piece => piece.Area), 0.5);
    }

    [Theory]
    [InlineData(50, null)]
    [InlineData(10_000, "materials[0].thickness")]
    public void A_router_makes_a_limited_number_of_passes(double thickness, string? field)
    {
        var problem = new Problem
        {
            Machines =
            [
                new()
                {
                    Code = "r",
                    Tool = Tool.Router,
                    PassDepth = 0.05,
                },
            ],
            Materials =
            [
                new()
                {
                    Code = "M",
                    Process = CuttingProcess.Contour,
                    Machine = "r",
                    Thickness = thickness,
                },
            ],
            Orders =
            [
                new()
                {
                    Reference = "A",
                    Parts =
                    [
                        new()
                        {
                            Code = "p",
                            Material = "M",
                            Length = 9,
                            Width = 9,
                        },
                    ],
                },
            ],
        };

        Assert.Equal(field, ProblemValidator.Validate(problem).SingleOrDefault()?.Field);
    }

    private static string? FieldAtFault(CuttingProcess process, Stock stock, params Part[] parts)
    {
        var coded = parts.Select((part, i) => part with { Code = $"p{i}", Material = "M" });
        var problem = new Problem
        {
            Materials = [new() { Code = "M", Process = process }],
            Stock = [stock with { Code = "s", Material = "M" }],
            Orders = [new() { Reference = "A", Parts = [.. coded] }],
        };
        return ProblemValidator.Validate(problem).SingleOrDefault()?.Field;
    }
}
