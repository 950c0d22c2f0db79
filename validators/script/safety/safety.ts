/** Refuses scripts that could do more than model: every node is looked at, whether or not it would run. */
import type { Finding } from '../../../protocol/findings.ts';
import { importedName } from '../bindings.ts';
import type { ScriptFacts } from '../facts.ts';
import type { Analysis } from '../flow/analysis.ts';
import { HOLE, UNKNOWN } from '../flow/values.ts';
import {
  type Attribute,
  type Import,
  type ImportFrom,
  lastNameOf,
  lineOf,
  type Name,
  type Node,
  textOf,
} from '../syntax-tree.ts';
import {
  couldBeRefused,
  dependsOnClass,
  mayReachImporter,
  REASONS,
  reasonAgainstMember,
  reasonAgainstName,
} from './attributes.ts';
import { isAllowedMember, isAllowedModule, isLimitedModule, isOpenModule } from './modules.ts';
import { findUnusedHelpers } from './unused.ts';
import { isLocalVariable, type Place, placesIn } from './walk.ts';

const BUILTINS = new Map([
  ['open', REASONS.files],
  ...['eval', 'exec', 'compile', '__import__', 'breakpoint', 'help'].map((name) => [name, REASONS.code] as const),
  ...['globals', 'locals', 'vars', '__builtins__', '__loader__', '__spec__'].map(
    (name) => [name, REASONS.insides] as const,
  ),
]);
const BY_NAME = ['getattr', 'setattr', 'delattr'];
const GETTERS = ['operator.attrgetter', 'operator.methodcaller'];
/** Some library functions copy attributes by name. */
const TELLING_STRINGS = /^__(builtins|globals|subclasses|import|code|closure)__$/;

const callOf = ({ node, parent }: Place) =>
  parent?.node._type === 'Call' && parent.node.func === node ? parent.node : undefined;

/** `'ui' in locals()` and `'{x}'.format(**locals())` hand out nothing. */
function onlyPeeks(place: Place): boolean {
  const use = callOf(place) && place.parent?.parent;
  if (use?.node._type === 'Compare')
    return use.node.ops.every((op) => /^(Not)?In$/.test(op._type)) && use.node.left !== place.parent?.node;
  const format = use?.parent?.node;
  return format?._type === 'Call' && format.func._type === 'Attribute' && textOf(format.func.value) !== undefined;
}

class SafetyCheck {
  readonly findings: Finding[] = [];
  /** What each imported name may stand for, anywhere in the script. */
  private readonly imports = new Map<string, string[]>();
  private readonly isInUnusedHelper: (place: Place) => boolean;
  private readonly reachesImporter: boolean;

  constructor(
    private readonly facts: ScriptFacts,
    private readonly follow: () => Analysis,
  ) {
    const places = placesIn(facts.tree);
    this.reachesImporter = mayReachImporter(facts);
    this.isInUnusedHelper = findUnusedHelpers(places);
    for (const place of places) {
      if (place.node._type === 'Import' || place.node._type === 'ImportFrom') this.checkImport(place.node, place);
    }
    for (const place of places) this.checkNode(place);
  }

  private refuse(node: Node, what: string, reason: string): void {
    this.findings.push({
      level: 'safety',
      severity: 'error',
      line: lineOf(node),
      message: `${what} is not allowed: it ${reason}.`,
    });
  }

  private checkImport(node: Import | ImportFrom, { scopes }: Place): void {
    const from = node._type === 'ImportFrom' ? '.'.repeat(node.level) + (node.module ?? '') : undefined;
    for (const alias of node.names) {
      const module = from ?? alias.name;
      if (!isAllowedModule(module)) {
        this.refuse(
          node,
          `Importing ${module}`,
          'is not one of the modules for modelling, such as adsk, math and itertools',
        );
      } else if (scopes[0]?._type === 'ClassDef' && !isOpenModule(module)) {
        this.refuse(node, `Importing ${module} in a class body`, 'hides what the module is used for');
      } else if (from && (!isAllowedMember(from, alias.name) || reasonAgainstName(alias.name, this.facts))) {
        this.refuse(node, `Importing ${alias.name} from ${from}`, "is not among that module's harmless members");
      }
      const meaning = from ? `${from}.${alias.name}` : alias.asname ? alias.name : importedName(alias);
      this.imports.set(importedName(alias), [...(this.imports.get(importedName(alias)) ?? []), meaning]);
    }
  }

