import { type BooleanKind, combine } from '../../kernel/booleans.ts';
import { attempt, KernelFailure } from '../../kernel/opencascade.ts';
import type { Shape } from '../../kernel/shape.ts';

const isEmpty = (shape: Shape) => shape.faces.length === 0;

function combined(kind: BooleanKind, target: Shape, tools: readonly Shape[]): Shape {
  if (isEmpty(target)) return target;
  const renamed = tools.map((tool, index) => tool.renamed(`${target.faces.length}+${index}.`));
  return combine(kind, target, renamed);
}

/**
 * The shape of a temporary body. Scripts cut or join hundreds of tools one by one, and the kernel is many times
 * faster given them together, so a run of one kind waits until the shape is next looked at.
 */
export class TemporaryShape {
  private waiting: Shape[] = [];
  private waitingKind: BooleanKind = 'join';

  constructor(private settled: Shape) {}

  get shape(): Shape {
    // After a failure the tools go on waiting, so that no later look finds the shape without them.
    if (this.waiting.length > 0) this.shape = this.applied(this.waitingKind, this.waiting);
    return this.settled;
  }

  set shape(shape: Shape) {
    [this.settled, this.waiting] = [shape, []];
  }

  private applied(kind: BooleanKind, tools: readonly Shape[]): Shape {
    try {
      return attempt(() => combined(kind, this.settled, tools));
    } catch (error) {
      if (!(error instanceof KernelFailure) || tools.length === 1) throw error;
      return tools.reduce((shape, tool) => combined(kind, shape, [tool]), this.settled);
    }
  }

  combineWith(kind: BooleanKind, tool: Shape): void {
    if (isEmpty(tool)) {
      if (kind === 'intersect') this.shape = tool;
      return;
    }
    const target = kind === this.waitingKind ? this.settled : this.shape;
    if (kind === 'join' && isEmpty(target)) {
      this.shape = tool;
    } else if (kind !== 'intersect' && target.isSolid && tool.isSolid) {
      this.waitingKind = kind;
      this.waiting.push(tool);
    } else {
      this.shape = combined(kind, this.shape, [tool]);
    }
  }
}
