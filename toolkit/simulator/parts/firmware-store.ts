/** A step of a firmware update. */
export type FirmwareStep = "load" | "commit";

/** The reader's firmware images, each known only by its hash. */
export class FirmwareStore {
  readonly installed = new Map<number, string>();
  loaded: { imageType: number; hash: string } | undefined;
  /** The steps that fail the next time. */
  readonly failing = new Set<FirmwareStep>();

  losePower(): void {
    this.loaded = undefined;
  }
}