  /** A module with risky members may only be used as `module.member`, so that the member can be seen. */
  private checkImported(meaning: string, place: Place): void {
    if (GETTERS.includes(meaning)) this.checkGetter(meaning, place);
    if (!isLimitedModule(meaning)) return;
    const use = place.parent!;
    if (use.node._type !== 'Attribute')
      this.refuse(place.node, `Passing the module ${meaning} around`, 'hides what it is used for');
    else if (isAllowedMember(meaning, use.node.attr)) this.checkImported(`${meaning}.${use.node.attr}`, use);
    else this.refuse(use.node, `${meaning}.${use.node.attr}`, "is not among that module's harmless members");
  }

  private checkGetter(getter: string, place: Place): void {
    const call = callOf(place);
    const names = getter.endsWith('attrgetter') ? call?.args : call?.args.slice(0, 1);
    for (const name of names ?? [undefined]) this.checkComputedName(place, getter, undefined, name);
  }

  private checkComputedName(place: Place, getter: string, receiver: Node | undefined, written: Node | undefined): void {
    const { node } = place;
    const literal = textOf(written);
    const isComputed = written && literal === undefined && written._type !== 'Starred';
    const value = isComputed ? this.follow().valueAt(written) : UNKNOWN;
    const names = literal === undefined ? value.kind === 'text' && value.options : [literal];
    if (names) {
      for (const name of names.flatMap((path) => path.split('.'))) this.checkMember(node, name, receiver);
      return;
    }
    if (this.isInUnusedHelper(place)) return;
    const parts = value.kind === 'text' && BY_NAME.includes(getter) ? value.template?.split(HOLE) : undefined;
    if (!parts || couldBeRefused(parts[0]!, parts.at(-1)!)) {
      this.refuse(node, `${getter} with a name that is worked out while the script runs`, 'could reach anything');
    }
  }

  private checkMember(node: Node, name: string, receiver?: Node): void {
    const reason = dependsOnClass(name, this.reachesImporter)
      ? reasonAgainstMember(name, receiver, this.follow())
      : reasonAgainstName(name, this.facts);
    if (reason) this.refuse(node, name, reason);
  }

  private checkName(node: Name, place: Place): void {
    const { id } = node;
    if (node.ctx._type !== 'Load' || isLocalVariable(id, place.scopes)) return;
    for (const meaning of this.imports.get(id) ?? []) this.checkImported(meaning, place);
    const call = callOf(place);
    const reason = BUILTINS.get(id) ?? (id === 'HttpRequest' ? REASONS.network : undefined);
    if (reason && !(reason === REASONS.insides && onlyPeeks(place))) this.refuse(node, id, reason);
    if (id === 'type' && call && call.args.length > 1) this.refuse(node, 'Making a class with type(...)', REASONS.code);
    if (BY_NAME.includes(id)) {
      const [receiver, name] = call?.args[0]?._type === 'Starred' ? [] : (call?.args ?? []);
      this.checkComputedName(place, id, receiver, name);
    }
  }

  private checkAttribute(node: Attribute, { parent }: Place): void {
    // `error.__class__.__name__` and `self.__class__(...)` go no further than `type` does.
    if (node.attr === '__class__' && (lastNameOf(parent!.node) === '__name__' || lastNameOf(node.value) === 'self'))
      return;
    this.checkMember(node, node.attr, node.value);
  }

  private checkNode(place: Place): void {
    const { node } = place;
    if (node._type === 'Name') this.checkName(node, place);
    if (node._type === 'Attribute') this.checkAttribute(node, place);
    if (node._type === 'MatchClass') for (const name of node.kwd_attrs) this.checkMember(node, name);
    if (TELLING_STRINGS.test(textOf(node) ?? '')) this.refuse(node, textOf(node)!, REASONS.insides);
  }
}

/** Following values is slow and loads Fusion's API, so `follow` is called only where a name doesn't settle it. */
export function checkSafety(facts: ScriptFacts, follow: () => Analysis): Finding[] {
  return new SafetyCheck(facts, follow).findings;
}
