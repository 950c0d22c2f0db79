/** Questions about the API's classes that the declaration doesn't answer directly. */
import type { ApiClass, ApiMember, FusionApi } from '../../../protocol/fusion-api/declaration.ts';

const subclassesByApi = new WeakMap<FusionApi, Map<string, ApiClass[]>>();

/** All classes derived from this one, at any remove. */
export function subclassesOf(api: FusionApi, className: string): ApiClass[] {
  let subclasses = subclassesByApi.get(api);
  if (!subclasses) {
    subclasses = new Map();
    for (const declared of api.classes.values()) {
      for (const { name } of api.lineage(declared.base ?? '')) {
        if (!subclasses.has(name)) subclasses.set(name, []);
        subclasses.get(name)!.push(declared);
      }
    }
    subclassesByApi.set(api, subclasses);
  }
  return subclasses.get(className) ?? [];
}

/** Every class that an object declared as this one can take members from. */
export function familyOf(api: FusionApi, className: string): ApiClass[] {
  return [...api.lineage(className), ...subclassesOf(api, className)];
}

/** Objects have their most derived class, so a `Surface` may have a `Cylinder`'s radius. */
export function possibleMembers(api: FusionApi, className: string, name: string): ApiMember[] {
  const inherited = api.findMember(className, name);
  if (inherited) return [inherited];
  return subclassesOf(api, className).flatMap((subclass) => subclass.members.get(name) ?? []);
}

/** The members of these classes' own and inherited lists, each name once. */
export function membersOf(classes: ApiClass[]): ApiMember[] {
  const members = classes.flatMap((declared) => [...declared.members.values()]);
  return [...new Map(members.toReversed().map((member) => [member.name, member])).values()].reverse();
}

export function areRelated(api: FusionApi, a: string, b: string): boolean {
  return api.isSubclass(a, b) || api.isSubclass(b, a);
}

export function isMemberOfAny(api: FusionApi, name: string): boolean {
  return [...api.classes.values()].some((declared) => declared.members.has(name));
}
