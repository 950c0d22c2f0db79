import { setFlagsFromString } from 'node:v8';

/**
 * How much a WebAssembly function runs before V8 optimises it. At the default of 1.8 million, compiling what one
 * small script touches costs more than the script, and takes the core that the other process needs. Python's hot
 * functions are few and huge, so they can wait longer than the kernel's. A kernel that will build only a part or two
 * never earns back most of the compiling.
 */
const TIERING_BUDGETS = { kernel: 40_000_000, 'brief kernel': 400_000_000, python: 150_000_000 };

function setTieringBudget(budget: number): void {
  setFlagsFromString(`--wasm-tiering-budget=${budget}`);
}

/** Runs a process's start-up with V8 tuned for it. The flags change only speed, and V8 skips one that it lacks. */
export async function startQuickly<T>(role: keyof typeof TIERING_BUDGETS, start: () => Promise<T>): Promise<T> {
  setTieringBudget(TIERING_BUDGETS[role]);
  // Little survives a collection, so its threads would spend longer waiting for each other than working.
  setFlagsFromString('--no-parallel-scavenge');
  // The JavaScript that sets up the bindings is hot, but never runs again.
  setFlagsFromString('--no-opt');
  return start().finally(() => {
    setFlagsFromString('--opt');
    setTieringBudget(TIERING_BUDGETS[role]);
  });
}

/**
 * For the rest of start-up, once Python's module has been given its budgets. V8 charges each turn of a loop by the
 * loop's size, so the interpreter's would spend its budget on a few hundred bytecodes, and take a core for a quarter of
 * a second. But no charge is more than a quarter of the budget that is set when its function is first compiled.
 */
export function chargeLoopsLightly(): void {
  setTieringBudget(4000);
}
