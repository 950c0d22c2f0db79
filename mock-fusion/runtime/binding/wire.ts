/** What the `adsk` package and the kernel process say to each other. The other half is `adsk/_bridge.py`. */
import type { Startup } from '../../model/application/startup.ts';

/** A point or vector that Python made by itself carries its class and coordinates. */
export interface WireObject {
  handle: number;
  class?: string;
  coordinates?: number[];
}

/** A bare whole number is a Python `int`, so a `float` that is whole, or not finite, comes wrapped. */
export type WireValue =
  | null
  | boolean
  | number
  | string
  | WireValue[]
  | WireObject
  | { float: number | string }
  | { handler: number; class: string }
  | { foreign: string };

export type ApiRequest =
  | ['get', target: WireObject, member: string]
  | ['set', target: WireObject, member: string, value: WireValue]
  | ['call', target: WireObject, member: string, args: WireValue[]]
  | ['static', className: string, member: string, args: WireValue[]]
  | ['items', target: WireObject]
  | ['equal', target: WireObject, other: WireObject];

export type Request =
  ApiRequest | ['each', ApiRequest[]] | ['describe'] | ['start', Startup] | ['finish'] | ['answer', unknown];

export interface Failure {
  kind: 'type' | 'fusion' | 'kernel' | 'unsupported' | 'fault';
  message: string;
}

/** The script passed the wrong type of argument. */
export class ArgumentError extends Error {}
