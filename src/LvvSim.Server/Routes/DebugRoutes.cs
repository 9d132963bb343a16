using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Server.Access;
using LvvSim.Server.Http;
using LvvSim.Server.Live;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Server.Routes;

internal sealed record RotateRequest(int? Degrees = null);

[JsonConverter(typeof(WordConverter<Shade>))]
internal enum Shade
{
    Light,
    Dark,
}

internal sealed record ThemeRequest(Shade Theme);

[JsonConverter(typeof(WordConverter<Editable>))]
internal enum Editable
{
    Text,
    Value,
    Hidden,
    Checked,
    Disabled,
    X,
    Y,
    Width,
    Height,
    Opa,
    Radius,
    BgColor,
    TextColor,
}

/// <summary>The widget goes by its id, or else by its name.</summary>
internal sealed record EditRequest(Editable Property, JsonElement Value, string? Name = null, ulong? Id = null);

/// <summary>Changes behind the app's back.</summary>
internal static class DebugRoutes
{
    private const int MaxPixels = 29_999;

    public static void Map(RouteGroupBuilder target)
    {
        var control = target.Needing(Scope.Control);
        control.MapPost("rotate", Rotate).WithSummary("Set the display's rotation, or without degrees turn it by 90");
        control.MapPost("theme", SetTheme).WithSummary("Switch LVGL's default theme");
        control.MapPost("set-property", Edit).WithSummary("Change a widget behind the app's back");
    }

    private static Task<Done> Rotate(Controller app, Body<RotateRequest> body) =>
        app.Do(
            (session, input) =>
            {
                var degrees = body.Value.Degrees ?? (session.Target.Display.Describe().Rotation + 90) % 360;
                if (degrees is not (0 or 90 or 180 or 270))
                    throw new BadInputException("degrees must be 0, 90, 180 or 270");
                session.Target.Display.Change(degrees, Theme.Default);
                input.Unrecorded($"the display was rotated to {degrees} degrees, as --rotation does for a run");
            }
        );

    private static Task<Done> SetTheme(Controller app, Body<ThemeRequest> body) =>
        app.Do(
            (session, input) =>
            {
                session.Target.Display.Change(null, body.Value.Theme == Shade.Dark ? Theme.Dark : Theme.Light);
                input.Unrecorded($"the theme was made {Words.Of(body.Value.Theme)}, as --theme does for a run");
            }
        );

    private static Task<Done> Edit(Controller app, Body<EditRequest> body)
    {
        var request = body.Value;
        var (name, text) = (Words.Of(request.Property), request.Value.PlainText());
        var value = Parse(request.Property, text)
            ?? throw new BadInputException($"{Words.Quote(text)} is not a value for {name}");
        return app.Do(
            (session, input) =>
            {
                var widget = WidgetRoutes.Chosen(session, request.Name, request.Id);
                if (request.Property is Editable.X or Editable.Y)
                    Place(session.Target.Widgets, widget, request.Property, (int)value);
                else
                    session.Target.Widgets.Edit(widget.Id, name, value);
                input.Unrecorded($"the {name} of {widget} was edited");
            }
        );
    }

    /// <summary>Boxes are given on the screen, but LVGL's x and y count from where the widget is aligned in its parent.</summary>
    private static void Place(TargetWidgets widgets, Widget widget, Editable axis, int wanted)
    {
        var name = Words.Of(axis);
        var origin = PlaceWith(0);
        var reached = PlaceWith(wanted - origin);
        if (reached != wanted)
            throw new LvvSimException($"{widget} is at {name} = {reached}, because a layout or a transform places it");

        int PlaceWith(int offset)
        {
            widgets.Edit(widget.Id, name, offset);
            var box = (widgets.ById(widget.Id) ?? throw HttpError.NotFound("Widget")).Box;
            return axis == Editable.X ? box.X : box.Y;
        }
    }

    /// <summary>A string or a whole number; null if the text is no value for the property.</summary>
    private static object? Parse(Editable property, string text) =>
        property switch
        {
            Editable.Text => text,
            Editable.Hidden or Editable.Checked or Editable.Disabled => Flag(text),
            Editable.BgColor or Editable.TextColor => Color(text),
            Editable.Value => Number(text, int.MinValue, int.MaxValue),
            Editable.Opa => Number(text, 0, 255),
            _ => Number(text, -MaxPixels, MaxPixels),
        };

    private static int? Flag(string text) =>
        text switch
        {
            "true" or "1" => 1,
            "false" or "0" => 0,
            _ => null,
        };

    private static int? Color(string text) =>
        text is ['#', _, _, _, _, _, _]
        && int.TryParse(text[1..], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var rgb)
            ? rgb
            : null;

    private static int? Number(string text, int min, int max) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= min && number <= max
            ? number
            : null;
}
