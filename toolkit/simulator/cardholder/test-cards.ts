import { buildDecryptedArqc, type EmvData } from "../../../generated/index.js";
import { fromHex } from "../../../runtime/hex.js";
import { refuseSlips } from "../../../runtime/slips.js";
import { checkChoice, refuseOption } from "../option-checks.js";

/** A payment application on a card's chip. */
export interface CardApplication {
  /** The name in the menu, such as `VISA CREDIT`. */
  label: string;
  /** The application identifier (AID), in hex. */
  id: string;
  /** The name for the receipt, such as `Débit`, with the part of ISO 8859 that it is written in. By default the label. */
  preferredName?: { text: string; codeTable: number };
}

/** A card for the simulated cardholder. Never give it a real card's number: the simulator's key is public. */
export interface TestCard {
  pan: string;
  /** As on the card, such as `TEST/VISA`. */
  name: string;
  /** `YYMM`. */
  expiry: string;
  /** None means a card without a chip. With several, an inserted card needs a choice. */
  applications: readonly CardApplication[];
  /** The chip does not answer, it has no application that the reader supports, or nothing on the card can be read. */
  defect?: "brokenChip" | "unsupportedChip" | "unreadable";
  /** In the full EMV flow, its chip declines in the slot although the issuer has approved. */
  declinesApproval?: boolean;
  /** How the reader says that the cardholder was verified. By default `none`. No PIN is asked for, and no block is sent. */
  verification?: (typeof VERIFICATIONS)[number];
}

const VERIFICATIONS = ["none", "signature", "onlinePin", "offlinePin"] as const;

const visaCredit: CardApplication = { label: "VISA CREDIT", id: "A0000000031010" };
const visaElectron: CardApplication = { label: "VISA ELECTRON", id: "A0000000032010" };
const mastercard: CardApplication = { label: "MASTERCARD", id: "A0000000041010" };
const expiry = "3912";

const cards = {
  visa: { pan: "4111111111111111", name: "TEST/VISA", expiry, applications: [visaCredit] },
  mastercard: { pan: "5555555555554444", name: "TEST/MASTERCARD", expiry, applications: [mastercard] },
  amex: { pan: "378282246310005", name: "TEST/AMEX", expiry, applications: [{ label: "AMEX", id: "A00000002501" }] },
  signature: {
    pan: "6011111111111117",
    name: "TEST/SIGNATURE",
    expiry,
    applications: [{ label: "DISCOVER", id: "A0000001523010" }],
    verification: "signature",
  },
  pin: { pan: "2223003122003222", name: "TEST/PIN", expiry, applications: [mastercard], verification: "offlinePin" },
  debit: {
    pan: "5200828282828210",
    name: "TEST/DEBIT",
    expiry,
    applications: [{ label: "US DEBIT", id: "A0000000042203", preferredName: { text: "Débito", codeTable: 1 } }],
    verification: "onlinePin",
  },
  twoApplications: { pan: "4761739001010010", name: "TEST/CHOICE", expiry, applications: [visaCredit, visaElectron] },
  declining: {
    pan: "4000056655665556",
    name: "TEST/DECLINING",
    expiry,
    applications: [visaCredit],
    declinesApproval: true,
  },
  stripeOnly: { pan: "4012888888881881", name: "TEST/STRIPE", expiry, applications: [] },
  brokenChip: {
    pan: "4242424242424242",
    name: "TEST/BROKEN",
    expiry,
    applications: [visaCredit],
    defect: "brokenChip",
  },
  unsupportedChip: {
    pan: "5105105105105100",
    name: "TEST/UNSUPPORTED",
    expiry,
    applications: [mastercard],
    defect: "unsupportedChip",
  },
  unreadable: { pan: "4222222222222", name: "TEST/UNREADABLE", expiry, applications: [], defect: "unreadable" },
} satisfies Record<string, TestCard>;

export type TestCardName = keyof typeof cards;

/** The cards that come with the simulator. Their numbers are the card schemes' published test numbers. */
export const testCards: Readonly<Record<TestCardName, TestCard>> = cards;

/** The card that a name stands for, or a caller's own card once it is checked. */
export function cardOf(card: TestCard | TestCardName = "visa"): TestCard {
  if (typeof card === "string") {
    return Object.hasOwn(cards, card) ? cards[card] : refuseOption("card", `one of ${Object.keys(cards).join(", ")}`);
  }
  refuseSlips(card, { pan: 1, name: 1, expiry: 1, applications: 1, defect: 1, declinesApproval: 1, verification: 1 });
  const pan = String(card.pan).replace(/[ -]/g, "");
  if (!/^\d{12,19}$/.test(pan)) refuseOption("card.pan", "12 to 19 digits");
  if (!/^\d\d(0[1-9]|1[0-2])$/.test(card.expiry)) refuseOption("card.expiry", "a year and a month, as YYMM");
  if (!/^[ -~]{2,26}$/.test(card.name ?? "")) refuseOption("card.name", "2 to 26 ASCII characters");
  if (!Array.isArray(card.applications)) refuseOption("card.applications", "a list, which may be empty");
  checkChoice("card.verification", card.verification ?? "none", VERIFICATIONS);
  for (const application of card.applications) {
    const { label, id } = application;
    if (!/^[ -~]{1,16}$/.test(label ?? "")) refuseOption("card.applications.label", "1 to 16 ASCII characters");
    const size = fromHex(id ?? "").length;
    if (size < 5 || size > 16) refuseOption("card.applications.id", "5 to 16 bytes in hex");
    if (application.preferredName !== undefined && !canBeWritten(application)) {
      refuseOption(
        "card.applications.preferredName",
        "{ text, codeTable }: 1 to 16 characters of that part of ISO 8859",
      );
    }
  }
  return { ...card, pan };
}

/** An application's names as EMV data, in which the code table is BCD. */
export function namesOf({ label, preferredName }: CardApplication): EmvData {
  if (!preferredName) return { applicationLabel: label };
  const issuerCodeTableIndex = Number.parseInt(String(preferredName.codeTable), 16);
  return { applicationLabel: label, applicationPreferredName: preferredName.text, issuerCodeTableIndex };
}

function canBeWritten(application: CardApplication): boolean {
  try {
    buildDecryptedArqc({ card: namesOf(application) });
    return true;
  } catch {
    return false;
  }
}
