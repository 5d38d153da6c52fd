const byte = (value: number) => value.toString(16).padStart(2, "0");
const word = (value: number) => byte(value >> 8) + byte(value & 0xff);

/** The examples in an SDK's metadata as whole messages and blobs, each with the name in its `parse` and `build`. */
export function examplesOf({ commands, notifications, types }) {
  // A wrapper is built around the ID of another command, which its example does not give.
  const messages = [...commands.filter(({ wrapper }) => !wrapper), ...notifications].flatMap(
    ({ id, name, examples = [] }) =>
      examples.map(({ kind, detail = "00000000", payload }) => {
        const type = { request: "01", response: "82", notification: "83" }[kind];
        const body = kind === "request" ? "" : `8204${detail}`;
        const hex = payload?.replaceAll(" ", "");
        return {
          name: name + kind[0].toUpperCase() + kind.slice(1),
          hex: `AA008104${type}00${word(id)}${body}${hex ? `8482${word(hex.length / 2)}${hex}` : ""}`,
        };
      }),
  );
  const blobs = types.flatMap(({ name, blob, examples = [] }) =>
    blob ? examples.map(({ bytes }) => ({ name, hex: bytes })) : [],
  );
  return [...messages, ...blobs];
}

/** What an SDK parses from an example, and builds from that, with bytes in hex. */
export function readAndBuild(sdk, { name, hex }) {
  const parsed = sdk[`parse${name}`](new Uint8Array(Buffer.from(hex.replaceAll(" ", ""), "hex")));
  const inHex = (_, value) => (value instanceof Uint8Array ? Buffer.from(value).toString("hex") : value);
  return JSON.parse(JSON.stringify({ parsed, built: sdk[`build${name}`](parsed) }, inHex));
}
