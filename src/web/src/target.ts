import { signal } from "@preact/signals";
import { api } from "./api";
import { toast } from "./controls/toasts";
import type { RecordingNews, TargetState } from "./schema";

interface News {
  state: TargetState;
  frame: null;
  log: { text: string; time_ms: number };
  event: { text: string; time_ms: number };
  interaction: { action: string; time_ms: number };
  recording: RecordingNews;
  error: { error: string };
}

const retryMs = 1500;

/** The chosen target: its routes, and the news from its WebSocket. */
class Target {
  readonly id = signal("");
  readonly state = signal<TargetState | null>(null);
  readonly isOffline = signal(false);
  readonly frame = signal<ImageBitmap | null>(null);
  private socket: WebSocket | null = null;
  private undecoded: Blob | null = null;
  private isDecoding = false;
  private readonly news = new EventTarget();

  path(route: string): string {
    return `/api/targets/${encodeURIComponent(this.id.value)}/${route}`;
  }

  post<T = unknown>(route: string, body: object = {}): Promise<T> {
    return api<T>("POST", this.path(route), body);
  }

  can(capability: string): boolean {
    return this.state.value?.info?.capabilities.includes(capability) ?? false;
  }

  /** Returns what ends the listening. */
  on<K extends keyof News>(type: K, listener: (news: News[K]) => void): () => void {
    const take = (event: Event): void => listener((event as CustomEvent<News[K]>).detail);
    this.news.addEventListener(type, take);
    return () => this.news.removeEventListener(type, take);
  }

  /** For input, which must arrive in order and needs no answer. */
  tell(message: object): void {
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify(message));
  }

  connect(id: string): void {
    if (id !== this.id.value) this.frame.value = null;
    this.id.value = id;
    this.socket?.close();
    const socket = new WebSocket(location.origin.replace("http", "ws") + this.path("ws"));
    this.socket = socket;
    socket.onopen = () => this.tell({ type: "subscribe" });
    socket.onmessage = ({ data }: MessageEvent<Blob | string>) => {
      if (socket !== this.socket) return;
      if (data instanceof Blob) void this.decode(data);
      else this.receive(JSON.parse(data) as { type: keyof News });
    };
    socket.onclose = () => {
      if (socket !== this.socket) return;
      this.isOffline.value = true;
      setTimeout(() => socket === this.socket && this.connect(id), retryMs);
    };
  }

  private receive(message: { type: keyof News }): void {
    if (message.type === "error") toast((message as unknown as News["error"]).error);
    if (message.type === "state") {
      this.isOffline.value = false;
      this.state.value = message as unknown as TargetState;
      // The server ends a stream when its target goes down.
      if (this.state.value.info) this.tell({ type: "start_stream", format: "png", fps: 30 });
    }
    this.news.dispatchEvent(new CustomEvent(message.type, { detail: message }));
  }

  /** Of the frames that come while one is decoded, only the newest is. */
  private async decode(png: Blob): Promise<void> {
    this.undecoded = png;
    if (this.isDecoding) return;
    this.isDecoding = true;
    while (this.undecoded) {
      const next = this.undecoded;
      this.undecoded = null;
      try {
        const old = this.frame.value;
        this.frame.value = await createImageBitmap(next, { colorSpaceConversion: "none" });
        old?.close();
        this.news.dispatchEvent(new CustomEvent("frame"));
      } catch {
        toast("A frame could not be read, and was skipped.");
      }
    }
    this.isDecoding = false;
  }
}

export const target = new Target();
