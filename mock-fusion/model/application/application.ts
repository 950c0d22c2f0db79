import { FUSION_RELEASE } from '../../../protocol/fusion-api/declaration.ts';
import { ApiObject } from '../api-object.ts';
import { MeasureManager } from '../brep/measure-manager.ts';
import { ImportManager } from '../design/import-manager.ts';
import { UserInterface } from '../interface/index.ts';
import { fusionError, unsupported } from '../outcomes.ts';
import { Documents, type FusionDocument } from './documents.ts';
import { MaterialLibraries } from './libraries.ts';
import { Preferences } from './preferences.ts';
import { DESIGN_PRODUCT } from './product.ts';
import { printForScript } from './script-host.ts';
import { completeStartup, type Startup } from './startup.ts';

/** The members by which one thing leads to the next on its way up to a document. */
const OWNERS = [
  'parentDocument',
  'parentDesign',
  'design',
  'parentComponent',
  'ownerComponent',
  'parentSketch',
  'body',
];

let nextStartup: Startup = {};
let running: Application | undefined;

export class Application extends ApiObject {
  readonly version = FUSION_RELEASE;
  readonly pointTolerance = 1e-6;
  readonly vectorAngleTolerance = 1e-10;
  readonly isStartupComplete = true;
  readonly hasActiveJobs = false;
  readonly supportedProductTypes = [DESIGN_PRODUCT];
  readonly userInterface = new UserInterface();
  readonly documents: Documents = new Documents(this);
  readonly materialLibraries = new MaterialLibraries();
  readonly preferences: Preferences;
  isComponentColorsDisplayed = false;

  private constructor(readonly startup: Required<Startup>) {
    super();
    this.preferences = new Preferences(startup);
    if (startup.document) this.documents.create(startup.intent, true);
  }

  /** Ends the session. The next `get` starts another. */
  static prepare(startup: Startup): void {
    nextStartup = startup;
    running = undefined;
  }

  static get(): Application {
    running ??= new Application(completeStartup(nextStartup));
    return running;
  }

  static log(message: string): void {
    printForScript(message);
  }

  get measureManager(): MeasureManager {
    return new MeasureManager();
  }

  get importManager(): ImportManager {
    return new ImportManager(this.documents);
  }

  get activeDocument(): FusionDocument | null {
    return this.documents.active;
  }

  get activeProduct(): FusionDocument['design'] | null {
    return this.activeDocument?.design ?? null;
  }

  get activeViewport(): FusionDocument['viewport'] | null {
    return this.activeDocument?.viewport ?? null;
  }

  get activeEditObject(): ApiObject | null {
    return this.activeProduct?.activeEditObject ?? null;
  }

  executeTextCommand(command: string): string {
    const [name = ''] = command.trim().split(/\s/);
    const [group, action = ''] = name.split('.');
    if (group !== 'PTransaction') throw unsupported(`the text command ${name}`);
    this.requireDocument().transactions.perform(action);
    return '1';
  }

  /** The document that a thing is in, or the active one if it doesn't say. */
  documentOf(thing: object): FusionDocument {
    const document = this.documents.items().find((open) => open === thing);
    if (document) return document;
    const owner = OWNERS.map((name) => Reflect.get(thing, name)).find((value) => value && value !== thing);
    return owner ? this.documentOf(owner) : this.requireDocument();
  }

  private requireDocument(): FusionDocument {
    if (!this.activeDocument) throw fusionError('There is no active document');
    return this.activeDocument;
  }
}
