/** The most bytes in one message, on any transport. It is where HID framing ends. */
export const MAX_MESSAGE_SIZE = 3_997_756;

/** The most levels of TLV objects inside one another. Real messages reach eight. */
export const MAX_NESTING_DEPTH = 32;

/** The most bytes in a tag. */
export const MAX_TAG_SIZE = 4;

/** The most TLV objects in one message or blob. Each costs far more memory parsed than its two bytes on the wire. */
export const MAX_OBJECTS = 20_000;

/** The most items in one packed list, such as the points of a signature. */
export const MAX_LIST_ITEMS = 100_000;

/** The most requests that may wait for their turn on one connection. */
export const MAX_QUEUED_REQUESTS = 1024;
