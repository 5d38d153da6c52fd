export type { RecordingSource } from "./parse.js";
export { type RecordOptions, record } from "./record.js";
export { type Replay, type ReplayOptions, replay } from "./replay.js";
export type { LeftOut, StandIn } from "./stand-ins.js";
