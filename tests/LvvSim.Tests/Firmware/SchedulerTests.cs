namespace LvvSim.Tests.Firmware;

public sealed class SchedulerTests
{
    [Fact]
    public void Its_queues_choose_what_a_look_at_every_task_would() =>
        Child
            .Run(Repo.Root, Path.Combine(TestApps.Usual.Build("task_queues"), "task_queues"), "2026", "50000")
            .Expect(0, "50000 steps agree");
}
