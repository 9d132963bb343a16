import { batch, computed, effect, type Signal, signal } from "@preact/signals";
import { api, get } from "../api";
import type { SourceCode } from "../schema";
import { session } from "../session";
import { read, write } from "../shared/stored";

export type Kind = "tests" | "flows";

interface Kept {
  code: string;
  base: SourceCode;
}

const open = new Map<string, Draft>();

/** A file as it is being edited. It outlives the page, and never replaces a change on disk unasked. */
export class Draft {
  readonly code: Signal<string>;
  /** The file that the edits began from. */
  readonly base: Signal<SourceCode>;
  readonly disk: Signal<SourceCode>;
  readonly isEdited = computed(() => this.code.value !== this.base.value.code);
  readonly hasConflict = computed(() => this.base.value.revision !== this.disk.value.revision);

  private constructor(
    private readonly kind: Kind,
    file: SourceCode,
  ) {
    const key = `${session.project}:draft:${file.id}`;
    const kept = read<Kept>(key, { code: file.code, base: file });
    this.code = signal(kept.code);
    this.base = signal(kept.base);
    this.disk = signal(file);
    effect(() => void write(key, this.isEdited.value ? { code: this.code.value, base: this.base.value } : undefined));
  }

  static async open(kind: Kind, id: string): Promise<Draft> {
    const file = await get<SourceCode>(`/api/${kind}/${id}`);
    const draft = open.get(id) ?? new Draft(kind, file);
    open.set(id, draft);
    draft.disk.value = file;
    if (!draft.isEdited.value || draft.code.value === file.code) draft.discard();
    return draft;
  }

  /** Returns the file's id, which a new name changes. */
  async save(name?: string): Promise<string> {
    const { id, revision } = this.base.value;
    try {
      const saved = await api<SourceCode>("PUT", `/api/${this.kind}/${id}`, { name, code: this.code.value, revision });
      batch(() => (this.base.value = this.disk.value = saved));
      if (saved.id !== id) open.delete(id);
      return saved.id;
    } catch (error) {
      if ((error as Error).cause === 409) await Draft.open(this.kind, id);
      throw error;
    }
  }

  discard(): void {
    batch(() => {
      this.base.value = this.disk.value;
      this.code.value = this.disk.value.code;
    });
  }

  /** The next save replaces what is on disk now. */
  keepMine(): void {
    this.base.value = this.disk.value;
  }
}
