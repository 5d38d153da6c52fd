/** A TLV object that the schema does not name. A parser keeps it, and a builder writes it back. */
export interface UnknownTag {
  tag: number;
  value: Uint8Array;
  /** Its position among its siblings. Without one it goes last. */
  index?: number;
  /** The tags of the groups around it, such as `F9/FA`. Without one it stands beside the outermost fields. */
  within?: string;
}

/** A container that keeps what the schema does not name. */
export interface Extensible {
  /** Objects that the schema does not name, and repeats of those that it does. Add to it to send a tag of your own. */
  unknownTags?: UnknownTag[];
}
