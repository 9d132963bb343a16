using System.Runtime.ExceptionServices;
using LvvSim.Driving;
using LvvSim.Steps;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Executing;

/// <summary>The rules for steps while a test's functions answer the app's calls.</summary>
internal static class Answering
{
    /// <summary>Takes a step of such a function. The app is in the middle of a call, so neither time nor widgets move.</summary>
    public static object? TakeInAnswer(this Session session, Step step)
    {
        if (!step.IsOfAnswer)
            throw new BadInputException(
                $"{step.ToPython()?.ToString() ?? StepCatalog.NameOf(step)} cannot be used in an answer, while the app stands still; symbols, fakes and devices can"
            );
        var result = step.Run(session);
        if (step.IsReplayed)
            session.StepsOfAnswer.Add(TestValue.Of(StepCatalog.Write(step)));
        return result;
    }

    /// <summary>Runs work in which the app may ask. An answer that fails is the error, and not what follows from it.</summary>
    public static T WithAnswers<T>(this Session session, Func<T> work)
    {
        var stops = session.Target.Stops;
        try
        {
            var result = work();
            if (stops.Failure is null)
                return result;
        }
        catch (TargetLostException lost) when (stops.Failure is { } cause and not TargetLostException)
        {
            stops.Failure = null;
            throw new TargetLostException(
                lost.Loss with
                {
                    Summary = $"{cause.Message}\nthen {lost.Loss.Summary}",
                },
                lost
            );
        }
        catch (Exception error) when (stops.Failure is not null && error is not TargetLostException) { }

        var failure = stops.Failure!;
        stops.Failure = null;
        session.FailedAnswer ??= failure.Message;
        ExceptionDispatchInfo.Throw(failure);
        return default;
    }
}
