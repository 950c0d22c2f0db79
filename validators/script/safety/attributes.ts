/** Attributes that reach files, the network, other programs, the user's documents, or Python's insides. */
import { areRelated } from '../api/hierarchy.ts';
import type { ScriptFacts } from '../facts.ts';
import type { Analysis } from '../flow/analysis.ts';
import { UNKNOWN, usableOptions, type Value } from '../flow/values.ts';
import { words } from '../python-names.ts';
import { lastNameOf, type Node, textOf } from '../syntax-tree.ts';

export const REASONS = {
  files: 'reads or writes files',
  network: 'reaches the network',
  documents: "saves, closes, opens or deletes the user's documents",
  commands: 'runs other commands or programs',
  code: 'runs code that is made while the script runs',
  insides: "reaches into Python's insides, past these checks",
};

/** Refused on any object, since nothing harmless has these names. */
const ANYWHERE: [ReadonlySet<string>, string][] = [
  [
    words(`exportManager importManager importSVG createFromFile exportToFile exportUserParameters importUserParameters
      saveAsDXF saveAsImageFile saveAsImageFileWithOptions changeTextureImage postProcess postProcessAll
      generateSetupSheet generateAllSetupSheets renderManager saveImage saveAsTSMFile addByTSMFile
      loadCustomEnvironment`),
    REASONS.files,
  ],
  [words('HttpRequest htmlFileURL addBrowserCommandInput addTransparent'), REASONS.network],
  [
    words(`saveAs saveCopyAs saveMilestone saveDataVersion dataFile dataProjects dataHubs activeProject activeFolder
      addNewExternalComponent dataFiles dataFolder configuredDataFile editableFiles`),
    REASONS.documents,
  ],
  [words('executeTextCommand'), REASONS.commands],
  [
    words(`sys os builtins subprocess importlib tb_frame f_back f_builtins f_code f_globals f_locals gi_code gi_frame
      cr_code cr_frame ag_code ag_frame`),
    REASONS.insides,
  ],
];

/** The collections whose `add` reads a file, as their classes and the properties that give them are called. */
const IMPORTERS = /\b([mM]eshBodies|[cC]anvases|[dD]ecals|[pP]alettes)$/;

/** Everyday names, refused only on these classes. `add` is too common to refuse on an unknown object. */
const ON_CLASSES: Record<string, [classes: string[], reason: string]> = {
  close: [['Document'], REASONS.documents],
  save: [['Document'], REASONS.documents],
  open: [['Documents'], REASONS.documents],
  data: [['Application'], REASONS.documents],
  scripts: [['Application'], REASONS.commands],
  execute: [['CommandDefinition'], REASONS.commands],
  load: [['MaterialLibraries'], REASONS.files],
  add: [['MeshBodies', 'Canvases', 'Decals', 'Palettes'], REASONS.files],
  add2: [['Palettes'], REASONS.files],
};

/** What a script must name to get hold of one of those classes. */
const GATEWAYS: Record<string, string[]> = {
  close: ['activeDocument', 'documents', 'parentDocument', 'document'],
  save: ['activeDocument', 'documents', 'parentDocument', 'document'],
  open: ['documents'],
  execute: ['commandDefinitions', 'commandDefinition'],
  load: ['materialLibraries'],
};

const UNDER_STREAMS = words('buffer detach');

const HARMLESS_PRIVATE = words(`
  __name__ __qualname__ __doc__ __version__ __members__ __traceback__ __cause__ __context__ __init__ __post_init__
  __new__ __setattr__ __call__ __enter__ __exit__ __len__ __iter__ __next__ __getitem__ __setitem__ __contains__
  __repr__ __str__ __hash__ __eq__ __ne__ __lt__ __le__ __gt__ __ge__ __add__ __sub__ __mul__ __truediv__ __neg__
  __slots__ _asdict _fields _make _replace`);

/** Why a name is refused whatever it is read from, if it is. */
export function reasonAgainstName(name: string, facts: ScriptFacts): string | undefined {
  // The class of what lies under `sys.stdout` can open any file.
  if (UNDER_STREAMS.has(name) && !facts.ownMembers.has(name) && !facts.keywords.has(name)) return REASONS.files;
  if (!name.startsWith('_')) return ANYWHERE.find(([names]) => names.has(name))?.[1];
  const isOwn = !name.endsWith('__') && facts.ownMembers.has(name) && !/^_(os|sys|core|fusion|bridge)$/.test(name);
  return HARMLESS_PRIVATE.has(name) || isOwn ? undefined : REASONS.insides;
}

/** For a name of which only the ends are known. */
export function couldBeRefused(prefix: string, suffix: string): boolean {
  const refused = [...ANYWHERE.flatMap(([names]) => [...names]), ...Object.keys(ON_CLASSES)];
  const couldBePrivate = !/^[a-z]/i.test(prefix) && !/[a-z]{4}$/i.test(suffix);
  return couldBePrivate || refused.some((name) => name.startsWith(prefix) && name.endsWith(suffix));
}

function couldBeOnUnknown(name: string, facts: ScriptFacts): boolean {
  if (name.startsWith('add')) return false;
  const isReachable = GATEWAYS[name]?.some((gateway) => facts.attributes.has(gateway) || facts.strings.has(gateway));
  return isReachable ?? !(facts.ownMembers.has(name) || facts.keywords.has(name));
}

/** A script can't get hold of one of the importers without naming it, or else working out its name. */
export function mayReachImporter({ nodes }: ScriptFacts): boolean {
  return nodes.some((node) => {
    const isComputed = node._type === 'Call' && lastNameOf(node.func) === 'getattr' && !textOf(node.args[1]);
    return isComputed || IMPORTERS.test(node._type === 'alias' ? node.name : (lastNameOf(node) ?? textOf(node) ?? ''));
  });
}

/** Whether the name is refused on some classes and harmless on others. */
export function dependsOnClass(name: string, reachesImporter: boolean): boolean {
  return Object.hasOwn(ON_CLASSES, name) && (reachesImporter || !name.startsWith('add'));
}

/** For a name that depends on the class of what it is read from. */
export function reasonAgainstMember(name: string, receiver: Node | undefined, analysis: Analysis): string | undefined {
  const { api, facts } = analysis;
  const [classes, reason] = ON_CLASSES[name]!;
  const source = receiver?._type === 'Attribute' ? receiver.attr : '';
  if (name.startsWith('add') && IMPORTERS.test(source) && !facts.ownMembers.has(source)) return reason;
  const isRisky = (value: Value): boolean => {
    if (value.kind === 'api-class') return classes.some((risky) => areRelated(api, value.name, risky));
    if (value.kind !== 'object') return value.kind === 'unknown' && couldBeOnUnknown(name, facts);
    return (
      classes.some((risky) => areRelated(api, value.className, risky)) ||
      (Boolean(value.guessed) && couldBeOnUnknown(name, facts))
    );
  };
  // A script may run a command of its own making, to show its dialog.
  const isOwnCommand = (value: Value) =>
    value.kind === 'object' && value.via.at(-1) === 'CommandDefinitions.addButtonDefinition';
  const options = usableOptions(receiver ? analysis.valueAt(receiver) : UNKNOWN);
  return options.some(isRisky) && !options.some(isOwnCommand) ? reason : undefined;
}
