using CuttingService.Core.Geometry;
using CuttingService.Core.Plans;
using CuttingService.Core.Problems;
using CuttingService.Optimization.Planning;

namespace CuttingService.Optimization.Tests;

public class FallbackTests
{
    private const string Victim = Sabotage.Victim;

    public static TheoryData<string, CuttingProcess> LostLayouts =>
        new()
        {
            { Sabotage.EveryPlan, CuttingProcess.Contour },
            { Sabotage.EveryPlan, CuttingProcess.Guillotine },
            { Sabotage.EveryPlan, CuttingProcess.Linear },
            { Sabotage.Surplus, CuttingProcess.Linear },
            { Sabotage.ToolpathCrash, CuttingProcess.Contour },
            { Sabotage.Uncut, CuttingProcess.Contour },
        };

    [Theory]
    [InlineData(Sabotage.LastPlan, CuttingProcess.Contour)]
    [InlineData(Sabotage.LastPlan, CuttingProcess.Guillotine)]
    [InlineData(Sabotage.LastPlan, CuttingProcess.Linear)]
    [InlineData(Sabotage.LateCrash, CuttingProcess.Contour)]
    public void The_last_plan_that_verifies_takes_the_place_of_a_faulty_one(
        string material,
        CuttingProcess process
    )
    {
        var plan = Solved(Shop(material, process));

        Assert.Empty(plan.Unplaced);
        Assert.Contains("an earlier plan is given", Assert.Single(plan.Fallbacks!).Reason);
    }

    [Theory]
    [MemberData(nameof(LostLayouts))]
    public void Without_one_the_sound_layouts_are_kept(string material, CuttingProcess process)
    {
        var plan = Solved(Shop(material, process));

        var lost = Assert.Single(plan.Unplaced);
        Assert.Equal((Victim, 1), (lost.Part, lost.Quantity));
        Assert.StartsWith($"a layout with \"{Victim}\" was rejected: ", lost.Reason);
        Assert.Equal(material, Assert.Single(plan.Fallbacks!).Material);
        Assert.False(plan.Summary[0].ProvenOptimal);
    }

    [Theory]
    [InlineData(Sabotage.EveryPlan)]
    [InlineData(Sabotage.Uncut)]
    public void A_lost_layout_takes_its_warnings_with_it(string material)
    {
        var problem = Shop(material, CuttingProcess.Contour);
        Polyline[] marks = [new([new Vertex(10, 10), new(20, 20)])];
        var marked = problem
            .Orders[0]
            .Parts.Select(part => part.Width is null ? part : part with { Marks = marks });

        var plan = Solved(
            problem with
            {
                Orders = [problem.Orders[0] with { Parts = [.. marked] }],
            }
        );

        Assert.StartsWith(
            "Part 'other'",
            Assert.Single(plan.Warnings, warning => warning.Contains("is not marked"))
        );
    }

    [Fact]
    public void A_part_that_is_lost_with_another_names_the_one_at_fault()
    {
        var problem = Shop(Sabotage.EveryPlan, CuttingProcess.Linear);
        var plan = Solved(With(problem, Piece(problem, "shim", 150) with { Quantity = 3 }));

        Assert.Equal([Victim, "shim"], plan.Unplaced.Select(part => part.Part));
        Assert.All(plan.Unplaced, part => Assert.Contains($"rejected: \"{Victim}\"", part.Reason));
    }

    [Fact]
    public void A_solver_that_leaves_nothing_costs_only_its_material()
    {
        var plan = Solved(Shop(Sabotage.EarlyCrash, CuttingProcess.Contour));

        Assert.Equal("tube", Assert.Single(plan.Layouts).Material);
        Assert.Equal([Victim, "other"], plan.Unplaced.Select(part => part.Part));
        Assert.All(plan.Unplaced, part => Assert.Contains("Injected", part.Reason));
    }

