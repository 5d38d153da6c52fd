/** Stops something that was scheduled. Calling it afterwards is harmless. */
export type Cancel = () => void;

interface Task {
  run(): void;
  timer?: ReturnType<typeof setTimeout>;
  /** Set for a time limit, which holds a timer only while a host is attached. */
  dueAt?: number;
}

/** All of the simulator's waiting. It holds a timer only for what is pending. */
export class Clock {
  readonly #tasks = new Set<Task>();
  #attended = false;

  /** Runs after a delay. No delay means a microtask, so no timer is involved. */
  after(ms: number, run: () => void): Cancel {
    const task: Task = { run };
    this.#tasks.add(task);
    if (ms > 0) this.#arm(task, ms);
    else void Promise.resolve().then(() => this.#fire(task));
    return (): void => this.#forget(task);
  }

  /** Runs at the end of a time limit. These are long, and must not keep a process alive whose host has left. */
  limit(ms: number, run: () => void): Cancel {
    const task: Task = { run, dueAt: Date.now() + ms };
    this.#tasks.add(task);
    if (this.#attended) this.#arm(task, ms);
    return (): void => this.#forget(task);
  }

  /** Says whether a host is attached. Limits that ran out while none was end now. */
  attend(attended: boolean): void {
    if (attended === this.#attended) return;
    this.#attended = attended;
    for (const task of [...this.#tasks]) {
      if (task.dueAt === undefined || !this.#tasks.has(task)) continue;
      clearTimeout(task.timer);
      if (!attended) continue;
      const left = task.dueAt - Date.now();
      if (left > 0) this.#arm(task, left);
      else this.#fire(task);
    }
  }

  clear(): void {
    for (const task of this.#tasks) this.#forget(task);
  }

  #arm(task: Task, ms: number): void {
    task.timer = setTimeout(() => this.#fire(task), ms);
  }

  #fire(task: Task): void {
    if (this.#tasks.delete(task)) task.run();
  }

  #forget(task: Task): void {
    clearTimeout(task.timer);
    this.#tasks.delete(task);
  }
}
