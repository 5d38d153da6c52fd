import type { ItemInfo, SchemaInfo } from "../../runtime/metadata/items.js";
import { type Documents, ITEM_KINDS, type NotificationNode } from "../load/documents.js";
import { formatPlace, isDamaged, type Place, placeOf } from "../load/places.js";
import { addProblem, type Problem, type Report } from "../load/problems.js";
import { buildMembers } from "./build/members.js";
import { buildRevision } from "./build/revision.js";
import { buildType } from "./build/types.js";
import { checkDocuments } from "./checks/documents.js";
import { checkExampleBytes } from "./checks/example-bytes.js";
import { checkNesting, referencesOf } from "./checks/nesting.js";
import { checkRevision } from "./checks/revision.js";
import { checkMembers } from "./checks/shapes.js";
import { originOf } from "./origins.js";
import { Catalog, View } from "./view.js";

/** A problem. One with an example costs nothing but that example, which is left out of the model. */
export interface Finding extends Problem {
  inExample?: boolean;
}

/** Builds and checks the model of each revision, oldest first. What is wrong is added to `findings`. */
export function resolve(documents: Documents, findings: Finding[], newestOnly = false): SchemaInfo[] {
  const report: Report = (place, message) => addProblem(findings, { ...place, message });
  const reportExample: Report = (place, message) => addProblem(findings, { ...place, message, inExample: true });
  const catalog = new Catalog(documents, reportExample);
  const documentAt = documentFinder(documents);
  checkDocuments(catalog, report);
  if (!checkNesting(catalog, report)) return [];

  const revisions = catalog.isTimelineKnown && !newestOnly ? catalog.revisions : [catalog.revisions.at(-1) ?? ""];
  const views = revisions.toReversed().map((revision, age) => {
    const known = new Set(findings.map(formatPlace));
    const view = new View(catalog, revision, buildType, (place, message) => {
      if (known.has(formatPlace(place))) return;
      if (age === 0) report(place, message);
      // What a damaged document lost may be the very `since` that keeps it out of this revision.
      else if (!isDamaged(documentAt(place) ?? {})) report(place, `${message} (in revision ${revision})`);
    });
    const schema = buildRevision(view);
    checkRevision(schema, view);
    // A shared tag that nothing uses yet would otherwise go unchecked.
    if (age === 0) for (const tag of buildMembers(documents.tags, { owner: {} }, view)) checkMembers([tag], view);
    return schema;
  });

  const faulty = new Set(findings.flatMap((finding) => (finding.inExample ? [] : [documentAt(finding)])));
  checkExampleBytes(views, catalog.retyped, (item) => isSound(item, faulty, catalog), reportExample);
  return views.toReversed();
}

/** Finds the item or table of the schema that a place lies in. What an overlay added to one is in none. */
function documentFinder(documents: Documents): (place: Place) => object | undefined {
  const { revisions, tags, statuses, devices, propertyAccess, fileMessage } = documents;
  const topics = [revisions, tags, statuses, devices, propertyAccess, fileMessage].flatMap((node) =>
    node ? [node] : [],
  );
  const byFile = new Map<string, object[]>();
  for (const node of [...ITEM_KINDS.flatMap((kind): object[] => documents[kind]), ...topics]) {
    const { file } = placeOf(node);
    byFile.set(file, byFile.get(file) ?? []);
    byFile.get(file)?.push(node);
  }
  for (const nodes of byFile.values()) nodes.sort((a, b) => placeOf(a).line - placeOf(b).line);
  return ({ file, line }) => byFile.get(file)?.findLast((node) => placeOf(node).line <= line);
}

/** Whether neither an item nor anything that it refers to has a problem. A problem in no known document may be anyone's. */
function isSound(item: ItemInfo, faulty: Set<object | undefined>, catalog: Catalog): boolean {
  if (faulty.size === 0) return true;
  const { node } = originOf(item);
  if (faulty.has(undefined) || faulty.has(node) || (catalog.documents.tags && faulty.has(catalog.documents.tags)))
    return false;
  const {
    request,
    response,
    value,
    payloads = {},
    excerpts,
    detailType,
  } = node as NotificationNode & Record<string, object>;
  const holders = [
    request,
    response,
    value,
    { type: detailType, fields: excerpts },
    catalog.isType(node) ? node : undefined,
  ];
  const inPayloads = Object.values(payloads).flatMap((payload) => [payload, { fields: payload.additionalDetail }]);
  const reached = new Set<object>([...holders, ...inPayloads].flatMap((holder) => holder ?? []));
  for (const holder of reached) for (const { target } of referencesOf(holder, catalog)) reached.add(target);
  return ![...reached].some((holder) => faulty.has(holder));
}