    [Fact]
    public void What_fits_no_stock_keeps_its_own_reason()
    {
        var problem = Shop(Sabotage.EveryPlan, CuttingProcess.Linear);
        var plan = Solved(With(problem, Piece(problem, "mast", 7000)));

        Assert.StartsWith(
            "fits no stock",
            plan.Unplaced.Single(part => part.Part == "mast").Reason
        );
    }

    [Theory]
    [InlineData(Sabotage.Join)]
    [InlineData(Sabotage.EveryPlan)]
    public void The_join_of_workers_plans_keeps_what_is_sound(string material)
    {
        var problem = Shop(material, CuttingProcess.Contour);
        var plans = Subproblem
            .Split(problem)
            .Select(each => Planner.Solve(each, null, null, default));

        var plan = Checked(problem, Planner.Join(problem, [.. plans]));

        Assert.Equal(Victim, Assert.Single(plan.Unplaced).Part);
        Assert.Single(plan.Fallbacks!);
    }

    [Fact]
    public void An_optional_order_that_loses_a_part_is_left_out_of_every_material()
    {
        var problem = Shop(Sabotage.EveryPlan, CuttingProcess.Contour);
        var (victim, other, post) = (
            problem.Orders[0].Parts[0],
            problem.Orders[0].Parts[1],
            problem.Orders[0].Parts[2]
        );
        Order[] orders =
        [
            new() { Reference = "firm", Parts = [other with { Length = 600 }, post] },
            new()
            {
                Reference = "maybe",
                Optional = true,
                Parts = [victim, post],
            },
        ];

        var plan = Solved(problem with { Orders = orders });

        Assert.Empty(plan.Unplaced);
        Assert.Equal([3, 0], plan.Orders.Select(order => order.Placed));
        Assert.Contains(Victim, plan.Orders[1].Reason);
    }

    [Fact]
    public void A_faulty_filler_costs_no_required_part()
    {
        var problem = Shop(Sabotage.LastPlan, CuttingProcess.Linear);
        var filler = Piece(problem, Victim, 50) with { Quantity = 0, FillQuantity = 9 };
        var order = problem.Orders[0] with { Parts = [filler, .. problem.Orders[0].Parts.Skip(1)] };

        var plan = Solved(problem with { Orders = [order] });

        Assert.Empty(plan.Unplaced);
        Assert.Equal(3, plan.Orders[0].Placed);
    }

    [Theory]
    [InlineData(Sabotage.EveryPlan)]
    [InlineData(Sabotage.EarlyCrash)]
    public void A_fixed_layout_outlasts_a_fault_in_what_was_added_to_it(string material)
    {
        var problem = Shop(material, CuttingProcess.Linear);
        var order = problem.Orders[0] with
        {
            Parts =
            [
                Piece(problem, Victim, 100),
                Piece(problem, "other", 800),
                problem.Orders[0].Parts[2],
            ],
        };
        var given = new FixedLayout { Stock = "stock", Placements = [new("A", "other", 0, 0)] };

        var plan = Solved(problem with { Orders = [order], Fixed = [given] });

        Assert.Equal(Victim, Assert.Single(plan.Unplaced).Part);
    }

    [Fact]
    public void A_fixed_layout_that_cannot_be_cut_is_missing_only_with_a_warning()
    {
        var given = new FixedLayout { Stock = "stock", Placements = [new("A", Victim, 20, 20)] };
        var problem = Shop(Sabotage.Uncut, CuttingProcess.Contour) with { Fixed = [given] };

        var plan = Solved(problem);

        Assert.Equal(Victim, Assert.Single(plan.Unplaced).Part);
        Assert.Contains("not all fixed ones", plan.Warnings[0]);
        Assert.NotEmpty(PlanVerifier.Verify(problem, plan with { Fallbacks = null }));
    }

