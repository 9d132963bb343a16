using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Taps out a text on an on-screen keyboard, which is the control itself or the one that serves it.</summary>
internal sealed class Keyboards(Controls control)
{
    /// <summary>The keys that turn the pages of LVGL's stock layouts.</summary>
    private static readonly string[] PageKeys = ["ABC", "1#", "abc"];

    private static readonly Selector Shown = new() { Type = "keyboard", Visible = true };

    public void TapText(string text)
    {
        var isTextArea = control.Open().Cursor is not null || control.Widget.Role == WidgetRole.TextArea;
        var letters = text.EnumerateRunes().Select(rune => rune.ToString()).ToList();
        if (isTextArea)
            TapInto(letters);
        else
            letters.ForEach(letter => Tap(control, letter));
    }

    private static void Tap(Controls keyboard, string letter)
    {
        var key = letter == "\n" ? SymbolNames.All["NEW_LINE"] : letter;
        var tried = new List<string>();
        while (!Keys().Contains(key))
        {
            var buttons = keyboard.State.Buttons ?? [];
            var page = Array.Find(PageKeys, turner => buttons.Contains(turner) && !tried.Contains(turner))
                ?? throw keyboard.Failure($"none of its pages has the key {SymbolNames.Show(key)}");
            tried.Add(page);
            Press(keyboard, page);
        }

        Press(keyboard, key);

        IReadOnlyList<string> Keys() => keyboard.Open().Buttons ?? [];
    }

    /// <summary>By its place, since a page may have a key twice.</summary>
    private static void Press(Controls keyboard, string key) =>
        keyboard.PressButton(new(null, keyboard.State.Buttons!.ToList().IndexOf(key)));

    private void TapInto(List<string> letters)
    {
        if (control.State.ValueText is null)
            throw new UnsupportedException("tapping into a text area needs an agent with LVVSIM_TEXTAREA");
        var keyboard = BringUpKeyboard();
        MoveToEnd(keyboard);
        foreach (var letter in letters)
        {
            if (!control.Refresh())
                throw control.Failure($"it was gone before the key {SymbolNames.Show(letter)} was tapped");
            var before = control.State.ValueText;
            Tap(keyboard, letter);
            // A keyboard does not tell which text area it serves. Keys such as Enter need not change the text.
            var isLetter = letter != "\n" && !SymbolNames.All.Values.Contains(letter);
            control.Confirm(
                () => !isLetter || control.State.ValueText != before,
                () => $"it refuses the key {Words.Quote(letter)}, or {keyboard.Widget} types into another text area"
            );
        }
    }

    private Controls BringUpKeyboard()
    {
        var wasShown = IsKeyboardShown();
        control.Tap(default);
        // In LVGL's own examples, the click that leaves another text area only puts the keyboard away.
        if (wasShown && !IsKeyboardShown())
            control.Tap(default);
        control.Confirm(IsKeyboardShown, () =>
            "a click on it brought up no keyboard; tap on a button matrix of the app's own, or use fill"
        );
        if (!control.Refresh())
            throw control.Failure("it was gone after a click; tap on the keyboard itself");
        var keyboard = control.For(Shown);
        keyboard.Open();
        return keyboard;
    }

    private bool IsKeyboardShown() =>
        control.Target.Widgets.Query(new(Type: Shown.Type)).Exists(keyboard => keyboard.Visible);

    /// <summary>The click has put the cursor anywhere.</summary>
    private void MoveToEnd(Controls keyboard)
    {
        var right = SymbolNames.All["RIGHT"];
        while (control.State.Cursor is { } cursor && cursor < control.State.ValueText?.EnumerateRunes().Count())
        {
            if (keyboard.Open().Buttons?.Contains(right) != true)
            {
                control.SendKeys(Controls.EndKey);
                return;
            }

            Press(keyboard, right);
            if (!control.Refresh() || control.State.Cursor == cursor)
                throw control.Failure(
                    $"{keyboard.Widget} does not move its cursor, so it types into another text area"
                );
        }
    }
}
