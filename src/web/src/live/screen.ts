import { box, button, h, select } from "../dom";
import type { WidgetReply } from "../schema";
import { target } from "../target";
import { widgets } from "./widgets";

// Tab is left to the browser, so that the keyboard can leave the screen again.
const keys: Record<string, string> = {
  ArrowUp: "UP",
  ArrowDown: "DOWN",
  ArrowLeft: "LEFT",
  ArrowRight: "RIGHT",
  Enter: "ENTER",
  Escape: "ESC",
  Backspace: "BACKSPACE",
  Delete: "DEL",
  Home: "HOME",
  End: "END",
  PageDown: "NEXT",
  PageUp: "PREV",
};

/** The live picture, which takes the mouse as a finger, the keyboard as a keypad and the wheel as an encoder. */
export class Screen {
  private readonly canvas = h("canvas", {
    tabIndex: 0,
    width: 800,
    height: 480,
    ariaLabel: "The app's screen",
    title: "Wheel: turn the encoder. Middle button: press it. Page Down and Page Up: NEXT and PREV. Alt-click: pick.",
  });
  private readonly outlines = { hovered: box("outline"), picked: box("outline picked") };
  private readonly frame = box("frame", this.canvas, this.outlines.hovered, this.outlines.picked);
  readonly element = box("stage", this.frame);
  readonly pick = button("Pick", () => this.setPicking(!this.picking));
  readonly zoom = select(
    "Zoom",
    [
      ["0", "Fit"],
      ["0.5", "50%"],
      ["1", "100%"],
      ["2", "200%"],
      ["4", "400%"],
      ["8", "800%"],
    ],
    () => this.resize(),
  );
  private picking = false;
  private down = false;
  private drawing = Promise.resolve();

  constructor() {
    this.setPicking(false);
    target.on("frame", (png) => (this.drawing = this.drawing.then(() => this.draw(png))));
    widgets.watch(() => this.outline());
    new ResizeObserver(() => this.resize()).observe(this.element);
    this.takePointer();
    this.canvas.onkeydown = (event) => {
      const key = keys[event.key];
      if (event.ctrlKey || event.metaKey || (!key && [...event.key].length > 1)) return;
      event.preventDefault();
      target.tell(key ? { type: "key", key } : { type: "type", text: event.key });
    };
    let turned = 0;
    this.canvas.onwheel = (event) => {
      event.preventDefault();
      // A touchpad sends many small steps for one notch's worth.
      turned += event.deltaMode ? Math.sign(event.deltaY) * 100 : event.deltaY;
      if (Math.abs(turned) < 50) return;
      target.tell({ type: "encoder", steps: Math.sign(turned) });
      turned = 0;
    };
  }

  private takePointer(): void {
    const { canvas } = this;
    const point = ({ clientX, clientY }: PointerEvent): { x: number; y: number } => {
      const area = canvas.getBoundingClientRect();
      const within = (share: number, size: number): number => Math.min(size - 1, Math.max(0, Math.floor(share * size)));
      return {
        x: within((clientX - area.left) / area.width, canvas.width),
        y: within((clientY - area.top) / area.height, canvas.height),
      };
    };
    canvas.onpointerdown = (event) => {
      const { x, y } = point(event);
      if (event.button === 1) target.tell({ type: "encoder", press_ms: 40 });
      if (event.button !== 0) return event.preventDefault();
      if (this.picking || event.altKey) {
        widgets.set("picked", widgets.at(x, y));
        return this.setPicking(false);
      }
      this.down = true;
      canvas.setPointerCapture(event.pointerId);
      target.tell({ type: "press", x, y });
    };
    canvas.onpointermove = (event) => {
      const { x, y } = point(event);
      if (this.down) target.tell({ type: "move_to", x, y });
      widgets.set("hovered", this.down ? undefined : widgets.at(x, y));
    };
    canvas.onpointerup = canvas.onpointercancel = () => {
      if (this.down) target.tell({ type: "release" });
      this.down = false;
    };
    canvas.onpointerleave = () => widgets.set("hovered", undefined);
  }

  private setPicking(on: boolean): void {
    this.picking = on;
    this.pick.ariaPressed = String(on);
    this.canvas.style.cursor = on ? "crosshair" : "pointer";
  }

  private async draw(png: Blob): Promise<void> {
    const picture = await createImageBitmap(png, { colorSpaceConversion: "none" });
    if (picture.width !== this.canvas.width || picture.height !== this.canvas.height)
      Object.assign(this.canvas, { width: picture.width, height: picture.height });
    this.canvas.getContext("2d")?.drawImage(picture, 0, 0);
    picture.close();
    this.resize();
  }

  private resize(): void {
    const fit = Math.min(
      (this.element.clientWidth - 24) / this.canvas.width,
      (this.element.clientHeight - 24) / this.canvas.height,
    );
    // Enlarged only by whole steps, so that every pixel stays square.
    const scale = Number(this.zoom.value) || (fit >= 1 ? Math.floor(fit) : Math.max(fit, 0.1));
    this.frame.style.width = `${this.canvas.width * scale}px`;
    this.canvas.style.imageRendering = scale >= 1 ? "pixelated" : "auto";
  }

  private outline(): void {
    const place = (outline: HTMLElement, widget: WidgetReply | undefined): void => {
      outline.hidden = !widget;
      if (!widget) return;
      const [across, down] = [100 / this.canvas.width, 100 / this.canvas.height];
      Object.assign(outline.style, {
        left: `${widget.x * across}%`,
        top: `${widget.y * down}%`,
        width: `${widget.width * across}%`,
        height: `${widget.height * down}%`,
      });
    };
    place(this.outlines.hovered, widgets.hovered);
    place(this.outlines.picked, widgets.picked);
  }
}
