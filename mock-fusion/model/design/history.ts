import { attempt, KernelFailure } from '../../kernel/opencascade.ts';
import type { Shape } from '../../kernel/shape.ts';
import type { Transform } from '../../kernel/transform.ts';
import type { BRepBody } from '../brep/body.ts';
import type { Tie } from '../joints/tie.ts';
import { FusionError, kernelError, noteBreakage, unsupported } from '../outcomes.ts';
import type { Instance } from './instance.ts';
import type { Step } from './step.ts';

/** What exists at one point of the timeline. */
export interface ModelState {
  readonly shapes: Map<BRepBody, Shape>;
  /** Each with its transform into its parent's space. */
  readonly instances: Map<Instance, Transform>;
  readonly ties: Set<Tie>;
}

/** A change of position that a script made between two steps. It is made again whenever the first is rebuilt. */
export interface Move {
  apply(): void;
}

const DELETED_OBJECT = 4;

function copyOf(state?: ModelState): ModelState {
  return { shapes: new Map(state?.shapes), instances: new Map(state?.instances), ties: new Set(state?.ties) };
}

/** The steps of a design, in order, and the model that they build. A direct design has one too, out of sight. */
export class History {
  steps: Step[] = [];
  /** How many steps come before the marker. */
  marker = 0;
  state = copyOf();
  /** The step being built, if any. */
  building?: Step;
  /** As each step left it, before the moves that follow it. */
  private readonly stateAfter = new Map<Step, ModelState>();
  private hasLostReferences = false;

  /** The step just before the marker. */
  get latest(): Step | undefined {
    return this.steps[this.marker - 1];
  }

  /** Builds a new step at the marker. If it fails, nothing is left of it. */
  add<T extends Step>(step: T): T {
    try {
      this.build(step);
    } catch (error) {
      this.discard(step);
      throw error;
    }
    this.steps.splice(this.marker++, 0, step);
    return step;
  }

  move(move: Move): void {
    this.apply([move]);
    this.latest?.moves.push(move);
  }

  isRolledBack(step: Step): boolean {
    return this.marker < this.steps.length && this.steps.indexOf(step) >= this.marker;
  }

  moveMarker(position: number): void {
    const from = Math.min(position, this.marker);
    if (position === this.marker) return;
    this.marker = position;
    this.replay(from);
  }

  remove(doomed: readonly Step[]): boolean {
    const wanted = new Set(doomed);
    const gone = this.steps.filter((step) => wanted.has(step));
    if (gone.length === 0) return false;
    const first = this.steps.indexOf(gone[0]!);
    // Fusion keeps what was built on a deleted sketch or plane.
    const leavesModelAlone = gone.every((step) => step.isReference);
    this.hasLostReferences ||= gone.some((step) => step.isReference);
    for (const step of gone) {
      const index = this.steps.indexOf(step);
      if (!step.ownsMoves) this.steps[index - 1]?.moves.push(...step.moves);
      if (index < this.marker) this.marker--;
      this.steps.splice(index, 1);
      this.discard(step);
    }
    if (!leavesModelAlone) this.replay(first);
    return true;
  }

  recomputeFrom(step: Step): void {
    if (!this.steps.includes(step)) return;
    if (step.isReference && !step.design.isParametric) this.rebuildAlone(step);
    else this.replay(this.steps.indexOf(step));
  }

  /** On the model as it was then. In a direct design, what was built on it stays as it is. */
  private rebuildAlone(reference: Step): void {
    const { state } = this;
    this.state = this.stateAfter.get(reference)!;
    try {
      this.build(reference);
    } finally {
      this.state = state;
    }
  }

  /** For a step that has changed itself. In a direct design nothing depends on it. */
  recomputeAfter(step: Step): void {
    step.markUpToDate();
    const next = this.steps.lastIndexOf(step) + 1;
    if (!this.building && step.design.isParametric && next > 0 && next < this.marker) this.replay(next);
  }

  recomputeChanged(): void {
    const first = this.steps.find((step) => step.isOutOfDate);
    if (first) this.recomputeFrom(first);
  }

  /** A step that fails now is marked and passed over, as in Fusion. */
  replay(from: number): void {
    const previous = this.steps[Math.min(from, this.marker) - 1];
    this.state = previous ? this.stateAfter.get(previous)! : copyOf();
    if (previous) this.repeatMoves(previous);
    for (const step of this.steps.slice(from, this.marker)) {
      const wasSound = step.failure === undefined;
      try {
        this.build(step);
      } catch (error) {
        if (!(error instanceof FusionError)) throw error;
        if (error.code === DELETED_OBJECT && this.hasLostReferences) {
          throw unsupported(`rebuilding ${step.name} after a sketch or construction geometry was deleted`);
        }
        step.failure = error.text;
        if (wasSound) noteBreakage(step.name, error);
      }
      this.repeatMoves(step);
    }
  }

  private repeatMoves({ moves, ownsMoves, isSkipped }: Step): void {
    if (moves.length > 0 && !(ownsMoves && isSkipped)) this.apply(moves);
  }

  private apply(moves: readonly Move[]): void {
    this.state = copyOf(this.state);
    for (const move of moves) move.apply();
  }

  private discard(step: Step): void {
    step.isDeleted = true;
    step.design.parameterTable.release(step);
    this.stateAfter.delete(step);
  }

  private build(step: Step): void {
    const [before, outer] = [this.state, this.building];
    this.state = copyOf(before);
    this.building = step;
    step.failure = undefined;
    try {
      if (!step.isSkipped) attempt(() => step.rebuild());
    } catch (error) {
      this.state = before;
      throw error instanceof KernelFailure ? kernelError(`${step.name} / Compute Failed // ${error.message}`) : error;
    } finally {
      this.building = outer;
      step.markUpToDate();
      this.stateAfter.set(step, this.state);
    }
  }
}
