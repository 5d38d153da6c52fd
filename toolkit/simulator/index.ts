export type { Cardholder } from "./cardholder/cardholder.js";
export type {
  CardholderBehavior,
  CardholderScript,
  Prompt,
  Strokes,
  TipChoice,
  TipOffer,
} from "./cardholder/script.js";
export { type CardApplication, type TestCard, type TestCardName, testCards } from "./cardholder/test-cards.js";
export type { TestTag } from "./cardholder/test-tags.js";
export type { IssuedArqc, SimulatorEvents } from "./events.js";
export type { HandlerContext, Handlers } from "./handler-types.js";
export type { Fault, Faults, FaultTrigger } from "./link/faults.js";
export type { Attachment, MessageHost } from "./link/line.js";
export type { ReportHost } from "./link/packet-line.js";
export type { Delays, Quirks, SimulatorOptions } from "./options.js";
export type { LocalSale } from "./payment/local-start.js";
export { defaultPlaceholders, type Placeholders } from "./placeholders.js";
export { type Simulator, simulator } from "./simulator.js";
