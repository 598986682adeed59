/**
 * Calls to another thread from code that cannot await. The call travels as an ordinary message, and the caller
 * blocks until the answer has come back through shared memory, in as many pieces as it takes.
 */
import { type Budget, Interrupted, type StopReason } from '../../support/budget.ts';
import { sharedBuffer } from '../../support/shared-memory.ts';
import { MOST_WAITS, waitForChange } from './shared-lock.ts';

/** The number of the call that the caller is waiting for, or 0. */
const CALL = 0;
/** The number of the call whose piece lies in the box, or 0 while it is empty. */
const FILLED_FOR = 1;
const PIECE_BYTES = 2;
const IS_LAST_PIECE = 3;
/** Rises while the other thread is at work. */
const SIGNS_OF_LIFE = 4;
const HEAD_WORDS = 8;
const BOX_BYTES = 1 << 20;

type Answer = { readonly value?: unknown } | { readonly interrupted: StopReason } | { readonly fault: string };

export class Mailbox {
  private readonly head: Int32Array;
  private readonly box: Uint8Array;
  private calls = 0;

  /** The answering thread passes the caller's buffer. */
  constructor(readonly buffer = sharedBuffer(4 * HEAD_WORDS + BOX_BYTES)) {
    this.head = new Int32Array(buffer, 0, HEAD_WORDS);
    this.box = new Uint8Array(buffer, 4 * HEAD_WORDS);
  }

  /** `post` must have the other thread call `answer` with this number. Values must be ASCII when written as JSON. */
  call(post: (call: number) => void, budget: Budget): unknown {
    const { head } = this;
    const call = ++this.calls;
    const pieces: string[] = [];
    Atomics.store(head, CALL, call);
    try {
      post(call);
      for (let isLast = false; !isLast; this.empty()) {
        this.waitForPiece(call, budget);
        pieces.push(new TextDecoder().decode(this.box.slice(0, head[PIECE_BYTES])));
        isLast = head[IS_LAST_PIECE] === 1;
      }
    } finally {
      Atomics.store(head, CALL, 0);
    }
    const answer: Answer = JSON.parse(pieces.join(''));
    if ('interrupted' in answer) throw new Interrupted(answer.interrupted);
    if ('fault' in answer) throw new Error(answer.fault);
    return answer.value;
  }

  /** For the answering thread to call now and then in long work. */
  showLife(): void {
    Atomics.add(this.head, SIGNS_OF_LIFE, 1);
  }

  answer(call: number, work: () => unknown): void {
    const { head, box } = this;
    const bytes = new TextEncoder().encode(JSON.stringify(outcomeOf(work)));
    for (let sent = 0, waits = 0; sent < bytes.length; ) {
      if (Atomics.load(head, CALL) !== call || waits > MOST_WAITS) return;
      if (Atomics.load(head, FILLED_FOR) === call) {
        if (!waitForChange(head, FILLED_FOR, call)) waits++;
        continue;
      }
      const piece = bytes.subarray(sent, sent + box.length);
      box.set(piece);
      sent += piece.length;
      head[PIECE_BYTES] = piece.length;
      head[IS_LAST_PIECE] = sent === bytes.length ? 1 : 0;
      Atomics.store(head, FILLED_FOR, call);
      Atomics.notify(head, FILLED_FOR);
    }
  }

  /** A piece for an earlier call that was given up is overwritten in time. */
  private waitForPiece(call: number, budget: Budget): void {
    const { head } = this;
    for (let waits = 0, filledFor = 0; filledFor !== call; filledFor = Atomics.load(head, FILLED_FOR)) {
      const signs = Atomics.load(head, SIGNS_OF_LIFE);
      if (waitForChange(head, FILLED_FOR, filledFor)) continue;
      budget.check();
      waits = Atomics.load(head, SIGNS_OF_LIFE) === signs ? waits + 1 : 0;
      if (waits > MOST_WAITS) throw new Interrupted('worker-lost');
    }
  }

  private empty(): void {
    Atomics.store(this.head, FILLED_FOR, 0);
    Atomics.notify(this.head, FILLED_FOR);
  }
}

function outcomeOf(work: () => unknown): Answer {
  try {
    return { value: work() };
  } catch (error) {
    return error instanceof Interrupted ? { interrupted: error.reason } : { fault: String(error) };
  }
}
