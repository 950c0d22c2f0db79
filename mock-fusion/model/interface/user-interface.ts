import { ApiList, ApiObject } from '../api-object.ts';
import { DESIGN_PRODUCT } from '../application/product.ts';
import { unsupported } from '../outcomes.ts';
import { CommandDefinitions } from './commands.ts';
import { Palettes } from './palettes.ts';
import { ProgressBar, ProgressDialog } from './progress.ts';
import { Selections } from './selections.ts';
import { nativePanels, ToolbarPanelList, ToolbarPanels } from './toolbars.ts';

/**
 * What a modelling script touches of Fusion's interface. Message boxes and prompts are not here, since the add-in's
 * runner replaces them, in Fusion and in the mock alike.
 */
export class UserInterface extends ApiObject {
  readonly activeSelections = new Selections();
  readonly palettes = new Palettes();
  readonly progressBar = new ProgressBar();
  readonly activeWorkspace = new Workspace();
  readonly workspaces = new Workspaces([this.activeWorkspace]);
  readonly allToolbarPanels = new ToolbarPanelList(this.activeWorkspace.toolbarPanels.items());
  readonly commandDefinitions = new CommandDefinitions();
  readonly activeCommand = 'SelectCommand';
  readonly isTabbedToolbarUI = true;
  statusMessage = '';
  isUIEnabled = true;

  createProgressDialog(): ProgressDialog {
    return new ProgressDialog();
  }

  terminateActiveCommand(): boolean {
    return true;
  }
}

/** The Design workspace, which is the only one. */
export class Workspace extends ApiObject {
  readonly id = 'FusionSolidEnvironment';
  readonly name = 'Design';
  readonly productType = DESIGN_PRODUCT;
  readonly isActive = true;
  readonly isNative = true;
  readonly toolbarPanels = new ToolbarPanels(nativePanels());

  activate(): boolean {
    return true;
  }
}

export class Workspaces extends ApiList<Workspace> {
  itemById(id: string): Workspace {
    const workspace = this.items().find((each) => each.id === id);
    if (!workspace) throw unsupported(`the workspace ${id}`);
    return workspace;
  }
}
