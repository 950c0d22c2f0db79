/**
 * The names and signatures of Fusion's API, read from the `.api` files beside this one.
 *
 *     class Profiles(Base) of Profile          a collection: it has len(), [i] and iteration
 *       val count: int                         read-only; `var` is writable
 *       def item(index: int): Profile          `static` for a static method
 *       def find(item: Base; start: int = 0): int @retired
 *     class FlangeFeature(Feature) ...         a real class whose members aren't listed
 *     enum BooleanTypes DifferenceBooleanType=0 IntersectionBooleanType=1
 *
 * A file's name starts with its module. Class names are unique across the two modules.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { packagePath } from '../package-path.ts';

export const FUSION_RELEASE = '2606.1.22';

export type ApiModule = 'core' | 'fusion';
export type ApiFlag = 'retired' | 'hidden' | 'preview';

export interface ApiParameter {
  name: string;
  /** `int`, `float`, `str`, `bool`, `object`, a class or enum name, `list[T]` or `tuple[A, B]`. */
  type: string;
  /** Absent when the argument is required. An enum's default is the text `Enum.Member`. */
  default?: string | number | boolean | null;
}

export interface ApiProperty {
  kind: 'property';
  name: string;
  owner: string;
  type: string;
  writable: boolean;
  flags: ApiFlag[];
}

export interface ApiMethod {
  kind: 'method';
  name: string;
  owner: string;
  parameters: ApiParameter[];
  returns: string;
  static: boolean;
  flags: ApiFlag[];
}

export type ApiMember = ApiProperty | ApiMethod;

export interface ApiClass {
  name: string;
  module: ApiModule;
  base?: string;
  /** What a collection holds. */
  itemType?: string;
  /** False when only the name is known, so that no member can be called invented. */
  described: boolean;
  /** Own members only; `findMember` follows the bases. */
  members: Map<string, ApiMember>;
}

export interface ApiEnum {
  name: string;
  module: ApiModule;
  values: Map<string, number>;
}

export class FusionApi {
  readonly classes = new Map<string, ApiClass>();
  readonly enums = new Map<string, ApiEnum>();

  /** The class, then its bases up to `Base`. */
  lineage(className: string): ApiClass[] {
    const line: ApiClass[] = [];
    for (let at = this.classes.get(className); at; at = this.classes.get(at.base ?? '')) line.push(at);
    return line;
  }

  findMember(className: string, memberName: string): ApiMember | undefined {
    return this.lineage(className)
      .find((owner) => owner.members.has(memberName))
      ?.members.get(memberName);
  }

  isSubclass(className: string, baseName: string): boolean {
    return this.lineage(className).some((ancestor) => ancestor.name === baseName);
  }
}

const CLASS_LINE = /^class (\w+)(?:\((\w+)\))?(?: of (\w+))?( \.\.\.)?/;
const PROPERTY_LINE = /^ {2}(val|var) (\w+): ([^@]+?)((?: @\w+)*)$/;
const METHOD_LINE = /^ {2}(def|static) (\w+)\((.*)\): ([^@]+?)((?: @\w+)*)$/;

function readParameter(text: string): ApiParameter {
  const [, name = '', type = '', preset] = /^(\w+): (.+?)(?: = (.*))?$/.exec(text) ?? [];
  return preset === undefined ? { name, type } : { name, type, default: JSON.parse(preset) };
}

function readMember(line: string, owner: string): ApiMember {
  const readFlags = (text: string) => text.split(' @').slice(1) as ApiFlag[];
  const property = PROPERTY_LINE.exec(line);
  if (property) {
    const [, word, name = '', type = '', flags = ''] = property;
    return { kind: 'property', name, owner, type, writable: word === 'var', flags: readFlags(flags) };
  }
  const method = METHOD_LINE.exec(line);
  if (!method) throw new Error(`The API declaration of ${owner} has an unreadable line: ${line}`);
  const [, word, name = '', list = '', returns = '', flags = ''] = method;
  const parameters = list ? list.split('; ').map(readParameter) : [];
  return { kind: 'method', name, owner, parameters, returns, static: word === 'static', flags: readFlags(flags) };
}

/** Its members are read when they are first asked for, since a script uses few of the classes. */
function readClass(module: ApiModule, block: string): ApiClass {
  const [, name = '', base, itemType, undescribed] = CLASS_LINE.exec(block) ?? [];
  let members: Map<string, ApiMember> | undefined;
  return {
    ...{ name, module, base, itemType, described: !undescribed },
    get members() {
      if (members) return members;
      const read = block.split(/\r?\n/).flatMap((line, index) => (index && line ? readMember(line, name) : []));
      members = new Map(read.map((member) => [member.name, member]));
      return members;
    },
  };
}

function readEnum(module: ApiModule, line: string): ApiEnum {
  const [, name = '', ...pairs] = line.trim().split(' ');
  const values = pairs.map((pair) => pair.split('=')).map(([key = '', value]) => [key, Number(value)] as const);
  return { name, module, values: new Map(values) };
}

function readFile(api: FusionApi, module: ApiModule, text: string): void {
  for (const block of text.split(/^(?=class |enum )/m)) {
    const declared = block.startsWith('enum ') ? readEnum(module, block) : readClass(module, block);
    if ('values' in declared) api.enums.set(declared.name, declared);
    else api.classes.set(declared.name, declared);
  }
}

let loaded: FusionApi | undefined;

export function loadFusionApi(): FusionApi {
  if (loaded) return loaded;
  const api = new FusionApi();
  const folder = packagePath('protocol', 'fusion-api');
  for (const file of readdirSync(folder).filter((name) => name.endsWith('.api'))) {
    const text = readFileSync(packagePath('protocol', 'fusion-api', file), 'utf8');
    readFile(api, file.startsWith('core') ? 'core' : 'fusion', text);
  }
  loaded = api;
  return api;
}
