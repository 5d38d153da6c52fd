import {
  type Client,
  UserInterfaceModule,
  type UserInterfaceOperationCompleteNotification,
} from "../../../generated/index.js";

/** Most codes of an end are not known, so any will do, except one that is known to belong to another module. */
export function mayEnd(module: UserInterfaceModule, end: UserInterfaceOperationCompleteNotification): boolean {
  return end.event === undefined || end.parts.module === module;
}

/** The operations of the user interface that the reader was asked for and has not ended. They outlive their calls. */
export class Prompts {
  /** When each is over at the latest. Without that, one end that was lost would put every later one in doubt. */
  readonly #deadlines = new Map<UserInterfaceModule, number>();

  constructor(client: Client) {
    client.on("UserInterfaceOperationComplete", (end) => {
      const ended = this.isOpen(end.parts.module) ? [end.parts.module] : [...this.#deadlines.keys()];
      for (const module of ended) if (mayEnd(module, end)) this.close(module);
    });
  }

  isOpen(module: UserInterfaceModule): boolean {
    return performance.now() < (this.#deadlines.get(module) ?? 0);
  }

  open(module: UserInterfaceModule, deadline: number): void {
    this.#deadlines.set(module, deadline);
  }

  close(module: UserInterfaceModule): void {
    this.#deadlines.delete(module);
  }

  /** What to add to a refusal that a prompt may explain. */
  get advice(): string {
    return this.isOpen(UserInterfaceModule.Touchscreen)
      ? " The signature prompt is still up, and no command is known that takes it away. End it on the reader, or wait for it to time out."
      : "";
  }
}
