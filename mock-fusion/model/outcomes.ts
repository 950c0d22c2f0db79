/** The ways in which a call can go wrong. They are never confused with one another. */

/** What Fusion itself raises. The script sees `RuntimeError("<code> : <text>")`. */
export class FusionError extends Error {
  constructor(
    readonly code: number,
    readonly text: string,
    /** OpenCascade gave up where Fusion's own kernel might not. */
    readonly inKernel = false,
  ) {
    super(`${code} : ${text}`);
  }
}

/** Real API that the mock lacks. It decides the run's status even if the script catches it. */
export class Unsupported extends Error {}

/** Codes: 2 internal validation, 3 bad call, 4 deleted object, 5 failed operation, 6 expression, 7 geometry. */
export function fusionError(text: string, code = 3): FusionError {
  return new FusionError(code, text);
}

export function kernelError(text: string): FusionError {
  return new FusionError(3, text, true);
}

/** `what` completes "The mock does not support ...". */
export function unsupported(what: string): Unsupported {
  return new Unsupported(`The mock does not support ${what}.`);
}

/** Something said about the current call, besides its result. It gets that call's line. */
type Remark = [kind: 'warning' | 'note' | 'breakage' | 'kernel_breakage', text: string];

const pending: Remark[] = [];

/** A likely mistake that Fusion would pass over in silence. */
export function warn(message: string): void {
  pending.push(['warning', message]);
}

/** A way in which the mock differs from Fusion, through no fault of the script. */
export function note(message: string): void {
  pending.push(['note', message]);
}

/** An earlier step no longer builds. That raises nothing, and a later call may yet mend it. */
export function noteBreakage(stepName: string, { inKernel }: FusionError): void {
  pending.push([inKernel ? 'kernel_breakage' : 'breakage', stepName]);
}

export function takeRemarks(): Remark[] {
  return pending.splice(0);
}

/** For messages. The bundler puts an underscore before the name of a class that refers to itself. */
export function classNameOf(object: object): string {
  return object.constructor.name.replace(/^_/, '');
}
