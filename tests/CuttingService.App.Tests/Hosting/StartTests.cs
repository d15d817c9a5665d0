using System.Net;
using CuttingService.App.Hosting;
using CuttingService.App.Tests.Rig;

namespace CuttingService.App.Tests.Hosting;

public sealed class StartTests
{
    [Fact]
    public async Task The_demo_prints_a_key_once_and_loads_its_shop_once()
    {
        using var site = new Installation();
        site.Settings.Remove("Cutting__AdminKey");
        var (first, api) = await site.Serve("--demo", "--workers", "0");
        var key = await first.Says("shown only this once: ");
        var job = await first.Says($"Watch its job at {api.Address}jobs/");

        (await api.Get("/v1/orders")).Expect(HttpStatusCode.Unauthorized);
        (await api.With(null).Get("/health/ready")).Expect(HttpStatusCode.OK);
        Assert.Equal(
            3,
            (await api.With(key).Read($"/v1/jobs/{job}"))["progress"]!["materials"]!.AsArray().Count
        );
        Assert.Contains("Jobs will stay queued", first.Output);
        await first.Signal("TERM");
        Assert.Equal(0, await first.ExitCode());

        (var second, api) = await site.Serve("--demo", "--workers", "0");
        await second.Says("Watch its job");
        Assert.DoesNotContain("only this once", second.Output);
        Assert.Equal(3, (await api.With(key).List("/v1/orders")).Length);
    }

    [Fact]
    public async Task Without_an_address_the_server_is_for_localhost_only()
    {
        await using var app = CuttingHost.BuildServer([]);

        Assert.Equal("http://localhost:5080", app.Configuration["urls"]);
    }

    [Theory]
    [InlineData("worker", "Cutting__Workers", "1", "ConnectionStrings__Cutting")]
    [InlineData("serve", "Cutting__Workers", "several", "Cutting:Workers")]
    [InlineData("serve", "Cutting__DataDirectory", "", "Cutting__DataDirectory")]
    [InlineData(
        "serve",
        "ConnectionStrings__Cutting",
        "postgresql://127.0.0.1/cutting",
        "must have the form Host="
    )]
    [InlineData("serve", "Cutting__SweepSeconds", "0", "Cutting__SweepSeconds")]
    public async Task A_wrong_setting_is_named(
        string command,
        string setting,
        string value,
        string named
    )
    {
        using var site = new Installation();
        site.Settings[setting] = value;
        site.Settings["ASPNETCORE_URLS"] = "http://127.0.0.1:0";

        var process = site.Start(command);

        Assert.Equal(2, await process.ExitCode());
        Assert.Contains(named, process.Output);
    }

    [Fact]
    public async Task A_server_whose_port_is_taken_says_only_that()
    {
        using var site = new Installation();
        var (_, api) = await site.Serve("--workers", "0");

        var second = site.Start("serve", "--urls", api.Address.OriginalString);

        Assert.Equal(1, await second.ExitCode());
        Assert.Contains("address already in use", second.Output);
        Assert.DoesNotContain("Exception", second.Output);
    }

    [Fact]
    public async Task A_worker_that_would_solve_nothing_does_not_start()
    {
        using var site = await PostgresService.NewInstallation();
        site.Settings["Cutting__Workers"] = "0";

        var worker = site.Start("worker");

        Assert.Equal(2, await worker.ExitCode());
        Assert.Contains("Cutting__Workers", worker.Output);
    }
}
