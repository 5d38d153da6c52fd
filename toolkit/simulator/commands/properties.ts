import {
  deviceResetOccurredNotificationAcknowledgedProperty,
  getPropertyCommand,
  type PropertyTree,
  propertyTreeConstants,
  StatusDetail,
  setPropertyCommand,
} from "../../../generated/index.js";
import { toHex } from "../../../runtime/hex.js";
import { entriesOf } from "../../../runtime/properties/address.js";
import { formatOid, type OidNode, parseOid } from "../../../runtime/values/oid.js";
import type { Parts } from "../parts/parts.js";
import { type Handler, handler, refuse } from "./exchange.js";

/** The simulator's own bound: each partial OID in a request can stand for every property. */
const MAX_OIDS = 64;

export const propertyHandlers: Handler[] = [
  handler(getPropertyCommand, (request, exchange, parts) => {
    checkCompany(request, parts);
    const asked = countOids(request.remainder);
    if (asked === 0) refuse();
    if (asked > MAX_OIDS) refuse(StatusDetail.ResponseTooLarge);
    const above = [request.propertyType, ...(request.treePrefix ? parseOid(request.treePrefix) : [])];
    const remainder = request.remainder.map((node) => fill(node, above, parts));
    exchange.reply({ ...request, remainder });
  }),

  handler(setPropertyCommand, (request, exchange, parts) => {
    checkCompany(request, parts);
    const { properties, settings } = parts;
    const entries = entriesOf(request);
    if (entries.length === 0) refuse();
    for (const { oid, value } of entries) {
      const info = properties.info(oid) ?? refuse(settings.placeholders.unknownProperty);
      if (info.secured) refuse(StatusDetail.NotSecured);
      if (info.readOnly || !properties.accepts(info, value)) refuse();
    }
    for (const { oid, value } of entries) {
      properties.setRaw(oid, value);
      if (oid === deviceResetOccurredNotificationAcknowledgedProperty.oid) parts.deviceEvents.acknowledgeReset();
    }
    exchange.reply(request);
  }),
];

function checkCompany({ companyId }: PropertyTree, { settings }: Parts): void {
  if (companyId && toHex(companyId) !== propertyTreeConstants.companyId) refuse(settings.placeholders.unknownProperty);
}

function countOids(nodes: OidNode[]): number {
  return nodes.reduce((count, { children }) => count + (children?.length ? countOids(children) : 1), 0);
}

/** A node of the request with its value, or with every property below it if its OID is partial. */
function fill({ arc, children }: OidNode, above: number[], parts: Parts): OidNode {
  const { properties, settings } = parts;
  const path = [...above, arc];
  const oid = formatOid(path);
  const value = children?.length ? undefined : properties.raw({ oid });
  if (value) return { arc, value };
  const below = children?.length ? children : properties.arcsBelow(oid).map((next) => ({ arc: next }));
  if (below.length === 0) refuse(settings.placeholders.unknownProperty);
  return { arc, children: below.map((child) => fill(child, path, parts)) };
}
