using System.Text;
using LvvSim.Imaging;
using LvvSim.Support;
using LvvSim.Targets;
using LvvSim.Targets.Native;

namespace LvvSim.Tests.Targets;

public sealed class WorldTests
{
    private interface IBell : ICapability<IBell>
    {
        static IBell ICapability<IBell>.Over(AgentLink agent) => new Bell(agent);

        void Mute();
    }

    [Fact]
    public void A_restart_sends_the_lasting_moves_and_all_that_the_app_has_kept()
    {
        using var app = new ScriptedApp("""{"microseconds":"7","stored":["ab"],"pins":["01"]}""");
        app.Start(fresh: true);
        var first = app.Preparation;
        app.World.Get<IBell>().Mute();
        app.World.Get<IPower>().Restart();
        string[] carried =
        [
            """{"cmd":"mute"}""",
            """{"microseconds":"7","cmd":"clock"}""",
            """{"entry":"ab","cmd":"store"}""",
            """{"entry":"01","cmd":"pins"}""",
        ];
        Assert.Equal([.. first, .. carried], app.Preparation);
        app.Start(fresh: true);
        Assert.Equal(first, app.Preparation);
    }

    private sealed class Bell(AgentLink agent) : IBell
    {
        public void Mute() => agent.Make(new MuteMove());
    }

    private sealed record MuteMove() : AgentMove("mute")
    {
        public override bool OutlivesRestart => true;

        public override JsonFields Fields() => [];
    }

    private sealed class ScriptedApp(string kept) : HostedTarget(Repo.App("thermostat"), new(), new())
    {
        private const string Introduction = """
            {"max_request":512,"version":"1","toolkit":"t","toolkit_version":"1","width":1,"height":1,"color_format":"L8","capabilities":["platform"]}
            """;

        public string[] Preparation { get; private set; } = [];

        protected override bool IsRunning => true;

        public override ReadOnlyMemory<byte> Exchange(ReadOnlyMemory<byte> request)
        {
            var reply = Json.Parse(request.Span).String("cmd") switch
            {
                "info" => Introduction,
                "kept" => kept,
                _ => "{}",
            };
            return Encoding.UTF8.GetBytes(reply + "\n");
        }

        public override void Abort(Loss loss) { }

        public override void Dispose() { }

        protected override void Load(byte[] preparation, bool isRestart) =>
            Preparation = Encoding.UTF8.GetString(preparation).Split('\n')[..^1];

        protected override void Refuse(Loss loss) { }

        protected override Frame Capture() => throw new NotSupportedException();

        protected override LogBatch TakeOutput() => new([]);
    }
}
