import { partsOf, ShapeMap } from './convert.ts';
import { KernelFailure, oc } from './opencascade.ts';
import { Shape } from './shape.ts';
import { scaling } from './transform.ts';

const MM_PER_CM = 10;
// In the kernel's own memory, not on disk.
const SCRATCH_FILE = '/exchange.step';

/** A STEP file in millimetres, with a named part for each body. */
export function writeStep(bodies: readonly { name: string; shape: Shape }[]): Uint8Array {
  const text = (value: string) => new oc.TCollection_ExtendedString(value, true);
  const document = new oc.TDocStd_Document(text('XmlOcaf'));
  const parts = oc.XCAFDoc_DocumentTool.ShapeTool(document.Main());
  for (const { name, shape } of bodies) {
    const label = parts.NewShape();
    parts.SetShape(label, shape.transformed(scaling([0, 0, 0], [MM_PER_CM, MM_PER_CM, MM_PER_CM])).raw);
    oc.TDataStd_Name.Set(label, text(name));
  }
  using writer = new oc.STEPCAFControl_Writer();
  if (!writer.Perform(document, SCRATCH_FILE, new oc.Message_ProgressRange()))
    throw new KernelFailure('the STEP file could not be written');
  const bytes = oc.FS.readFile(SCRATCH_FILE) as Uint8Array;
  oc.FS.unlink(SCRATCH_FILE);
  return bytes;
}

/** The solids and the sheets in a STEP file, in centimetres. */
export function readStep(bytes: Uint8Array, name: string): Shape[] {
  oc.FS.writeFile(SCRATCH_FILE, bytes);
  using reader = new oc.STEPControl_Reader();
  reader.ReadFile(SCRATCH_FILE);
  oc.FS.unlink(SCRATCH_FILE);
  if (reader.TransferRoots(new oc.Message_ProgressRange()) === 0)
    throw new KernelFailure('the file holds no STEP geometry');
  const shrink = scaling([0, 0, 0], [1 / MM_PER_CM, 1 / MM_PER_CM, 1 / MM_PER_CM]);
  const solids = partsOf(reader.OneShape(), 'Solid');
  const skins = new ShapeMap<true>();
  for (const skin of solids.flatMap((solid) => partsOf(solid, 'Shell'))) skins.getOrAdd(skin, () => true);
  const sheets = partsOf(reader.OneShape(), 'Shell').filter((shell) => !skins.get(shell));
  return [...solids, ...sheets].map((raw, index) => Shape.numbered(raw, `${name}${index}.`).transformed(shrink));
}
