import { api } from "./api";
import { toast } from "./dom";
import type { TargetState } from "./schema";

interface News {
  state: TargetState;
  frame: Blob;
  log: { text: string };
  event: { text: string };
  interaction: { action: string };
  recording: { code: string };
}

/** The chosen target: its routes, and the news from its WebSocket. */
class Target {
  id = "";
  state: TargetState | null = null;
  private socket: WebSocket | null = null;
  private readonly news = new EventTarget();

  path(route: string): string {
    return `/api/targets/${encodeURIComponent(this.id)}/${route}`;
  }

  post<T = unknown>(route: string, body: object = {}): Promise<T> {
    return api<T>("POST", this.path(route), body);
  }

  can(capability: string): boolean {
    return this.state?.info?.capabilities.includes(capability) ?? false;
  }

  on<K extends keyof News>(type: K, listener: (news: News[K]) => void): void {
    this.news.addEventListener(type, (event) => listener((event as CustomEvent<News[K]>).detail));
  }

  /** For input, which must arrive in order and needs no answer. */
  tell(message: object): void {
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify(message));
  }

  connect(id: string): void {
    this.id = id;
    this.socket?.close();
    const socket = (this.socket = new WebSocket(location.origin.replace("http", "ws") + this.path("ws")));
    socket.onopen = () => this.tell({ type: "subscribe" });
    socket.onmessage = ({ data }: MessageEvent<Blob | string>) => socket === this.socket && this.receive(data);
    socket.onclose = () => {
      if (socket !== this.socket) return;
      this.receive(
        JSON.stringify({
          ...this.state,
          type: "state",
          state: "offline",
          error: "The server cannot be reached. Trying again.",
        }),
      );
      setTimeout(() => socket === this.socket && this.connect(id), 1500);
    };
  }

  private receive(data: Blob | string): void {
    const message = data instanceof Blob ? null : (JSON.parse(data) as TargetState & { type: string });
    if (message?.type === "error") toast(message.error ?? "");
    if (message?.type === "state") {
      this.state = message;
      // The server ends a stream when its target goes down.
      if (message.info) this.tell({ type: "start_stream", format: "png", fps: 30 });
    }
    this.news.dispatchEvent(new CustomEvent(message?.type ?? "frame", { detail: message ?? data }));
  }
}

export const target = new Target();
