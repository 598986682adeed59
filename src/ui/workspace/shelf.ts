/** The workspaces kept in this browser. What the store refuses is kept in memory, so it lasts at least as long as the page. */
import { type DBSchema, type IDBPDatabase, openDB } from 'idb';

export interface Summary {
  readonly id: string;
  readonly name: string;
  /** In milliseconds since 1970. */
  readonly savedAt: number;
  /** Changed since it was opened, so this may be the only copy. */
  readonly isEdited: boolean;
}

export interface Shelved {
  readonly summary: Summary;
  readonly document: unknown;
}

/** Summaries are apart, so that listing does not read every netlist. */
interface Schema extends DBSchema {
  summaries: { key: string; value: Summary };
  documents: { key: string; value: unknown };
}

const DATABASE = 'ringside';
const STORES = ['summaries', 'documents'] as const;
const MOST_UNEDITED = 8;

export class Shelf {
  private connection?: Promise<IDBPDatabase<Schema>>;
  private readonly unstored = new Map<string, Shelved>();

  get holdsUnstoredEdits(): boolean {
    return [...this.unstored.values()].some(({ summary }) => summary.isEdited);
  }

  get isStored(): boolean {
    return this.unstored.size === 0;
  }

  /** Takes effect at once; `store` makes it last. */
  put(shelved: Shelved): void {
    this.unstored.set(shelved.summary.id, shelved);
  }

  /** Rejects if the store is full or denied, having written all that it could. */
  async store(): Promise<void> {
    const database = await this.open();
    const writes = [...this.unstored].map(async ([id, shelved]) => {
      const transaction = database.transaction(STORES, 'readwrite');
      const requests: Promise<unknown>[] = [transaction.done];
      try {
        requests.push(transaction.objectStore('documents').put(shelved.document, id));
        requests.push(transaction.objectStore('summaries').put(shelved.summary, id));
        // Without waiting to hear back, which a page that is closing never would.
        transaction.commit();
      } finally {
        await Promise.all(requests);
      }
      if (this.unstored.get(id) === shelved) this.unstored.delete(id);
    });
    await Promise.all(writes);
  }

  /** Latest first. */
  async list(): Promise<Summary[]> {
    const stored = await this.open()
      .then((database) => database.getAll('summaries'))
      .catch(() => []);
    const unstored = [...this.unstored.values()].map(({ summary }) => summary);
    return [...unstored, ...stored.filter(({ id }) => !this.unstored.has(id))].sort((a, b) => b.savedAt - a.savedAt);
  }

  async document(id: string): Promise<unknown> {
    return this.unstored.get(id)?.document ?? (await this.open()).get('documents', id);
  }

  async remove(id: string): Promise<void> {
    this.unstored.delete(id);
    const database = await this.open().catch(() => undefined);
    await Promise.all(STORES.map((store) => database?.delete(store, id)));
  }

  /** Removes the older of those that were only looked at. Edited ones go only when the user says so. */
  async tidy(inUse: readonly string[]): Promise<void> {
    const unedited = (await this.list()).filter(({ id, isEdited }) => !isEdited && !inUse.includes(id));
    for (const { id } of unedited.slice(MOST_UNEDITED)) await this.remove(id);
  }

  private async open(): Promise<IDBPDatabase<Schema>> {
    const forget = (): void => {
      this.connection = undefined;
    };
    this.connection ??= openDB<Schema>(DATABASE, 1, {
      upgrade: (database) => {
        for (const store of STORES) database.createObjectStore(store);
      },
      blocking: (_current, _wanted, event) => {
        (event.target as IDBDatabase).close();
        forget();
      },
      terminated: forget,
    });
    this.connection.catch(forget);
    return this.connection;
  }
}
