/** What a reader without a display asks the host to show. Answer a menu with `selectMenuItem`. */
export interface DisplayRequest {
  /** Everything that looks like text, as one piece: the layout is not known, so menus are not told from messages. */
  text: string;
  detail: number;
  /** The whole message. */
  bytes: Uint8Array;
}
