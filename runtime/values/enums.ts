/** One of an enum's named numbers, or any other: a newer reader may send a code that has no name yet. */
export type OpenEnum<Names> = Names[keyof Names] | (number & Record<never, never>);
