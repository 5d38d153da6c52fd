import type { DynaFlexError } from "../errors.js";

/** A way to reach one reader. It can be opened again after its link is gone, and then finds the same reader. */
export interface Transport {
  open(events: LinkEvents, options?: { signal?: AbortSignal }): Promise<Link>;
}

/** An open line to a reader. It moves whole messages. */
export interface Link {
  /** Resolves once the message is written. Call it again only after that. */
  send(message: Uint8Array, options?: SendOptions): Promise<void>;
  /** Releases the device, socket or port. Closing twice is harmless. */
  close(): Promise<void>;
}

/** What a link tells its owner. These handlers must not throw. */
export interface LinkEvents {
  /** A whole message arrived. The bytes are the owner's to keep. */
  message(message: Uint8Array): void;
  /** Part of a long message arrived. */
  progress(progress: Progress): void;
  /** A message was lost or damaged on the way. The link still works. */
  error(error: DynaFlexError): void;
  /** The link is gone for good. Not called after `close()`. */
  closed(reason: DynaFlexError): void;
}

export interface SendOptions {
  /** Only HID and Bluetooth can stop in mid-message. Other links look at it before they start. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** How much of a message has moved, in bytes. */
export interface Progress {
  transferred: number;
  total: number;
}
