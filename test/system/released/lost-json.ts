/**
 * Where `is` lacks something of `was`. Objects may gain keys, and lists may gain items but keep their order.
 * At the paths that `isFree` picks, only the type of a value counts.
 */
export function lostFrom(was: unknown, is: unknown, path = "", isFree = (_path: string) => false): string[] {
  if (Array.isArray(was) && Array.isArray(is)) {
    let next = 0;
    return was.flatMap((item, index) => {
      const lossesAt = (place: number) => lostFrom(item, is[place], `${path}[${index}]`, isFree);
      const place = is.findIndex((_, place) => place >= next && lossesAt(place).length === 0);
      if (place < 0) return lossesAt(next++);
      next = place + 1;
      return [];
    });
  }
  if (was && is && typeof was === "object" && typeof is === "object") {
    return Object.entries(was).flatMap(([key, value]) => lostFrom(value, is[key], `${path}.${key}`, isFree));
  }
  const isKept = isFree(path) ? typeof was === typeof is : was === is;
  return isKept ? [] : [`${path} was ${JSON.stringify(was)}, and is ${JSON.stringify(is)}`];
}
