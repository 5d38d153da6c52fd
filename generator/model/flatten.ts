import type { FieldInfo, MemberInfo } from "../../runtime/metadata/values.js";

/** The fields of a container, with those of its groups in their place. */
export function flatten(members: MemberInfo[]): FieldInfo[] {
  return members.flatMap((member) => ("members" in member ? flatten(member.members) : member));
}