    [Fact]
    public void A_plan_that_the_user_brings_is_refused_whole()
    {
        var problem = Shop(Sabotage.Uncut, CuttingProcess.Contour);
        var layout = new Layout
        {
            Number = 1,
            Stock = "stock",
            Placements = [new("A", Victim, 20, 20)],
        };
        var plan = new Plan
        {
            Layouts = [layout],
            Unplaced = [new("A", "other", 2, "later"), new("A", "post", 1, "later")],
        };

        Assert.Contains(
            Victim,
            Assert.Throws<InvalidOperationException>(() => Planner.Post(problem, plan)).Message
        );
        Assert.Contains(
            Victim,
            Assert
                .Throws<InvalidInputException>(() => new PlanEditor(problem).Post([layout]))
                .Message
        );
    }

    [Theory]
    [InlineData(SolveStage.Packing)]
    [InlineData(SolveStage.Verifying)]
    public void What_the_callers_own_callback_throws_reaches_the_caller(SolveStage stage) =>
        Assert.Throws<TimeoutException>(() =>
            Planner.Solve(Shop("plate", CuttingProcess.Contour), step =>
            {
                if (step.Stage == stage && (stage != SolveStage.Packing || step.Best is not null))
                {
                    throw new TimeoutException();
                }
            })
        );

    [Theory]
    [InlineData(SolveStage.Packing)]
    [InlineData(SolveStage.Toolpaths)]
    [InlineData(SolveStage.Verifying)]
    public void A_canceled_solve_ends_in_the_stage_that_it_is_in(SolveStage stage)
    {
        using var cancel = new CancellationTokenSource();
        var stages = new List<SolveStage>();

        Assert.Throws<OperationCanceledException>(() =>
            Planner.Solve(
                Shop("plate", CuttingProcess.Contour),
                CancelAtStage,
                null,
                default,
                cancel.Token
            )
        );

        Assert.Equal(stage, stages[^1]);

        void CancelAtStage(SolveProgress step)
        {
            stages.Add(step.Stage);
            if (step.Stage == stage)
            {
                cancel.Cancel();
            }
        }
    }

    private static Plan Solved(Problem problem) => Checked(problem, Planner.Solve(problem));

    private static Plan Checked(Problem problem, Plan plan)
    {
        Assert.Empty(PlanVerifier.Verify(problem, plan));
        Assert.Equal(plan.Fallbacks![0].Reason, plan.Warnings[0]);
        Assert.Contains(plan.Layouts, layout => layout.Material == "tube");
        Assert.All(plan.Layouts, layout =>
            Assert.Equal(
                problem.Materials.Single(material => material.Code == layout.Material).Process
                    == CuttingProcess.Contour,
                layout.Toolpath is not null
            )
        );
        return plan;
    }

    /// <summary>Three parts that each take a piece of stock, and a post of a sound material.</summary>
    private static Problem Shop(string material, CuttingProcess process)
    {
        var problem = new Problem
        {
            Materials =
            [
                new()
                {
                    Code = material,
                    Process = process,
                    Kerf = 2,
                    MinRemnant = 50,
                },
                new()
                {
                    Code = "tube",
                    Process = CuttingProcess.Linear,
                    MinRemnant = 50,
                },
            ],
            Stock =
            [
                new()
                {
                    Code = "stock",
                    Material = material,
                    Length = 1000,
                    Width = process == CuttingProcess.Linear ? null : 500,
                },
                new()
                {
                    Code = "6m",
                    Material = "tube",
                    Length = 6000,
                },
            ],
            Options = new() { WorkLimit = 20_000, Threads = 1 },
        };
        Part[] parts =
        [
            Piece(problem, Victim, 800),
            Piece(problem, "other", 790) with
            {
                Quantity = 2,
            },
            new()
            {
                Code = "post",
                Material = "tube",
                Length = 2000,
            },
        ];
        return problem with { Orders = [new() { Reference = "A", Parts = parts }] };
    }

    private static Part Piece(Problem problem, string code, double length) =>
        new()
        {
            Code = code,
            Material = problem.Materials[0].Code,
            Length = length,
            Width = problem.Stock[0].Width - 100,
        };

    private static Problem With(Problem problem, Part part) =>
        problem with
        {
            Orders = [problem.Orders[0] with { Parts = [.. problem.Orders[0].Parts, part] }],
        };
}
